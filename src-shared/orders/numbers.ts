export const RECEIPT_NUMBER = /^[A-Z]{1,6}-\d{1,9}$/;

export function receiptNumber(prefix: string, counter: number): string {
  return `${prefix}-${String(counter).padStart(4, '0')}`;
}

export function receiptPrefixOf(number: string): string {
  return number.slice(0, number.indexOf('-'));
}

export function receiptCounterOf(number: string): number {
  return Number(number.slice(number.indexOf('-') + 1));
}

/** The prefixes that tills are given, in turn: A to Z, then AA, AB and so on. */
export function tillPrefix(index: number): string {
  const letter = String.fromCodePoint('A'.charCodeAt(0) + (index % 26));
  return index < 26 ? letter : tillPrefix(Math.floor(index / 26) - 1) + letter;
}

export function invoiceNumber({ prefix, counter }: { prefix: string; counter: number }): string {
  return `INV-${receiptNumber(prefix, counter)}`;
}

export function creditNoteNumber({ prefix, counter }: { prefix: string; counter: number }): string {
  return `CN-${receiptNumber(prefix, counter)}`;
}

/** For the orders that the server takes itself. No till is given it. */
export const SERVER_PREFIX = 'WEB';
