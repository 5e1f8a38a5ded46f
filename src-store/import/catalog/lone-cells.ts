// In a shop's own list, a row with nothing but a name may be a heading, a remark, or an item whose
// price was left blank. Only the shape of the whole list can tell them apart.

import { filledCount, textOf } from '../files/sheet.ts';
import { Table } from '../table.ts';

interface LoneName {
  /** Counted from 0. */
  index: number;
  text: string;
  /** The rows with several cells that come before it. */
  itemsAbove: number;
  isAfterGap: boolean;
}

interface List {
  lone: LoneName[];
  itemCount: number;
  /** The names of all the rows, in order. */
  names: string[];
  /** Whether any item has nothing but a name and a price. */
  hasBareItems: boolean;
}

/** A list with more items than this for each lone name is not divided by them. */
const MAX_SECTION_SIZE = 60;
const MIN_SORTED_ROWS = 5;
const DECORATED = /^[-=*#~_]{2}|:$/;
const SENTENCE = /[.!?]$|^\*|(\S+\s+){8}/;

function listIn(table: Table, nameColumn: number): List {
  const { sheet, headerRow } = table.layout;
  const list: List = { lone: [], itemCount: 0, names: [], hasBareItems: false };
  for (let index = headerRow; index < sheet.rows.length; index += 1) {
    const cells = sheet.rows[index] ?? [];
    const [count, name = ''] = [filledCount(cells), cells[nameColumn]];
    if (name === '') continue;
    list.names.push(String(name));
    list.hasBareItems ||= count === 2;
    if (count > 1) {
      list.itemCount += 1;
      continue;
    }
    const isAfterGap = index > headerRow && filledCount(sheet.rows[index - 1] ?? []) === 0;
    list.lone.push({ index, text: textOf(name), itemsAbove: list.itemCount, isAfterGap });
  }
  return list;
}

function isInCapitals(text: string): boolean {
  return text === text.toUpperCase() && text !== text.toLowerCase();
}

/** Headings would break the alphabetical order of a list. */
function isSorted(names: readonly string[]): boolean {
  const { compare } = new Intl.Collator('en');
  return (
    names.length >= MIN_SORTED_ROWS &&
    names.every((name, index) => compare(names[index - 1] ?? '', name) <= 0)
  );
}

/** The numbers of the rows that hold only a name, and are items all the same. */
export function unpricedItemRows(table: Table): Set<number> {
  const [nameColumn] = table.columnsOf('name');
  if (table.layout.source || nameColumn === undefined) return new Set();
  const { lone, itemCount, names, hasBareItems } = listIn(table, nameColumn);
  if (lone.length === 0) return new Set();

  const { sheet, headerRow } = table.layout;
  const areCapitalsRare = names.filter(isInCapitals).length - lone.length < itemCount / 4;
  const isSetApart = ({ text, isAfterGap }: LoneName): boolean =>
    isAfterGap || DECORATED.test(text) || (areCapitalsRare && isInCapitals(text));
  const namesNextCategory = ({ index, text }: LoneName): boolean =>
    table.text({ number: index + 2, cells: sheet.rows[index + 1] ?? [] }, 'category') === text;
  const followed = lone.filter(({ itemsAbove }) => itemsAbove < itemCount);
  const [first] = followed;
  const opensList = first?.itemsAbove === 0;
  // Where the first heading is set apart by its look, so are the others.
  const hasPlainHeadings =
    opensList &&
    !isSetApart(first) &&
    !table.has('category') &&
    itemCount <= followed.length * MAX_SECTION_SIZE &&
    !isSorted(names);
  if (hasPlainHeadings && (headerRow > 0 || followed.length > 1)) return new Set();

  const isItem = (name: LoneName): boolean => {
    if (isSetApart(name) || namesNextCategory(name)) return false;
    if (name.itemsAbove === itemCount) return hasBareItems && !SENTENCE.test(name.text);
    // With no header, what stands over the list is its title.
    return name.itemsAbove > 0 || headerRow > 0;
  };
  return new Set(lone.filter(isItem).map(({ index }) => index + 1));
}
