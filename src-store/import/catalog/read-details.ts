import { MAX_VARIANT_VALUES, type Variant } from '../../../src-shared/catalog/catalog.ts';
import { cutTo, textOf } from '../files/sheet.ts';
import { type Row, Table } from '../table.ts';

const MAX_DESCRIPTION_LENGTH = 1000;
/** Markup can be many times as long as the words in it. */
const MAX_MARKUP_LENGTH = 20_000;
const ENTITIES: Readonly<Record<string, string>> = {
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  '#39': "'",
  nbsp: ' ',
};
/** A name and a value with a comma between them. Either may be quoted. */
const VALUE_PAIR = /^("(?:[^"]|"")*"|[^,]*),(.*)$/;

/** Web shops keep descriptions as HTML, and WooCommerce writes a line break as `\n`. */
function withoutMarkup(html: string): string {
  return html
    .replace(/\\n|<br\b[^<>]*>|<\/(p|div|li|h\d)>/gi, '\n')
    .replace(/<\/?[a-z][^<>]*>/gi, '')
    .replace(/&(amp|lt|gt|quot|#39|nbsp);/g, (entity, name: string) => ENTITIES[name] ?? entity)
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean)
    .join('\n');
}

export function descriptionIn(table: Table, row: Row): string | undefined {
  const written = table.listText(row, 'description');
  if (!written) return written;
  const isOwn = table.layout.source === 'Evertill';
  const text = isOwn ? written : withoutMarkup(cutTo(MAX_MARKUP_LENGTH, written));
  const cut = cutTo(MAX_DESCRIPTION_LENGTH, text);
  if (cut !== text)
    table.notes.warn('shortened', { row: row.number, text, limit: MAX_DESCRIPTION_LENGTH });
  return cut.trim();
}

function unquoted(text: string): string {
  return /^"[^]*"$/.test(text) ? text.slice(1, -1).replaceAll('""', '"') : text.trim();
}

function pairsIn(table: Table, row: Row, firstRow: Row): string[][] {
  const listed = cutTo(MAX_MARKUP_LENGTH, table.listText(row, 'variantValues') ?? '');
  const own = listed
    .split('\n', MAX_VARIANT_VALUES)
    .map((line) => VALUE_PAIR.exec(line)?.slice(1).map(unquoted) ?? []);
  // Shopify and Loyverse write the names only on an item's first row.
  const paired = table.columnsOf('valueName').map((column) => {
    const name = textOf(row.cells[column]) || textOf(firstRow.cells[column]);
    const value = textOf(row.cells[column + 1]);
    return [name, /^default title$/i.test(value) ? '' : value];
  });
  return [...own, ...paired];
}

/** Undefined if the file has no columns for them. `firstRow` is the first row of the same item. */
export function valuesIn(table: Table, row: Row, firstRow: Row): Variant['values'] {
  if (!table.has('variantValues') && !table.has('valueName')) return undefined;
  const pairs = pairsIn(table, row, firstRow)
    .filter(([name, value]) => name?.trim() && value)
    .slice(0, MAX_VARIANT_VALUES);
  return Object.fromEntries(
    pairs.map((pair) => pair.map((text) => table.fitted(row, text).trim())),
  );
}
