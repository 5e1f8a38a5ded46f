import { describe, expect, test } from 'vitest';
import { apiOf, dataOf } from '../support/api.ts';
import { currentReport, pay } from '../support/cafe.ts';
import { at, balancesOf, book, deposit, stockSalon } from '../support/salon.ts';
import { DATABASES, openCafe, openShop } from '../support/shop.ts';
import { orderOf, paid } from './helpers.ts';

async function openSalon() {
  const till = await openCafe();
  const salon = await stockSalon(till.run);
  return Object.assign(till, { salon, orderId: await book(till.run, salon, '10:00') });
}

const afterItsTime = () => Date.parse(at('11:00')) - Date.now();

test.each([
  ['no fee', 0, 0],
  ['a fee that is owed', 0, 1000],
  ['a fee that its deposit pays', 1000, 1000],
])(
  'a no-show with %s is undone, and the visit is checked out',
  async (_name, depositMinor, feeMinor) => {
    const till = await openSalon();
    const { run, orderId } = till;
    if (depositMinor) await deposit(run, orderId, depositMinor);
    till.clockAheadMs = afterItsTime();
    await run('appointments.noShow', { orderId, feeMinor });
    await run('appointments.undoNoShow', { orderId });
    await expect(run('appointments.undoNoShow', { orderId })).rejects.toThrow('not marked');

    expect((await run('cart.resume', { orderId })).balanceMinor).toBe(4000 - depositMinor);
    expect(await paid(run)).toMatchObject({ status: 'COMPLETED', paidMinor: 4000, flags: [] });
    expect((await currentReport(run)).sales).toMatchObject({ count: 1, subtotalMinor: 4000 });
  },
);

test('a deposit is handed back before the visit, which is then paid in full', async () => {
  const { run, orderId } = await openSalon();
  await deposit(run, orderId, 4000);
  const [{ id: paymentId }] = (await orderOf(run, orderId)).payments;
  await run('payments.handBack', { orderId, paymentId, reason: 'Asked' });
  expect(await currentReport(run)).toMatchObject({ takenMinor: 0, sales: { subtotalMinor: 0 } });

  expect((await run('cart.resume', { orderId })).balanceMinor).toBe(4000);
  expect(await paid(run)).toMatchObject({ status: 'COMPLETED', flags: [] });
});

test('a booked price is overridden, and survives a move to another provider', async () => {
  const { run, orderId, salon } = await openSalon();
  const { bill } = await run('cart.resume', { orderId });
  const lineId = bill.lines[0].id;
  await run('cart.overridePrice', { lineId, priceMinor: 3500 });
  await run('appointments.move', {
    orderId,
    start: at('12:00'),
    staffIds: { [lineId]: salon.senior },
  });
  expect(await paid(run)).toMatchObject({ totalMinor: 3500, flags: [] });
  expect(await run('audit.list')).toMatchObject([{ kind: 'override', amountMinor: -500 }]);
});

test.each(['booked', 'walk-in'])('a package pays for the %s visit that sells it', async (kind) => {
  const { run, orderId, salon } = await openSalon();
  if (kind === 'booked') await run('cart.resume', { orderId });
  else {
    await run('cart.setDetails', { customerId: salon.guest });
    await run('cart.add', { itemId: salon.cut, staffIds: [salon.junior] });
  }
  const { bill } = await run('cart.add', { itemId: salon.fiveCuts });
  const [lineId, packageId] = bill.lines.map(({ id }) => id);
  expect((await run('cart.redeem', { lineId, packageId })).balanceMinor).toBe(15_000);

  if (kind === 'booked') {
    const voided = run('orders.void', { orderId, lineId: packageId, quantity: '1', reason: 'No' });
    await expect(voided).rejects.toThrow('is paying for a service');
  }
  const order = await paid(run);
  expect(order.lines[0].redemption.orderId).toBe(order.id);
  expect((await balancesOf(run, salon.guest)).visits).toEqual([4]);
});

test('a visit is not free once its package has left the cart', async () => {
  const { run, salon } = await openSalon();
  await run('cart.setDetails', { customerId: salon.guest });
  await run('cart.add', { itemId: salon.cut });
  const { cart } = await run('cart.add', { itemId: salon.fiveCuts });
  const [lineId, packageId] = cart.lines.map(({ id }) => id);
  await run('cart.redeem', { lineId, packageId });
  await run('cart.removeLine', { lineId: packageId });
  await expect(pay(run)).rejects.toThrow('does not have enough left');
});

describe.each(DATABASES)('through the API, on %s', (database) => {
  test('appointments are filtered by status and provider, and a no-show and a deposit are undone', async () => {
    const { a, server } = await openShop(database);
    const { run } = a;
    const salon = await stockSalon(run);
    const ids = {
      booked: await book(run, salon, '12:00', salon.senior),
      missed: await book(run, salon, '10:00'),
      voided: await book(run, salon, '13:00'),
      shared: await book(run, salon, '15:00', null, salon.bridal),
    };
    const [line] = (await orderOf(run, ids.voided)).lines;
    await run('orders.void', {
      orderId: ids.voided,
      lineId: line.id,
      quantity: '1',
      reason: 'Ill',
    });
    await run('cart.resume', { orderId: ids.shared });
    await pay(run);
    await deposit(run, ids.booked, 500);
    await a.sync();
    const api = apiOf(server);
    server.clockAheadMs = afterItsTime();
    await dataOf(api(`POST /appointments/${ids.missed}/no-show`, {}));

    const listed = async (query) => {
      const rows = await dataOf(api(`GET /appointments?${query}`));
      return Object.keys(ids).filter((name) => rows.some(({ id }) => id === ids[name]));
    };
    expect(await listed('status=BOOKED')).toEqual(['booked']);
    expect(await listed('status=NO_SHOW,CANCELLED')).toEqual(['missed', 'voided']);
    expect(await listed('status=COMPLETED')).toEqual(['shared']);
    expect(await listed(`staffId=${salon.senior}`)).toEqual(['booked', 'shared']);
    expect(await listed(`staffId=${salon.junior}&status=COMPLETED`)).toEqual(['shared']);

    expect((await dataOf(api(`DELETE /appointments/${ids.missed}/no-show`))).status).toBe('BOOKED');
    const [payment] = (await orderOf(run, ids.booked)).payments;
    const reversal = api(`POST /orders/${ids.booked}/payments/${payment.id}/reversals`, {
      reason: 'Asked',
    });
    expect(await dataOf(reversal)).toMatchObject({ amountMinor: -500, reversesId: payment.id });
    expect((await dataOf(api(`GET /appointments/${ids.booked}`))).depositMinor).toBe(0);
  });
});
