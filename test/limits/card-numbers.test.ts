import { expect, test } from 'vitest';
import { holdsCardNumber } from '../../src-shared/contracts/typed-text.ts';
import { apiOf, dataOf, stockThroughApi } from '../support/api.ts';
import { pay } from '../support/cafe.ts';
import { openShop } from '../support/shop.ts';

const REFERENCE = '2026122100000007';
const CARD = '2223 0031 2200 3222';

/** The number of that length that starts so and passes the Luhn check. */
function luhnNumber(start, length) {
  const body = start.padEnd(length - 1, '0');
  const sum = [...body].toReversed().reduce((total, digit, place) => {
    const value = Number(digit) * (place % 2 === 0 ? 2 : 1);
    return total + (value > 9 ? value - 9 : value);
  }, 0);
  return `${body}${(10 - (sum % 10)) % 10}`;
}

test.each([
  ['2026', 16, false],
  ['2199', 16, false],
  ['2200', 16, true],
  ['2204', 16, true],
  ['2220', 16, false],
  ['2221', 16, true],
  ['2720', 16, true],
  ['2721', 16, false],
  ['305', 14, true],
  ['306', 14, false],
  ['3112', 16, true],
  ['32', 16, false],
  ['34', 15, true],
  ['34', 16, false],
  ['3530', 16, true],
  ['4', 13, false],
  ['4', 19, true],
  ['5019', 16, true],
  ['55', 16, true],
  ['55', 19, false],
  ['6011', 16, true],
  ['62', 19, true],
])('a number that starts %s and has %i digits is a card’s: %s', (start, length, isCard) => {
  expect(holdsCardNumber(`ref ${luhnNumber(start, length)}`)).toBe(isCard);
});

test('a dated reference is taken at a till and syncs, and a card number is refused as one', async () => {
  const { a, server, menu } = await openShop('SQLite');
  await a.run('cart.add', { itemId: menu.beer });
  await expect(pay(a.run, { reference: CARD })).rejects.toThrow(
    'Reference must not hold a card number',
  );
  await pay(a.run, { reference: REFERENCE });
  await a.sync();
  expect(JSON.stringify(await server.orders())).toContain(REFERENCE);
});

test('the API takes the reference too, and gives the reason for a card number', async () => {
  const api = apiOf((await openShop('SQLite')).server);
  const { place, paymentMethodId, request } = await stockThroughApi(api);
  const { id } = await place();
  const payWith = (reference) =>
    api(`POST /orders/${id}/payments`, { amountMinor: 600, paymentMethodId, reference });
  const message = 'must not hold a card number';
  expect((await payWith(CARD)).error.errors).toEqual([{ field: 'reference', message }]);
  expect((await api('POST /orders', { ...request, notes: CARD })).error.errors).toEqual([
    { field: 'notes', message },
  ]);
  expect((await api('POST /customers', { name: 'Ann', note: CARD })).error.errors).toEqual([
    { field: 'note', message },
  ]);
  expect(JSON.stringify(await dataOf(payWith(REFERENCE)))).toContain(REFERENCE);
});
