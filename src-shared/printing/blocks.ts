import { currentLanguage, t } from '../messages/translate.ts';
import { formatPlainAmount } from '../money/amount-text.ts';
import type { Settings } from '../settings/settings.ts';
import { formatTime } from '../settings/store-time.ts';
import type { Block, PrintDocument } from './document.ts';

// Pieces that receipts, invoices and reports have in common.

export const RULE: Block = { type: 'rule' };
export const SPACE: Block = { type: 'space' };

type Row = Block & { type: 'row' };

export function amountRow(label: string, amountMinor: number, settings: Settings): Row {
  return { type: 'row', label, amount: formatPlainAmount(amountMinor, settings) };
}

export function timeRow(label: string, at: string, settings: Settings): Row {
  return { type: 'row', label, amount: formatTime(at, 'printed', settings) };
}

/** One row for each text that is not empty. */
export function textRows(texts: ReadonlyArray<string | null | undefined | false>): Row[] {
  return texts.flatMap((label) => (label ? [{ type: 'row', label }] : []));
}

export function letterhead(settings: Settings, title: string): Block[] {
  const taxNumber = settings.taxNumber && t('receipt.taxNumber', { number: settings.taxNumber });
  const details = [settings.address, taxNumber, settings.receiptHeader];
  return [
    { type: 'logo' },
    { type: 'centred', text: settings.name, bold: true, large: true },
    ...details.map((text): Block => ({ type: 'centred', text })),
    SPACE,
    { type: 'centred', text: title, large: true },
  ];
}

/** Puts remarks such as "copy" at the very top. */
export function withRemarks(
  document: PrintDocument,
  remarks: ReadonlyArray<string | false | undefined>,
): PrintDocument {
  const blocks = remarks.flatMap((text): Block[] =>
    text ? [{ type: 'centred', text, bold: true }, SPACE] : [],
  );
  return document.blocks.length === 0
    ? document
    : { ...document, blocks: [...blocks, ...document.blocks] };
}

/** Read from the right, a Latin x would attach itself to a Latin name. */
export function timesText(quantity: string, name: string): string {
  return currentLanguage() === 'ar' ? `${quantity} × \u2068${name}\u2069` : `${quantity} x ${name}`;
}
