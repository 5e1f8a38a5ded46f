import { setImmediate as yieldToCommands } from 'node:timers/promises';
import type { Canvas } from '@napi-rs/canvas';
import {
  type Block,
  DOTS_PER_COLUMN,
  type Preview,
  type PrintDocument,
  type Strip,
} from '../../../src-shared/printing/document.ts';
import { printable, textStripsOf } from '../../../src-shared/printing/lay-out.ts';
import { fitsCodePages } from './code-pages.ts';

export interface Paper {
  columns: number;
  /** The store's, as a data URL, or empty. */
  logo: string;
}

/** Fits a document to the paper: as text where a code page has it, and as pictures where none does. */
export async function compose(
  document: PrintDocument,
  paper: Paper,
): Promise<Array<Strip<Canvas>>> {
  const strips: Array<Strip<Canvas>> = [];
  for (const block of document.blocks) strips.push(...(await stripsOf(block, document, paper)));
  return strips;
}

async function stripsOf(
  block: Block,
  { isRightToLeft }: PrintDocument,
  { columns, logo }: Paper,
): Promise<Array<Strip<Canvas>>> {
  const widthDots = columns * DOTS_PER_COLUMN;
  switch (block.type) {
    case 'rule':
    case 'space':
      return [
        {
          type: 'text',
          text: block.type === 'rule' ? '-'.repeat(columns) : '',
          bold: false,
          large: false,
        },
      ];
    case 'barcode':
    case 'qr':
      return [block];
    case 'logo': {
      const picture = logo && (await (await import('./raster.ts')).drawLogo(logo, widthDots));
      return picture ? [{ type: 'image', picture }] : [];
    }
    default: {
      const text = block.type === 'centred' ? block.text : block.label + (block.amount ?? '');
      if (!isRightToLeft && fitsCodePages(printable(text))) return textStripsOf(block, columns);
      // Loaded on demand, and drawn a block at a time, so that a sale never waits for a picture.
      const { drawText } = await import('./raster.ts');
      await yieldToCommands();
      return drawText(block, { widthDots, isRightToLeft }).map((picture) => ({
        type: 'image',
        picture,
      }));
    }
  }
}

export async function previewOf(document: PrintDocument, paper: Paper): Promise<Preview> {
  const strips = (await compose(document, paper)).map((strip) =>
    strip.type === 'image' ? { ...strip, picture: strip.picture.toDataURL() } : strip,
  );
  return { columns: paper.columns, strips };
}
