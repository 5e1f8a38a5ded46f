import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { evertill } from '../support/processes.ts';
import { sampleFile } from '../support/samples.ts';
import { tempDir } from '../support/shop.ts';

const casesFile = sampleFile('..', 'cases', 'pricing.json');

test.skipIf(!casesFile)('evertill price gives every published figure', () => {
  const cases = JSON.parse(readFileSync(casesFile, 'utf8'));
  const file = join(tempDir(), 'baskets.json');
  writeFileSync(file, JSON.stringify(cases.map(({ input }) => input)));

  const priced = JSON.parse(evertill('price', file).stdout);

  expect(cases.length).toBeGreaterThanOrEqual(48);
  expect(priced).toHaveLength(cases.length);
  cases.forEach(({ id, expect: figures }, index) =>
    expect(priced[index], id).toMatchObject(figures),
  );
});
