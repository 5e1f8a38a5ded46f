import { expect, test } from 'vitest';
import { formatMoney } from '../../src-shared/money/amount-text.ts';
import { cashDueMinor, quickCashMinor } from '../../src-shared/money/cash.ts';
import { parseAmountMinor } from '../../src-shared/money/typed-number.ts';

test.each([
  [1250, 'USD', 'en-US', '$12.50'],
  [-5, 'USD', 'en-US', '-$0.05'],
  [1250, 'JPY', 'en-US', '¥1,250'],
  [1250, 'KWD', 'en-US', 'KWD 1.250'],
  [125_050, 'DKK', 'da-DK', '1.250,50 kr.'],
  [1_500_000, 'IQD', 'en-US', 'IQD 1,500'],
  [136_364, 'IQD', 'en-US', 'IQD 136.364'],
  [5_000_000, 'IDR', 'id-ID', 'Rp 50.000'],
  [1250, 'HUF', 'en-US', 'HUF 12.50'],
  [Number.MAX_SAFE_INTEGER, 'USD', 'en-US', '$90,071,992,547,409.91'],
])('%i %s in %s is %s', (amountMinor, currency, locale, text) => {
  expect(formatMoney(amountMinor, { currency, locale }).replaceAll('\u00a0', ' ')).toBe(text);
});

test.each([
  ['12.50', 'USD', 'en-US', 1250],
  ['12,50', 'DKK', 'da-DK', 1250],
  ['12.5', 'DKK', 'da-DK', 1250],
  ['.5', 'USD', 'en-US', 50],
  ['19.99', 'USD', 'en-US', 1999],
  ['١٢٫٥٠', 'SAR', 'ar-SA', 1250],
  ['1.250', 'KWD', 'en-US', 1250],
  ['1,200', 'JPY', 'ja-JP', 1200],
  ['1.000,50', 'DKK', 'da-DK', 100_050],
  ['1 000,50', 'EUR', 'fr-FR', 100_050],
  ['１２', 'JPY', 'ja-JP', 12],
  ['1,200', 'EUR', 'fr-FR', 120],
  ['1.200', 'EUR', 'fr-FR', null],
  ['1,20,0', 'USD', 'en-US', null],
  ['1.005', 'USD', 'en-US', null],
  ['1.5', 'JPY', 'ja-JP', null],
  ['-1', 'USD', 'en-US', null],
  ['1e3', 'USD', 'en-US', null],
  ['.', 'USD', 'en-US', null],
  ['', 'USD', 'en-US', null],
  ['99999999999999999', 'USD', 'en-US', null],
])('typing "%s" for %s in %s gives %s', (typed, currency, locale, amountMinor) => {
  expect(parseAmountMinor(typed, { currency, locale })).toBe(amountMinor);
});

test.each([
  [2290, 100, 'up', 2300],
  [502, 5, 'up', 500],
  [1235, 10, 'up', 1240],
  [1235, 10, 'down', 1230],
  [-1235, 10, 'up', -1240],
  [1236, 10, 'down', 1240],
  [1237, 0, 'up', 1237],
])(
  '%i in steps of %i, ties %s, is %i in cash',
  (balance, cashRoundingMinor, cashRoundingTies, due) => {
    expect(cashDueMinor(balance, { cashRoundingMinor, cashRoundingTies })).toBe(due);
  },
);

test.each([
  [605, 'USD', [700, 1000, 2000, 5000, 10_000]],
  [2000, 'USD', [5000, 10_000]],
  [3750, 'DKK', [4000, 5000, 10_000, 20_000, 50_000]],
  [680, 'JPY', [700, 1000, 5000, 10_000]],
  [0, 'USD', []],
])('%i %s due offers %j', (dueMinor, currency, amounts) => {
  expect(quickCashMinor(dueMinor, currency)).toEqual(amounts);
});
