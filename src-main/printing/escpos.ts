import ReceiptPrinterEncoder from '@point-of-sale/receipt-printer-encoder';
import { layOut } from '../../src-shared/printing/document.ts';
import type { Printer } from '../../src-shared/printing/printer.ts';
import type { JobContent } from './print-jobs.ts';

/** The narrowest bars, so that any receipt number fits 58 mm paper. */
const BARCODE = { height: 56, width: 1, text: false };

export function encodeEscPos(content: JobContent, printer: Printer): Uint8Array {
  const encoder = new ReceiptPrinterEncoder({
    language: 'esc-pos',
    columns: printer.columns,
    feedBeforeCut: printer.feedLines,
    // Latin, Cyrillic and Greek. The pages for scripts that need shaping would print nonsense.
    codepageCandidates: ['cp437', 'cp858', 'windows1252', 'cp852', 'cp857', 'cp866', 'cp737'],
  });
  encoder.initialize().codepage('auto');
  // First, so the cashier can make change while the receipt prints.
  if (content.opensDrawer) encoder.pulse();

  for (const { text, bold, large, isBarcode } of layOut(content.blocks, printer.columns)) {
    const scale = large ? 2 : 1;
    encoder.bold(bold).size(scale, scale);
    if (isBarcode) encoder.align('center').barcode(text, 'code128', BARCODE).align('left');
    else encoder.line(text);
  }
  if (content.blocks.length > 0) encoder.bold(false).size(1, 1).cut('partial');
  return encoder.encode();
}
