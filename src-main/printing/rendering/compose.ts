import { setImmediate as yieldToCommands } from 'node:timers/promises';
import type { Canvas } from '@napi-rs/canvas';
import {
  type Block,
  DOTS_PER_COLUMN,
  type Preview,
  type PrintDocument,
  type Strip,
  type TextBlock,
} from '../../../src-shared/printing/document.ts';
import { printable, textStripsOf } from '../../../src-shared/printing/lay-out.ts';
import { fitsCodePages } from './code-pages.ts';
import type { Profile } from './profiles.ts';

export interface Paper {
  columns: number;
  /** The store's logo as a data URL, or empty. */
  logo: string;
  profile: Profile;
}

type Strips = Array<Strip<Canvas>>;

/**
 * Lays a document out for the paper. What the printer cannot print as text or codes becomes a
 * picture.
 */
export async function compose(document: PrintDocument, paper: Paper): Promise<Strips> {
  const strips: Strips = [];
  for (const block of document.blocks) strips.push(...(await stripsOf(block, document, paper)));
  return strips;
}

/** Drawing is loaded on demand and done a block at a time, so that a sale never waits for it. */
async function drawn(
  draw: (raster: typeof import('./raster.ts')) => Canvas[] | Promise<Canvas[]>,
): Promise<Strips> {
  const raster = await import('./raster.ts');
  await yieldToCommands();
  return (await draw(raster)).map((picture) => ({ type: 'image', picture }));
}

async function stripsOf(
  block: Block,
  { isRightToLeft }: PrintDocument,
  { columns, logo, profile }: Paper,
): Promise<Strips> {
  const widthDots = columns * DOTS_PER_COLUMN;
  const hasFont = profile.codePages.length > 0;
  const textAsPicture = (text: TextBlock, fromTheRight = isRightToLeft): Promise<Strips> =>
    drawn(({ drawText }) => drawText(text, { widthDots, isRightToLeft: fromTheRight }));

  switch (block.type) {
    case 'rule':
    case 'space': {
      const text = block.type === 'rule' ? '-'.repeat(columns) : '';
      if (hasFont) return [{ type: 'text', text, bold: false, large: false }];
      return drawn(({ drawDivider }) => [drawDivider(block.type, widthDots)]);
    }
    case 'barcode':
    case 'qr': {
      const isPrintable = block.type === 'qr' ? profile.printsQrCodes : profile.printsBarcodes;
      return isPrintable ? [block] : drawn(({ drawCode }) => [drawCode(block, widthDots)]);
    }
    case 'logo':
      return logo ? drawn(({ drawLogo }) => drawLogo(logo, widthDots)) : [];
    case 'codePage': {
      const { codePage, text } = block;
      // The job may have been moved to a printer that does not have this code page.
      if (!profile.codePages.some((page) => page === codePage)) return [];
      const asText = { type: 'text', text, bold: false, large: false, codePage } as const;
      return [asText, ...(await textAsPicture({ type: 'row', label: text }, false))];
    }
    default: {
      const text = block.type === 'centred' ? block.text : block.label + (block.amount ?? '');
      const isText = hasFont && !isRightToLeft && fitsCodePages(printable(text), profile.codePages);
      return isText ? textStripsOf(block, columns) : textAsPicture(block);
    }
  }
}

export async function previewOf(document: PrintDocument, paper: Paper): Promise<Preview> {
  // The page draws the codes itself, so that they stay sharp in a PDF.
  const profile = { ...paper.profile, printsBarcodes: true, printsQrCodes: true };
  const strips = (await compose(document, { ...paper, profile })).map((strip) =>
    strip.type === 'image' ? { ...strip, picture: strip.picture.toDataURL() } : strip,
  );
  return { columns: paper.columns, strips };
}
