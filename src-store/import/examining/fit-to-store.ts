// What some columns mean depends on the store that the file is imported into.

import type { ImportChoices } from '../../../src-shared/import/import.ts';
import {
  COUNT_WORDS,
  COUNTED_WORDS,
  QUANTITY_WORDS,
  RETAIL_WORDS,
} from '../columns/header-words.ts';
import type { Layout } from '../columns/layout.ts';
import { placeOutlets } from '../columns/outlets.ts';
import { customNameOf } from '../custom-values.ts';
import { textOf } from '../files/sheet.ts';
import { Notes } from '../notes.ts';
import { wordKey, wordSet } from '../values/words.ts';
import type { Destination } from './destination.ts';

const QUANTITIES = wordSet(QUANTITY_WORDS);
const COUNTED = wordSet(COUNTED_WORDS);

export function isNamed({ mapping }: Layout): boolean {
  return (['name', 'firstName', 'lastName', 'company'] as const).some((field) =>
    mapping.includes(field),
  );
}

export function isPriced({ mapping }: Layout): boolean {
  return mapping.includes('price') || mapping.includes('sizePrice');
}

/** Whether a file that cannot make items has a way to find the store's, and something to say of them. */
export function canOnlyUpdate(layout: Layout): boolean {
  const { subject, mapping, rivals } = layout;
  if (subject !== 'items' || (isNamed(layout) && isPriced(layout))) return false;
  if (!isPriced(layout) && rivals.length > 0) return false;
  const hasKey = (['id', 'barcode', 'sku', 'name'] as const).some((field) =>
    mapping.includes(field),
  );
  return hasKey && new Set(mapping.filter(Boolean)).size > 1;
}

/** With no prices beside it, a bare "Qty" is what has come, unless a title says that it was counted. */
export function readQuantityAsDelivery(layout: Layout, choices: ImportChoices): void {
  const { grid, mapping, sheet, headerRow } = layout;
  const column = mapping.indexOf('stock');
  if (!QUANTITIES.has(wordKey(grid.headers[column] ?? '')) || choices.columns?.[column]) return;
  if (layout.source || isPriced(layout) || mapping.includes('delivered')) return;
  const titles = sheet.rows
    .slice(0, Math.max(0, headerRow - 1))
    .flat()
    .map(textOf);
  if (![sheet.name, ...titles].some((title) => COUNT_WORDS.test(wordKey(title))))
    mapping[column] = 'delivered';
}

/**
 * A stock take or a delivery note has other numbers too: what was expected, ordered or charged.
 * None of them may replace a shop's prices unless its header or a person says so.
 */
export function leaveOutPaperwork(layout: Layout, choices: ImportChoices): void {
  const { grid, mapping } = layout;
  const isDelivery = mapping.includes('delivered');
  const isCount = COUNTED.has(wordKey(grid.headers[mapping.indexOf('stock')] ?? ''));
  if (!isDelivery && !isCount) return;
  const isGuessed = layout.guessed.includes('price');
  for (const [column, header] of grid.headers.entries()) {
    if (choices.columns?.[column]) continue;
    const key = wordKey(header);
    const isOrdered = isDelivery && mapping[column] === 'stock' && QUANTITIES.has(key);
    const isCharged = isDelivery && !RETAIL_WORDS.test(key);
    if (isOrdered || (mapping[column] === 'price' && (isGuessed || isCharged)))
      mapping[column] = null;
  }
  layout.guessed = layout.guessed.filter((field) => mapping.includes(field));
  layout.rivals = [];
}

/** Leaves out the columns of branches and custom fields that the store does not have. */
export function fitToStore(layout: Layout, destination: Destination, notes: Notes): void {
  const { grid, mapping, subject } = layout;
  const { assumed, unknown } = placeOutlets(layout, destination.branches, destination.branchId);
  if (assumed) notes.warn('outletHere', { name: assumed });
  for (const name of unknown) notes.warn('noBranch', { name });

  const fields = destination.customFields.filter(({ target }) => target === subject);
  for (const [column, header] of grid.headers.entries()) {
    const isUnknown =
      mapping[column] === 'customValue' &&
      !fields.some(({ name }) => name === customNameOf(header));
    if (isUnknown) mapping[column] = null;
  }
}
