import type { ReactNode } from 'react';
import { type Block, layOut } from '../../src-shared/printing/document.ts';
import { Barcode } from './Barcode.tsx';
import './paper.css';

interface PaperProps {
  label: string;
  blocks: readonly Block[];
  columns: number;
}

/** The same lines that the printer is sent. */
export function Paper({ label, blocks, columns }: PaperProps): ReactNode {
  return (
    // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- so a keyboard can scroll it
    <article className="paper" aria-label={label} dir="ltr" tabIndex={0}>
      {layOut(blocks, columns).map(({ text, bold, large, isBarcode }, position) => (
        <div key={position} data-bold={bold} data-large={large}>
          {isBarcode ? <Barcode value={text} /> : text || ' '}
        </div>
      ))}
    </article>
  );
}
