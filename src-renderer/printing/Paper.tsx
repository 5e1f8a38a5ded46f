import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import type { Preview, Strip } from '../../src-shared/printing/document.ts';
import { Barcode } from './Barcode.tsx';
import './paper.css';
import { QrCode } from './QrCode.tsx';

function contentOf(strip: Strip<string>): ReactNode {
  switch (strip.type) {
    case 'barcode':
      return <Barcode value={strip.value} />;
    case 'qr':
      return <QrCode value={strip.value} label={t('tablets.qrCode')} />;
    case 'image':
      return <img src={strip.picture} alt="" />;
    default:
      return (
        <div data-bold={strip.bold} data-large={strip.large}>
          {strip.text || ' '}
        </div>
      );
  }
}

/** The same lines and dots that the printer is sent. */
export function Paper({ preview }: { preview: Preview }): ReactNode {
  return (
    <article
      className="paper"
      aria-label={t('receipt.preview')}
      data-columns={preview.columns}
      dir="ltr"
      // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- so a keyboard can scroll it
      tabIndex={0}
    >
      {preview.strips.map((strip, position) => (
        <div key={position}>{contentOf(strip)}</div>
      ))}
    </article>
  );
}
