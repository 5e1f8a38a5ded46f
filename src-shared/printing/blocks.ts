import { currentLanguage, inLanguage, t } from '../messages/translate.ts';
import { formatPlainAmount } from '../money/amount-text.ts';
import type { Settings } from '../operations/entities.ts';
import { formatTime } from '../settings/store-time.ts';
import type { Block } from './document.ts';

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
    { type: 'centred', text: settings.name, bold: true, large: true },
    ...details.map((text): Block => ({ type: 'centred', text })),
    SPACE,
    { type: 'centred', text: title, large: true },
  ];
}

export function markedAsCopy(blocks: readonly Block[]): Block[] {
  const text = inPrintLanguage(() => t('receipt.copy'));
  return [{ type: 'centred', text, bold: true }, SPACE, ...blocks];
}

/** Printers have no shaped Arabic, so a till in Arabic prints its own words in English. */
export function inPrintLanguage<Result>(compose: () => Result): Result {
  return inLanguage(currentLanguage() === 'ar' ? 'en' : currentLanguage(), compose);
}
