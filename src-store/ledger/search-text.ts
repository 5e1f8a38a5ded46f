import { type Expression, sql, type SqlBool } from 'kysely';
import { searchTextOf } from '../../src-shared/catalog/search-form.ts';

const MAX_WORDS = 8;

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

/** Matches the documents that hold this text in a field of this name, at any depth. */
export function holdsField(name: string, value: string): Expression<SqlBool> {
  const pattern = `%${literal(`${JSON.stringify(name)}:${JSON.stringify(value)}`)}%`;
  return sql<SqlBool>`("data" like ${pattern} escape '!')`;
}

function literal(text: string): string {
  return text.replace(/[!%_]/g, '!$&');
}

function isLike(pattern: string): Expression<SqlBool> {
  return sql<SqlBool>`("searchText" like ${pattern} escape '!')`;
}
