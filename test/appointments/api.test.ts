import { describe, expect, test } from 'vitest';
import { apiOf, dataOf } from '../support/api.ts';
import { at, balancesOf, DAY, redeemCut, sellTo, stockSalon } from '../support/salon.ts';
import { DATABASES, openShop } from '../support/shop.ts';

async function openSalon(database) {
  const { server, a: till } = await openShop(database);
  const salon = await stockSalon(till.run);
  await till.sync();
  const api = apiOf(server);
  const order = (fields, item) =>
    api('POST /orders', {
      fulfillmentType: 'DINE_IN',
      source: 'WEB',
      customerId: salon.guest,
      items: [{ productId: salon.cut, quantity: 1, staffId: salon.junior, ...item }],
      ...fields,
    });
  const availability = (fields) =>
    dataOf(
      api('POST /availability', {
        serviceId: salon.cut,
        date: DAY,
        staffId: salon.junior,
        ...fields,
      }),
    );
  return { api, till, salon, order, availability };
}

describe.each(DATABASES)('on %s', (database) => {
  test('of twenty orders at once for one slot, only one is accepted', async () => {
    const { till, order, availability } = await openSalon(database);
    const replies = await Promise.all(
      Array.from({ length: 20 }, () => order({ start: at('10:00') })),
    );
    expect(replies.map(({ error }) => error?.code ?? 'taken').toSorted()).toEqual([
      ...Array(19).fill('slot_taken'),
      'taken',
    ]);
    expect((await availability()).slots[DAY].slice(0, 2)).toEqual(['09:00', '11:00']);
    await till.sync();
    expect((await till.run('appointments.calendar', { day: DAY })).entries).toMatchObject([
      { start: at('10:00'), customer: 'Guest' },
    ]);
  });

  test('availability covers a range of days, allows for a quantity, and finds the next free slot', async () => {
    const { api, salon, availability } = await openSalon(database);
    expect(Object.keys((await availability({ visibleDays: 30 })).slots)).toHaveLength(30);
    expect(
      (await api('POST /availability', { serviceId: salon.cut, date: DAY, visibleDays: 31 }))
        .status,
    ).toBe(422);
    expect((await availability({ quantity: 8 })).slots[DAY]).toEqual(['09:00']);
    await dataOf(
      api(`PATCH /staff/${salon.junior}/schedule`, { daysOff: [{ from: DAY, to: DAY }] }),
    );
    expect((await availability({ visibleDays: 1 })).next).toBeNull();
    const { next } = await availability({ visibleDays: 1, nextAvailability: true });
    expect(Date.parse(next.start) - Date.parse(at('09:00'))).toBe(86_400_000);
  });

  test('the API and the till see the same packages and credit', async () => {
    const { api, till, salon, order } = await openSalon(database);
    await sellTo(till.run, salon.guest, salon.fiveCuts);
    await redeemCut(till.run, salon);
    await till.sync();
    const [held] = await dataOf(api(`GET /customers/${salon.guest}/packages`));
    expect((await dataOf(order({ start: at('09:00') }, { packageId: held.id }))).totalMinor).toBe(
      0,
    );
    await dataOf(
      api(`POST /customers/${salon.guest}/credit`, { amountMinor: 1000, reason: 'Gift' }),
    );
    expect(
      (await order({ start: at('11:00'), discounts: [{ creditMinor: 1001 }] })).error.code,
    ).toBe('not_enough_credit');
    await dataOf(order({ start: at('11:00'), discounts: [{ creditMinor: 700 }] }));
    await till.sync();
    expect(await balancesOf(till.run, salon.guest)).toEqual({ creditMinor: 300, visits: [3] });
    expect((await dataOf(api(`GET /customers/${salon.guest}/credit`))).balanceMinor).toBe(300);
  });
});
