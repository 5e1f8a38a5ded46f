import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { basketInputSchema } from '../../src-shared/pricing/basket-input.ts';
import { priceBasket } from '../../src-shared/pricing/price-basket.ts';
import { refundAmounts } from '../../src-shared/pricing/refund-amounts.ts';

// Some share a rate, and prices repeat, so that ties are common.
const TAXES = [
  { id: 'in10', ratePercent: '10', inclusive: true },
  { id: 'ex10', ratePercent: '10' },
  { id: 'in25', ratePercent: '25', inclusive: true },
  { id: 'ex9', ratePercent: '9.975' },
  { id: 'on10', ratePercent: '10', compound: true },
];
const taxIds = fc.subarray(
  TAXES.map(({ id }) => id),
  { maxLength: 3 },
);
const measure = fc.oneof(
  fc.record({ percent: fc.constantFrom('0.5', '5', '12.5', '33.333', '100') }),
  fc.record({ amountMinor: fc.nat(700) }),
);

const orderDiscount = fc
  .tuple(measure, fc.constantFrom(null, null, 'service'))
  .map(([size, onlyKind]) => ({ ...size, onlyKind }));

function baskets(quantities, more = {}) {
  const line = fc.record({
    unitPriceMinor: fc.oneof(fc.constantFrom(105, 199), fc.nat(50_000)),
    quantity: fc.constantFrom(...quantities),
    optionsMinor: fc.array(fc.nat(200), { maxLength: 1 }),
    taxIds,
    kind: fc.constantFrom('product', 'service'),
    discountable: fc.constantFrom(true, true, false),
    discounts: fc.array(measure, { maxLength: 1 }),
  });
  return fc.record({
    currency: fc.constant('USD'),
    taxRounding: fc.constantFrom('line', 'order'),
    roundingMode: fc.constantFrom('half-up', 'half-even', 'down'),
    cashRoundingMinor: fc.constantFrom(0, 5, 10, 50),
    cashRoundingTies: fc.constantFrom('up', 'down'),
    taxes: fc.constant(TAXES),
    lines: fc.array(line, { minLength: 1, maxLength: 7 }),
    discounts: fc.array(orderDiscount, { maxLength: 3 }),
    ...more,
  });
}

const fees = fc.array(
  fc.tuple(measure, taxIds).map(([size, ids]) => ({ ...size, taxIds: ids })),
  { maxLength: 2 },
);
const sales = baskets(['1', '1', '2', '3', '0.575'], { fees, tipMinor: fc.nat(500) });
const exchanges = baskets(['1', '1', '2', '-1', '-0.575'], { fees });

const price = (basket) => priceBasket(basketInputSchema.parse(basket));
const sum = (rows, key = 'amountMinor') => rows.reduce((total, row) => total + row[key], 0);
const totalsOf = ({ lines: _lines, fees: _fees, ...totals }) => totals;
const check = (...args) => fc.assert(fc.property(...args), { numRuns: 1500 });

test('shares add up to each figure, and the figures to the total', async () => {
  await check(fc.oneof(sales, exchanges), (basket) => {
    const priced = price(basket);
    const parts = [...priced.lines, ...priced.fees];
    const shares = parts.flatMap((part) => part.taxes);
    const added = shares.filter((share) => !share.taxId.startsWith('in'));

    expect(sum(priced.lines.flatMap((line) => line.discounts))).toBe(priced.discountMinor);
    expect(sum(shares)).toBe(priced.taxMinor);
    expect(sum(parts, 'netMinor') + priced.taxMinor + priced.tipMinor).toBe(priced.totalMinor);
    expect(priced.totalMinor).toBe(
      priced.subtotalMinor - priced.discountMinor + priced.feeMinor + sum(added) + priced.tipMinor,
    );
  });
});

test('no line of a sale is discounted below zero', async () => {
  await check(sales, (basket) => {
    for (const line of price(basket).lines) {
      expect(sum(line.discounts)).toBeLessThanOrEqual(line.grossMinor);
      expect(line.discounts.every((share) => share.amountMinor >= 0)).toBe(true);
    }
  });
});

test('scan order changes nothing', async () => {
  const reordered = fc
    .oneof(sales, exchanges)
    .chain((basket) =>
      fc.tuple(
        fc.constant(basket),
        fc.shuffledSubarray(basket.lines, { minLength: basket.lines.length }),
      ),
    );
  await check(reordered, ([basket, lines]) => {
    expect(totalsOf(price({ ...basket, lines }))).toEqual(totalsOf(price(basket)));
  });
});

test('scan order changes nothing where equal rates are different taxes', () => {
  const lines = [['in10'], ['ex10']].map((ids) => ({
    unitPriceMinor: 105,
    quantity: '1',
    taxIds: ids,
  }));
  const basket = { currency: 'USD', taxes: TAXES, discounts: [{ amountMinor: 1 }] };
  expect(totalsOf(price({ ...basket, lines }))).toEqual(
    totalsOf(price({ ...basket, lines: lines.toReversed() })),
  );
});

test('a return mirrors its sale', async () => {
  await check(baskets(['1', '2', '0.575']), (basket) => {
    const lines = basket.lines.map((line) => ({ ...line, quantity: `-${line.quantity}` }));
    const mirrored = JSON.stringify(price(basket), (_key, value) =>
      typeof value === 'number' ? -value : value,
    );
    expect(JSON.stringify(price({ ...basket, lines }))).toBe(mirrored);
  });
});

test('cash due is a whole number of steps, within half a step of the total', async () => {
  await check(sales, (basket) => {
    const { cashDueMinor, totalMinor } = price(basket);
    const step = basket.cashRoundingMinor || 1;
    expect(cashDueMinor % step).toBe(0);
    expect(Math.abs(cashDueMinor - totalMinor) * 2).toBeLessThanOrEqual(step);
  });
});

test('refunding piece by piece gives back exactly what was paid', async () => {
  const pieces = fc.shuffledSubarray(['1', '2', '0.25', '3.75'], { minLength: 4 });
  await check(baskets(['7']), pieces, (basket, quantities) => {
    for (const line of price(basket).lines) {
      const refunds = quantities.map((now, index) =>
        refundAmounts(line, { sold: '7', earlier: quantities.slice(0, index), now }),
      );
      expect(sum(refunds, 'totalMinor')).toBe(line.totalMinor);
      expect(sum(refunds.flatMap((refund) => refund.taxes))).toBe(sum(line.taxes));
      expect(sum(refunds.flatMap((refund) => refund.discounts))).toBe(sum(line.discounts));
    }
  });
});

test('pricing leaves its input as it was', async () => {
  await check(sales, (basket) => {
    const input = basketInputSchema.parse(basket);
    const before = JSON.stringify(input);
    priceBasket(input);
    expect(JSON.stringify(input)).toBe(before);
  });
});
