import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { evertillJson } from '../support/processes.ts';
import { sampleFile } from '../support/samples.ts';
import { openTill } from '../support/shop.ts';
import { setUpStore } from '../support/cafe.ts';
import { exported, importFile, open, read } from './helpers.ts';

const index = sampleFile('catalogs', 'expected.json');
const samples = index ? JSON.parse(readFileSync(index, 'utf8')) : [];
const isLarge = (sample) => sample.expect.variants > 10_000;

// The other tests are made from the index, so without it this one is what reports the skip.
test.skipIf(!index)('the samples have both small and large catalogs', () => {
  expect(new Set(samples.map(isLarge))).toEqual(new Set([false, true]));
});

test.each(samples.filter((sample) => !isLarge(sample)))(
  '$file gives its figures, changes nothing when imported again, and exports whole',
  async ({ file, currency, expect: figures }) => {
    const bytes = readFileSync(sampleFile('catalogs', file));
    const { items } = await read(bytes, { currency });
    const variants = items.flatMap((item) => item.variants);
    const priceSumMinor = variants.reduce((sum, { priceMinor }) => sum + priceMinor, 0);
    expect({ items: items.length, variants: variants.length, priceSumMinor }).toMatchObject(
      figures,
    );

    const { run, reported } = await openTill();
    await setUpStore(run, { currency });
    expect((await importFile(run, bytes)).added).toBe(items.length);
    const unchanged = { added: 0, updated: 0, unchanged: items.length, problems: [] };
    expect(await open(run, bytes)).toMatchObject(unchanged);
    expect(await open(run, await exported(run, 'catalog'))).toMatchObject(unchanged);
    expect(reported).toEqual([]);
  },
);

test.each(samples.filter(isLarge))(
  '$file gives its figures on the command line',
  ({ file, currency, expect: figures }) => {
    const path = sampleFile('catalogs', file);
    expect(evertillJson('import', path, '--dry-run', '--currency', currency)).toMatchObject(
      figures,
    );
  },
);
