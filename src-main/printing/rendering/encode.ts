import type { Canvas } from '@napi-rs/canvas';
import ReceiptPrinterEncoder from '@point-of-sale/receipt-printer-encoder';
import type { Strip } from '../../../src-shared/printing/document.ts';
import type { Printer } from '../../../src-shared/printing/printer.ts';
import { CODE_PAGES } from './code-pages.ts';

/** The narrowest bars, so that any receipt number fits 58 mm paper. */
const BARCODE = { height: 56, width: 1, text: false };
const QR_CODE = { model: 2, size: 4, errorlevel: 'm' } as const;

/** The bytes for an ESC/POS or a Star printer. */
export function encode(
  strips: ReadonlyArray<Strip<Canvas>>,
  opensDrawer: boolean,
  printer: Printer,
): Uint8Array {
  const encoder = new ReceiptPrinterEncoder({
    language: printer.language,
    columns: printer.columns,
    imageMode: 'raster',
    feedAfterBlock: false,
    feedBeforeCut: printer.feedLines,
    codepageCandidates: CODE_PAGES,
  });
  encoder.initialize().codepage('auto');
  // First, so the cashier can make change while the receipt prints.
  if (opensDrawer) encoder.pulse();
  for (const strip of strips) addStrip(encoder, strip);
  if (strips.length > 0) encoder.cut('partial');
  return encoder.encode();
}

function addStrip(encoder: ReceiptPrinterEncoder, strip: Strip<Canvas>): void {
  switch (strip.type) {
    case 'text': {
      const scale = strip.large ? 2 : 1;
      encoder.bold(strip.bold).size(scale, scale).line(strip.text).bold(false).size(1, 1);
      return;
    }
    case 'barcode':
      encoder.align('center').barcode(strip.value, 'code128', BARCODE).align('left').newline();
      return;
    case 'qr':
      encoder.align('center').qrcode(strip.value, QR_CODE).align('left').newline();
      return;
    case 'image': {
      const { width, height } = strip.picture;
      const { data } = strip.picture.getContext('2d').getImageData(0, 0, width, height);
      encoder.image({ width, height, data }, width, height, 'threshold');
    }
  }
}
