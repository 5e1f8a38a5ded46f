import type { ImportField } from '../../../src-shared/import/import.ts';
import { wordKey, wordSet } from '../values/words.ts';
import { columnOf, type Grid, type Mapping } from './by-words.ts';

const DESCRIPTION_WORDS = wordSet(
  'description|short description|long description|product description|item description|body html|descripción|descrição|descrizione|' +
    'beschreibung|kurzbeschreibung|beschrijving|omschrijving|beskrivelse|beskrivning|описание|الوصف|説明|描述',
);
const VALUE_NAME = /^(option|attribute) ?\d+ name$/;

/**
 * Finds the description, and the columns that say what a variant's value is of, as "Option1 Name"
 * does. It comes last, because a list with no other names has its names under "Description".
 */
export function detailColumns(
  grid: Grid,
  mapping: Mapping,
): Array<[column: number, field: ImportField]> {
  const keys = grid.headers.map(wordKey);
  const free = [...mapping.keys()].filter((column) => mapping[column] === null);
  const described = free.filter((column) => DESCRIPTION_WORDS.has(keys[column] ?? ''));
  const filled = described.find((column) => columnOf(grid, column).length > 0);
  const description = mapping.includes('description') ? undefined : (filled ?? described[0]);
  return free.flatMap((column): Array<[number, ImportField]> => {
    if (column === description) return [[column, 'description']];
    const namesValue = VALUE_NAME.test(keys[column] ?? '') && mapping[column + 1] === 'variant';
    return namesValue ? [[column, 'valueName']] : [];
  });
}
