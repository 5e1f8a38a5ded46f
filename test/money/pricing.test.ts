import { describe, expect, test } from 'vitest';
import { basketInputSchema } from '../../src-shared/pricing/basket-input.ts';
import { priceBasket } from '../../src-shared/pricing/price-basket.ts';
import { refundAmounts } from '../../src-shared/pricing/refund-amounts.ts';

const price = (basket) => priceBasket(basketInputSchema.parse({ currency: 'USD', ...basket }));
const line = (unitPriceMinor, more) => ({ unitPriceMinor, quantity: '1', ...more });
const tax = (id, ratePercent, more) => ({ id, ratePercent, ...more });
const discountShares = ({ lines }) => lines.map(({ discounts }) => discounts.at(-1).amountMinor);

describe('lines', () => {
  test('options are added to the unit price, and the line is rounded once', () => {
    const lines = [line(333, { optionsMinor: [33], quantity: '1.5' })];
    expect(price({ lines }).totalMinor).toBe(549);
  });

  test.each([
    ['half-up', [3, 4, -3]],
    ['half-even', [2, 4, -2]],
    ['down', [2, 3, -2]],
  ])('%s rounds 2.5, 3.5 and -2.5 to %j', (roundingMode, expected) => {
    const lines = [
      line(5, { quantity: '0.5' }),
      line(7, { quantity: '0.5' }),
      line(5, { quantity: '-0.5' }),
    ];
    expect(price({ roundingMode, lines }).lines.map((each) => each.totalMinor)).toEqual(expected);
  });

  test('an amount too large to hold exactly is refused', () => {
    const lines = [line(999_999_999_999, { quantity: '999999' })];
    expect(() => price({ lines })).toThrow('too large');
  });
});

describe('discounts', () => {
  test('each discount applies to what the previous one left', () => {
    const [half, fixed] = [{ percent: '50' }, { amountMinor: 100 }];
    expect(price({ lines: [line(1000)], discounts: [half, fixed] }).totalMinor).toBe(400);
    expect(price({ lines: [line(1000)], discounts: [fixed, half] }).totalMinor).toBe(450);
  });

  test.each([{ amountMinor: 5000 }, { percent: '150' }])(
    '%j is capped at what is left',
    (discount) => {
      expect(price({ lines: [line(1000)], discounts: [discount] })).toMatchObject({
        discountMinor: 1000,
        totalMinor: 0,
      });
    },
  );

  test('a tie goes to the lower tax rate', () => {
    const taxes = [tax('high', '25'), tax('low', '5')];
    const lines = [line(100, { taxIds: ['high'] }), line(100, { taxIds: ['low'] })];
    expect(discountShares(price({ taxes, lines, discounts: [{ amountMinor: 1 }] }))).toEqual([
      0, 1,
    ]);
  });

  test('a tie between equal tax rates goes to the larger amount', () => {
    const basket = { lines: [line(100), line(300)], discounts: [{ amountMinor: 2 }] };
    expect(discountShares(price(basket))).toEqual([0, 2]);
  });

  test('in an exchange, a percentage comes off both sides and an amount off the larger', () => {
    const lines = [line(1000), line(400, { quantity: '-1' })];
    expect(discountShares(price({ lines, discounts: [{ percent: '10' }] }))).toEqual([100, -40]);
    expect(discountShares(price({ lines, discounts: [{ amountMinor: 100 }] }))).toEqual([100, 0]);
  });
});

describe('fees, taxes and tips', () => {
  test('a percent fee is on the discounted sum and is taxed, and a tip is not taxed', () => {
    const priced = price({
      taxes: [tax('vat', '20')],
      lines: [line(1000, { taxIds: ['vat'] })],
      discounts: [{ percent: '10' }],
      fees: [{ percent: '10', taxIds: ['vat'] }],
      tipMinor: 150,
    });
    expect(priced).toMatchObject({ feeMinor: 90, taxMinor: 198, totalMinor: 1338 });
  });

  test('an included tax on a delivery fee is part of the price', () => {
    const priced = price({
      taxes: [tax('vat', '25', { inclusive: true })],
      lines: [line(21_200, { taxIds: ['vat'] })],
      fees: [{ amountMinor: 2900, taxIds: ['vat'] }],
    });
    expect(priced).toMatchObject({ taxMinor: 4820, totalMinor: 24_100 });
  });

  test('a compound tax builds on the taxes listed before it, and on no later one', () => {
    const taxes = [tax('a', '10'), tax('b', '10', { compound: true }), tax('c', '10')];
    const { lines } = price({ taxes, lines: [line(1000, { taxIds: ['a', 'b', 'c'] })] });
    expect(lines[0].taxes.map((share) => share.amountMinor)).toEqual([100, 110, 100]);
  });

  test.each([
    ['line', 420],
    ['order', 419],
  ])('three lines of 6.99 at 20%%, rounded by %s', (taxRounding, taxMinor) => {
    const lines = Array.from({ length: 3 }, () => line(699, { taxIds: ['vat'] }));
    expect(price({ taxRounding, taxes: [tax('vat', '20')], lines }).taxMinor).toBe(taxMinor);
  });

  test('a tax that is inclusive and compound is refused', () => {
    const taxes = [tax('odd', '10', { inclusive: true, compound: true })];
    expect(() => price({ taxes, lines: [line(100)] })).toThrow('both inclusive and compound');
  });
});

describe('refunds return each line’s own shares', () => {
  test('lines of 440 and 110 with 70 off give back 384 and 96', () => {
    const { lines } = price({ lines: [line(440), line(110)], discounts: [{ amountMinor: 70 }] });
    const whole = { sold: '1', earlier: [], now: '1' };
    expect(lines.map((each) => refundAmounts(each, whole).totalMinor)).toEqual([384, 96]);
  });

  test('three at 1.00 with 1.00 off, one at a time, add up to 2.00 and a fourth is refused', () => {
    const basket = { lines: [line(100, { quantity: '3' })], discounts: [{ amountMinor: 100 }] };
    const [sold] = price(basket).lines;
    const next = (count) =>
      refundAmounts(sold, { sold: '3', earlier: Array(count).fill('1'), now: '1' });
    expect([0, 1, 2].map((count) => next(count).totalMinor)).toEqual([67, 66, 67]);
    expect(() => next(3)).toThrow('more than is left');
  });
});
