import { toDecimal } from '../money/amount-text.ts';
import type { Settings } from '../settings/settings.ts';
import type { Block } from './document.ts';

const MAX_VALUE_BYTES = 255;

export interface SaudiInvoice {
  sellerName: string;
  taxNumber: string;
  /** To the second, in UTC. */
  time: string;
  total: string;
  tax: string;
}

/** The five fields of a simplified invoice, each as its tag, its length in bytes and its UTF-8. */
export function saudiQrValue(invoice: SaudiInvoice): string {
  const { sellerName, taxNumber, time, total, tax } = invoice;
  const bytes = [sellerName, taxNumber, time, total, tax].flatMap((text, index) => {
    const value = new Uint8Array(MAX_VALUE_BYTES);
    // Stops before a character that does not fit whole.
    const { written } = new TextEncoder().encodeInto(text, value);
    return [index + 1, written, ...value.subarray(0, written)];
  });
  return btoa(String.fromCodePoint(...bytes));
}

export function isSaudi(settings: Settings): boolean {
  return settings.country === 'SA' && settings.taxNumber !== '';
}

/** Nothing, unless the store is Saudi and has a tax number. */
export function saudiQrBlocks(
  settings: Settings,
  sale: { at: string; totalMinor: number; taxMinor: number },
): Block[] {
  if (!isSaudi(settings)) return [];
  const value = saudiQrValue({
    sellerName: settings.name,
    taxNumber: settings.taxNumber,
    time: sale.at.replace(/\.\d+Z$/, 'Z'),
    total: toDecimal(sale.totalMinor, settings.currency),
    tax: toDecimal(sale.taxMinor, settings.currency),
  });
  return [{ type: 'qr', value }];
}
