import { toLatinDigits } from '../contracts/digits.ts';
import { gtinIn, hasCheckDigit, withoutSymbology } from './gtin.ts';

export function plainCodeOf(code: string): string {
  // Some capitals come apart into a letter and its accents, so the result is composed again.
  return toLatinDigits(code.normalize('NFKC')).trim().toUpperCase().normalize('NFKC');
}

/** The GTIN that a code stands for, or null if it is a shop's own kind of code. */
export function gtinOf(code: string): string | null {
  return gtinIn(plainCodeOf(code));
}

/** One key for all the ways of writing a barcode or SKU. Scans, search, import and the API use it. */
export function codeKey(code: string): string {
  const text = plainCodeOf(code);
  // Shops make up codes with no check digit, and scanners add or drop leading zeros on those too.
  const isPaddable = /^(\d{8}|\d{12,14})$/.test(text);
  return gtinIn(text) ?? (isPaddable ? text.padStart(14, '0') : text);
}

/**
 * What else a scan may mean when nothing has its whole code: the code without what the scanner put
 * before it, or a book's or magazine's without the two or five digits of its small second barcode.
 */
export function shorterReadings(code: string): string[] {
  const text = withoutSymbology(plainCodeOf(code));
  const withoutAddOn = [2, 5]
    .filter((length) => new RegExp(`^\\d{12,13}[ -]?\\d{${length}}$`).test(text))
    .map((length) => text.slice(0, -length).replace(/\D/, ''))
    .filter(hasCheckDigit);
  return [...(text === plainCodeOf(code) ? [] : [text]), ...withoutAddOn];
}
