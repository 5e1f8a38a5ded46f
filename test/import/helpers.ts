import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { levelOf } from '../../src-shared/stock/stock.ts';
import { emptyDestination } from '../../src-store/import/examining/destination.ts';
import { examine } from '../../src-store/import/examining/examine.ts';
import { readImportFile } from '../../src-store/import/files/read-file.ts';

/** Reads text or bytes as a dry run would. */
export async function read(content, { currency = 'EUR', country = '', ...choices } = {}) {
  const workbook = await readImportFile(Buffer.from(content), {
    encoding: choices.encoding,
    country,
  });
  const { preview, items, customers } = await examine(workbook, choices, {
    ...emptyDestination(currency),
    country,
  });
  const prices = items.map(({ name, variants }) => [
    name,
    ...variants.map(({ priceMinor }) => priceMinor),
  ]);
  return {
    ...preview,
    items,
    customers,
    prices,
    stops: preview.problems.map(({ message }) => message),
  };
}

export function open(run, content) {
  return run('import.open', { base64: Buffer.from(content).toString('base64') });
}

export async function finished(run) {
  await expect
    .poll(async () => {
      const { batchCount, doneCount } = await run('import.progress');
      return batchCount - doneCount;
    })
    .toBe(0);
}

export async function importFile(run, content, choices = {}) {
  await open(run, content);
  const preview = await run('import.accept', choices);
  await finished(run);
  return preview;
}

export function allItems(run) {
  return run('catalog.items', { includeInactive: true, limit: 5000 });
}

export async function exported(run, content, range = { from: '2020-01-01', to: '2040-01-01' }) {
  return (await run('reports.export', { ...range, content })).text;
}

export function caseFile(name) {
  return readFileSync(new URL(`cases/${name}.csv`, import.meta.url));
}

export async function itemNamed(run, name) {
  return (await allItems(run)).find((item) => item.name === name);
}

/** The level of each of an item's variants, in this branch unless another is given. */
export async function stockOf(run, name, branchId) {
  const { id, variants } = await itemNamed(run, name);
  const levels = await run('stock.levels', { itemIds: [id], branchId });
  return variants.map((variant) => levelOf(levels, { itemId: id, variantId: variant.id }) / 1000);
}
