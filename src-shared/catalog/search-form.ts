import { toLatinDigits } from '../contracts/digits.ts';

/** Latin accents, Hebrew and Arabic vowel signs, and the stroke that only stretches an Arabic word. */
const ACCENTS = /[\u0300-\u036f\u0591-\u05bd\u05c1\u05c2\u064b-\u0655\u0670\u0640]/g;

/** Letters that people write for each other, or that Unicode does not split from their accent. */
const PLAIN_LETTERS: Readonly<Record<string, string>> = {
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ß: 'ss',
  đ: 'd',
  ł: 'l',
  ı: 'i',
  ς: 'σ',
  '’': "'",
  ى: 'ي',
  ی: 'ي',
  ة: 'ه',
  ە: 'ه',
  ٱ: 'ا',
  ک: 'ك',
};
const LETTER_WITH_PLAIN_FORM = new RegExp(`[${Object.keys(PLAIN_LETTERS).join('')}]`, 'g');

/**
 * Text as it is searched and sorted: no case, accents or control characters. Rows store this form,
 * so a change here needs a migration that brings them up to date.
 */
export function searchTextOf(parts: readonly string[]): string {
  return toLatinDigits(parts.join(' ').toWellFormed().normalize('NFKD'))
    .toLowerCase()
    .replace(ACCENTS, '')
    .replace(LETTER_WITH_PLAIN_FORM, (letter) => PLAIN_LETTERS[letter] ?? letter)
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
}
