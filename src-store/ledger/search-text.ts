import { type Expression, sql, type SqlBool } from 'kysely';
import { toLatinDigits } from '../../src-shared/money/amount-text.ts';

const ACCENTS = /[\u0300-\u036f\u064b-\u0655]/g;
const MAX_WORDS = 8;

/** Letters that Unicode does not split into a base and an accent. */
const PLAIN_LETTERS: Readonly<Record<string, string>> = {
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ß: 'ss',
  đ: 'd',
  ł: 'l',
  ı: 'i',
};

/** Text as it is searched and sorted: no case, accents or control characters. */
export function searchTextOf(parts: readonly string[]): string {
  return toLatinDigits(parts.join(' ').toWellFormed().normalize('NFKD'))
    .toLowerCase()
    .replace(ACCENTS, '')
    .replace(/[æœøßđłı]/g, (letter) => PLAIN_LETTERS[letter] ?? letter)
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
}

export function searchWordsOf(typed: string): string[] {
  return searchTextOf([typed]).split(' ').filter(Boolean).slice(0, MAX_WORDS);
}

/** One condition for each typed word: that `searchText` holds it, wildcards taken literally. */
export function wordConditions(typed: string): Array<Expression<SqlBool>> {
  return searchWordsOf(typed).map((word) => isLike(`%${literal(word)}%`));
}

export function startsWith(typed: string): Expression<SqlBool> {
  return isLike(`${literal(searchTextOf([typed]))}%`);
}

function literal(text: string): string {
  return text.replace(/[!%_]/g, '!$&');
}

function isLike(pattern: string): Expression<SqlBool> {
  return sql<SqlBool>`("searchText" like ${pattern} escape '!')`;
}
