// Seeded, so that a failure comes again. EVERTILL_FUZZ_SEED tries other inputs.
import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import writeXlsxFile from 'write-excel-file/node';
import { codeKey } from '../../src-shared/catalog/barcodes.ts';
import { readScaleLabel, SCALE_LAYOUTS } from '../../src-shared/catalog/scale-labels.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { formatPlainAmount } from '../../src-shared/money/amount-text.ts';
import { parseAmountMinor } from '../../src-shared/money/typed-number.ts';
import { REPORTS } from '../../src-shared/reports/report.ts';
import { read } from '../import/helpers.ts';
import { pairAs, releaseFile, RELEASES } from '../releases/releases.ts';
import { reportOf } from '../reports/helpers.ts';
import { apiOf, dataOf } from '../support/api.ts';
import { signIn } from '../support/cafe.ts';
import { DATABASES, joinTill, openServer } from '../support/shop.ts';

const seed = Number(process.env.EVERTILL_FUZZ_SEED ?? 1);
const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 16 });
const anyText = fc.string({ unit: 'binary' });

function refusalsAside(error) {
  if (!(error instanceof Refusal)) throw error;
  return null;
}

/** Every script's digits, as the platform writes them. */
const DIGIT_VALUES = new Map(
  Intl.supportedValuesOf('numberingSystem').flatMap((numberingSystem) =>
    [...'0123456789'].map((value) => [
      Number(value).toLocaleString('en', { numberingSystem }),
      value,
    ]),
  ),
);

test('a barcode is read, passed over or refused, and one wrong digit never makes another label', async () => {
  const store = fc.record({
    scaleLayout: fc.constantFrom(...SCALE_LAYOUTS),
    currency: fc.constantFrom('SEK', 'JPY', 'KWD'),
  });
  const labelOf = (code, settings) => {
    try {
      return readScaleLabel(code, settings);
    } catch (error) {
      return refusalsAside(error);
    }
  };
  let labelCount = 0;
  const code = fc.oneof(anyText, fc.stringMatching(/^0?2\d{11,12}$/));
  await fc.assert(
    fc.property(code, store, fc.integer({ min: 1, max: 9 }), (scanned, settings, shift) => {
      expect(codeKey(codeKey(scanned))).toBe(codeKey(scanned));
      const label = labelOf(scanned, settings);
      if (!label) return;
      labelCount += 1;
      expect(JSON.stringify(label)).not.toMatch(/NaN|undefined|"-|:-/);
      const misread =
        scanned.slice(0, -3) + ((Number(scanned.at(-3)) + shift) % 10) + scanned.slice(-2);
      expect(labelOf(misread, settings)).toBeNull();
    }),
    { seed, numRuns: 50_000 },
  );
  expect(labelCount).toBeGreaterThan(100);
});

test('a typed amount is refused, or keeps its digits and reads back the same', async () => {
  const style = fc.record({
    currency: fc.constantFrom('USD', 'JPY', 'KWD'),
    locale: fc.constantFrom('en-US', 'da-DK', 'de-CH', 'ar-EG', 'fr-FR', 'en-IN'),
  });
  const typed = fc.oneof(anyText, textOf(...'0123456789'), textOf(...'0159.,’ -e٫٣\u00a0'));
  const digitsOf = (text) =>
    text
      .normalize('NFKC')
      .replace(/\p{Nd}/gu, (digit) => DIGIT_VALUES.get(digit) ?? '?')
      .replace(/\D/g, '')
      .replace(/^0+|0+$/g, '');
  await fc.assert(
    fc.property(typed, style, (text, money) => {
      const amountMinor = parseAmountMinor(text, money);
      if (amountMinor === null) return;
      expect(Number.isSafeInteger(amountMinor)).toBe(true);
      expect(digitsOf(String(amountMinor))).toBe(digitsOf(text));
      expect(parseAmountMinor(formatPlainAmount(amountMinor, money), money)).toBe(amountMinor);
    }),
    { seed, numRuns: 30_000 },
  );
});

const ROWS = [
  ['Name', 'Category', 'Price', 'Cost', 'Barcode', 'Stock', 'VAT'],
  ['Crème brûlée', 'Sweet', '4.50', '1.20', '96385074', '12', '25%'],
  ['"Tea, green"', 'Hot', '3.00', '0.40', '036000291452', '0.5', '12%'],
  ['Soup', 'Hot', 'variable', '', '', '', ''],
];

test('a mangled file is refused by name, or gives sound items', async () => {
  const csv = ROWS.join('\r\n');
  const files = [
    Buffer.from(csv),
    Buffer.from(`\ufeff${csv}`, 'utf16le'),
    Buffer.from(csv.replaceAll(',', ';'), 'latin1'),
    await writeXlsxFile(ROWS).toBuffer(),
  ];
  const piece = fc.oneof(
    fc.uint8Array({ maxLength: 4 }),
    textOf(...'",;\n\t.-9e%= ').map((text) => Buffer.from(text)),
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(12), piece), { minLength: 1, maxLength: 4 });
  let itemCount = 0;
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...files), edits, async (file, changes) => {
      let bytes = file;
      for (const [position, length, added] of changes) {
        const start = position % (bytes.length + 1);
        bytes = Buffer.concat([bytes.subarray(0, start), added, bytes.subarray(start + length)]);
      }
      const { items = [] } = (await read(bytes, { skipsBadRows: true }).catch(refusalsAside)) ?? {};
      itemCount += items.length;
      for (const { name, variants } of items) {
        expect(name.trim()).not.toBe('');
        expect(
          variants
            .map(({ priceMinor }) => priceMinor ?? 0)
            .filter((amount) => !Number.isSafeInteger(amount) || amount < 0),
        ).toEqual([]);
      }
    }),
    { seed, numRuns: 3000 },
  );
  expect(itemCount).toBeGreaterThan(1000);
});

function pathsIn(value) {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]) => [
    [key],
    ...pathsIn(inner).map((path) => [key].concat(path)),
  ]);
}

const strangeValue = fc.oneof(
  fc.jsonValue({ maxDepth: 1 }),
  fc.constantFrom(
    undefined,
    null,
    0,
    1,
    -1,
    999_999_999_999,
    -999_999_999_999,
    2 ** 53,
    '',
    '0',
    '999999999',
    'other',
    '\u0000',
    '\ud800',
    '__proto__',
    '0000-01-01T00:00:00.000Z',
    '9999-12-31T23:59:59.999Z',
    [],
    {},
  ),
);

test.each([0, 1, 2, 3, 4, 5, 6, 7, 8, 9])(
  'a mangled operation is applied or parked, and the store stays readable, round %i',
  async (round) => {
    const { operations } = JSON.parse(
      readFileSync(releaseFile(RELEASES.at(-1), 'push.json'), 'utf8'),
    );
    const server = await openServer(DATABASES[round % 2]);
    const push = await pairAs(server, operations[0].tillId);
    const draws = Array.from(
      fc.sample(fc.tuple(fc.nat(), strangeValue), {
        seed: seed * 100 + round,
        numRuns: operations.length * 6,
        unbiased: true,
      }),
    );
    for (const operation of operations) {
      const isOfSetUp = operation.type.startsWith('store.') || operation.type === 'record.create';
      const mangled = draws.splice(0, 6).map(([position, value]) => {
        const copy = structuredClone(operation);
        const paths = pathsIn(copy);
        const path = paths[position % paths.length];
        path.slice(0, -1).reduce((holder, key) => holder[key], copy)[path.at(-1)] = value;
        return copy;
      });
      // The first of them that can be read takes the operation's place. The store itself is set up soundly.
      const results = await push(isOfSetUp ? [operation] : [...mangled, operation]);
      expect(results.every(({ outcome }) => ['applied', 'parked'].includes(outcome))).toBe(true);
    }

    await dataOf(apiOf(server)('GET /orders?limit=100'));
    const till = await joinTill(server);
    await signIn(till.run);
    for (const name of REPORTS)
      await reportOf(till, name, { from: '2026-01-01', to: '2028-01-01' });
    for (const { id: shiftId } of await till.run('shifts.list'))
      await till.run('shifts.report', { shiftId });
    await till.run('kitchen.board');
    expect(till.reported).toEqual([]);
    expect((await till.run('orders.list')).count).toBe((await server.orders()).length);
  },
);
