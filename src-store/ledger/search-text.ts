import { type Expression, sql, type SqlBool } from 'kysely';
import { searchTextOf } from '../../src-shared/catalog/search-form.ts';

const MAX_WORDS = 8;

export function searchWordsOf(typed: string): string[] {
  return searchTextOf([typed]).split(' ').filter(Boolean).slice(0, MAX_WORDS);
}

/** Returns a condition for each typed word: `searchText` must contain it. Wildcards are escaped. */
export function wordConditions(typed: string): Array<Expression<SqlBool>> {
  return searchWordsOf(typed).map((word) => isLike(`%${literal(word)}%`));
}

export function startsWith(typed: string): Expression<SqlBool> {
  return isLike(`${literal(searchTextOf([typed]))}%`);
}

/** Matches the documents that hold this text in a field of this name, at any depth. */
export function holdsField(name: string, value: string): Expression<SqlBool> {
  return holdsText(`${JSON.stringify(name)}:${JSON.stringify(value)}`);
}

/** Matches the documents that hold this text anywhere. */
export function holdsText(text: string): Expression<SqlBool> {
  return sql<SqlBool>`("data" like ${`%${literal(text)}%`} escape '!')`;
}

function literal(text: string): string {
  return text.replace(/[!%_]/g, '!$&');
}

function isLike(pattern: string): Expression<SqlBool> {
  return sql<SqlBool>`("searchText" like ${pattern} escape '!')`;
}
