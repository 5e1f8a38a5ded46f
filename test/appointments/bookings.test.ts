import { describe, expect, test } from 'vitest';
import { reportOf, setClock } from '../reports/helpers.ts';
import { currentReport, pay, refundNow } from '../support/cafe.ts';
import { at, book, DAY, deposit, sellTo, stockSalon } from '../support/salon.ts';
import { DATABASES, openCafe, openShop } from '../support/shop.ts';

async function openSalon() {
  const till = await openCafe();
  return { till, run: till.run, salon: await stockSalon(till.run) };
}

const refusedAs = (code) => ({ code });
const entriesOf = async (run) => (await run('appointments.calendar', { day: DAY })).entries;

test('each provider has their own price and duration, and a taken slot is refused', async () => {
  const { run, salon } = await openSalon();
  const totals = [];
  for (const staffId of [salon.junior, salon.senior])
    totals.push(
      (await run('orders.get', { orderId: await book(run, salon, '10:00', staffId) })).totalMinor,
    );
  expect(totals).toEqual([4000, 6000]);
  expect((await entriesOf(run)).map(({ from, to }) => to - from).toSorted()).toEqual([30, 60]);
  for (const time of ['09:15', '10:45', '16:15', '08:00'])
    await expect(book(run, salon, time)).rejects.toMatchObject(refusedAs('slot_taken'));
  await book(run, salon, '11:00');
  expect((await run('kitchen.board')).tickets).toEqual([]);
});

test('a team’s service books any free member, and a service for two providers books both', async () => {
  const { run, salon } = await openSalon();
  for (let count = 0; count < 2; count += 1) await book(run, salon, '09:00', null, salon.wash);
  await expect(book(run, salon, '09:00', null, salon.wash)).rejects.toMatchObject(
    refusedAs('slot_taken'),
  );
  const { lines } = await run('orders.get', {
    orderId: await book(run, salon, '12:00', null, salon.bridal),
  });
  expect(lines[0].providers.map(({ name }) => name).toSorted()).toEqual(['Junior', 'Senior']);
});

test('moving or cancelling frees the slot', async () => {
  const { run, salon } = await openSalon();
  const orderId = await book(run, salon, '10:00');
  await run('appointments.move', { orderId, start: at('10:30') });
  await book(run, salon, '09:30');
  await run('appointments.cancel', { orderId });
  await book(run, salon, '10:30');
  expect((await entriesOf(run)).map(({ start }) => start).toSorted()).toEqual([
    at('09:30'),
    at('10:30'),
  ]);
});

test('a deposit counts once, and the sale and its tip go to the provider', async () => {
  const { till, run, salon } = await openSalon();
  const orderId = await book(run, salon, '10:00');
  await deposit(run, orderId, 1000);
  setClock(till, at('11:00'));
  await run('cart.resume', { orderId });
  expect((await run('cart.add', { itemId: till.menu.water })).balanceMinor).toBe(3200);
  await pay(run, { tipMinor: 500 });

  expect(await run('orders.get', { orderId })).toMatchObject({
    totalMinor: 4700,
    paidMinor: 4700,
    flags: [],
  });
  expect((await currentReport(run)).drawer.expectedMinor).toBe(4700);
  expect((await reportOf(till, 'methods')).at(-1)).toMatchObject({ 'Money taken': 4700 });
  const [junior, nobody] = await reportOf(till, 'providers');
  expect([junior, nobody]).toMatchObject([
    { Provider: 'Junior', 'Net sales': 4000, Tips: 500 },
    { 'Net sales': 200, Tips: 0 },
  ]);
});

test('a no-show fee replaces the service, and the rest of the deposit can be refunded', async () => {
  const { till, run, salon } = await openSalon();
  const orderId = await book(run, salon, '10:00');
  await deposit(run, orderId, 2000);
  setClock(till, at('10:20'));
  await run('appointments.noShow', { orderId, feeMinor: 1500 });
  const order = await refundNow(run, orderId, { by: 'amount', amountMinor: 500 });
  expect(order).toMatchObject({ totalMinor: 1500, paidMinor: 2000, refundedMinor: 500, flags: [] });
  expect((await reportOf(till, 'providers')).at(-1)).toMatchObject({ Sold: 0, 'Net sales': 1500 });
});

async function useVisit(run, orderId, { guest }) {
  const { sentOrder } = await run('cart.resume', { orderId });
  const { packages } = await run('accounts.get', { customerId: guest });
  await run('cart.redeem', { lineId: sentOrder.lines[0].id, packageId: packages[0].id });
}

test.each([
  [[], 0],
  [['water'], 200],
])(
  'the part of a deposit above the bill is refunded after checkout, and is not a sale: %j',
  async (extras, soldMinor) => {
    const { till, run, salon } = await openSalon();
    await sellTo(run, salon.guest, salon.fiveCuts);
    const orderId = await book(run, salon, '10:00');
    await deposit(run, orderId, 1000);
    await useVisit(run, orderId, salon);
    const excess = { by: 'amount', amountMinor: 1000 - soldMinor };
    await expect(refundNow(run, orderId, excess)).rejects.toMatchObject(
      refusedAs('refund_of_appointment'),
    );
    for (const name of extras) await run('cart.add', { itemId: till.menu[name] });
    expect((await pay(run, { tipMinor: 300 })).balanceMinor).toBe(-excess.amountMinor);
    expect((await refundNow(run, orderId, excess)).flags).toEqual([]);
    for (const report of ['items', 'providers'])
      expect((await reportOf(till, report)).at(-1)['Net sales']).toBe(15_000 + soldMinor);
  },
);

test('an appointment cannot be marked as a no-show before it starts', async () => {
  const { run, salon } = await openSalon();
  const orderId = await book(run, salon, '10:00');
  await expect(run('appointments.noShow', { orderId, feeMinor: 999 })).rejects.toMatchObject(
    refusedAs('not_due_yet'),
  );
});

describe.each([
  ['first', 0],
  ['second', 1],
])('when the change on another till syncs %s', (_name, turn) => {
  async function afterBoth(change, atCounter) {
    const { a, b, syncAll } = await openShop();
    const salon = await stockSalon(a.run);
    await sellTo(a.run, salon.guest, salon.fiveCuts);
    const orderId = await book(a.run, salon, '10:00');
    await syncAll();
    const [other, counter] = turn === 0 ? [a, b] : [b, a];
    setClock(other, at('10:10'));
    await change(other.run, await a.run('orders.get', { orderId }), salon);
    await atCounter(counter.run, orderId, salon);
    await syncAll();
    return a.run('orders.get', { orderId });
  }
  const move = (run, { id: orderId, lines }, { senior }) =>
    run('appointments.move', { orderId, start: at('15:00'), staffIds: { [lines[0].id]: senior } });
  const noShow = (run, { id: orderId }) => run('appointments.noShow', { orderId, feeMinor: 1000 });

  test.each([move, noShow])(
    'a checkout stands as it was rung up, and is flagged: %o',
    async (change) => {
      const order = await afterBoth(change, (run, orderId) =>
        run('cart.resume', { orderId }).then(() => pay(run)),
      );
      expect(order).toMatchObject({
        status: 'COMPLETED',
        scheduledAt: at('10:00'),
        totalMinor: 4000,
        paidMinor: 4000,
        flags: [{ code: 'booking_overtaken' }],
      });
      expect([order.isNoShow, order.lines[0].providers[0].name]).toEqual([undefined, 'Junior']);
    },
  );

  test('a move and the use of a package are both kept', async () => {
    expect(await afterBoth(move, useVisit)).toMatchObject({
      scheduledAt: at('15:00'),
      totalMinor: 0,
      lines: [{ redemption: { priceMinor: 6000 } }],
    });
  });
});

describe.each(DATABASES)('on %s', (database) => {
  const move = (run, orderId) => run('appointments.move', { orderId, start: at('11:00') });
  const cancel = (run, orderId) =>
    run('orders.move', { orderId, status: 'CANCELLED', note: 'Booked twice' });

  test.each([
    [move, [false, false]],
    [cancel, [false]],
  ])(
    'two offline tills that book one slot keep both bookings, flagged until: %o',
    async (settle, clashesAfter) => {
      const { a, b, syncAll } = await openShop(database);
      const salon = await stockSalon(a.run);
      await syncAll();
      await book(a.run, salon, '10:00');
      const orderId = await book(b.run, salon, '10:30');
      await syncAll();
      await syncAll();
      for (const { run } of [a, b]) {
        expect((await entriesOf(run)).map(({ isClashing }) => isClashing)).toEqual([true, true]);
        const { orders } = await run('orders.list', { view: 'flagged' });
        const clashing = { flags: [{ code: 'double_booked' }] };
        expect(orders).toMatchObject([clashing, clashing]);
      }

      await settle(a.run, orderId);
      expect((await entriesOf(a.run)).map(({ isClashing }) => isClashing)).toEqual(clashesAfter);
      await syncAll();
      for (const { run } of [a, b])
        expect((await run('orders.list', { view: 'flagged' })).count).toBe(0);
    },
  );
});

test('a new day off lists the provider’s bookings on that day', async () => {
  const { run, salon } = await openSalon();
  await book(run, salon, '10:00');
  await book(run, salon, '11:00', salon.senior);
  const staffId = salon.junior;
  expect(await run('appointments.stranded', { staffId })).toEqual([]);
  await run('appointments.setSchedule', {
    staffId,
    changes: [{ path: ['daysOff'], value: [{ id: 'off', from: DAY, to: DAY }] }],
  });
  expect(await run('appointments.stranded', { staffId })).toEqual([at('10:00')]);
});

test('a deposit above the bill is refused, and the message says what is due', async () => {
  const { run, salon } = await openSalon();
  const orderId = await book(run, salon, '10:00');
  await expect(deposit(run, orderId, 4001)).rejects.toMatchObject({
    code: 'deposit_too_large',
    message: expect.stringContaining('$40.00'),
  });
});
