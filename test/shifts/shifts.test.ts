import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import {
  addCard,
  addItem,
  closeShift,
  currentReport,
  pay,
  refundNow,
  sell,
  sendUnpaid,
  signIn,
} from '../support/cafe.ts';
import { openCafe } from '../support/shop.ts';

const enter = (run, kind, amountMinor, entryId = randomUUID()) =>
  run('shifts.cash', { entryId, kind, amountMinor, reason: 'Milk' });

test('expected cash allows for change, rounding, tips, refunds and cash moved by hand', async () => {
  const { run, menu } = await openCafe({ cashRoundingMinor: 5 });
  await closeShift(run);
  await run('shifts.open', { floatMinor: 10_000 });
  await expect(run('shifts.open', { floatMinor: 1 })).rejects.toThrow('open already');

  await run('cart.add', { itemId: await addItem(run, 'Lunch', 1003) });
  await pay(run, { tenderedMinor: 2000, tipMinor: 100 });
  await run('cart.add', { itemId: menu.burger });
  const byCard = await pay(run, { methodId: await addCard(run), tipMinor: 150 });
  await refundNow(run, byCard.orderId, { by: 'amount', amountMinor: 212 });
  const entryId = randomUUID();
  await Promise.all([enter(run, 'paidOut', 450, entryId), enter(run, 'paidOut', 450, entryId)]);
  await enter(run, 'paidIn', 2000);
  await enter(run, 'noSale', 0);

  const { id: shiftId } = await run('shifts.current');
  const count = {
    pieces: [
      { valueMinor: 2000, count: 6 },
      { valueMinor: 100, count: 4 },
    ],
    otherMinor: 20,
  };
  expect(await run('shifts.close', { shiftId, count })).toMatchObject({
    shift: { closed: { counter: 2 } },
    sales: { count: 2, totalMinor: 2203 },
    taken: [
      { name: 'Cash', amountMinor: 1105 },
      { name: 'Card', amountMinor: 1100 },
    ],
    tipsMinor: 250,
    roundingMinor: 4,
    // 100.00 + 11.05 - 2.10 - 4.50 + 20.00
    drawer: { expectedMinor: 12_445, countedMinor: 12_420, overMinor: -25 },
  });
  await expect(run('shifts.close', { shiftId, count })).rejects.toThrow('closed already');
});

test('a sale with no shift open opens one, and a tab counts in the shift in which it was paid', async () => {
  const { run, menu } = await openCafe();
  await run('cart.add', { itemId: menu.burger });
  const { orderId } = await sendUnpaid(run);
  expect((await closeShift(run)).sales.count).toBe(0);

  await run('cart.resume', { orderId });
  await pay(run);
  expect(await currentReport(run)).toMatchObject({
    shift: { floatMinor: 0 },
    sales: { count: 1 },
    drawer: { expectedMinor: 950 },
  });
});

test('a cashier cannot see the expected cash before counting the drawer', async () => {
  const { run, menu } = await openCafe();
  await run('staff.create', { name: 'Cashier', role: 'staff', pin: '1111' });
  await signIn(run, 'Cashier', '1111');
  await sell(run, menu.burger);

  const shift = await run('shifts.current');
  expect(Object.keys(shift).toSorted()).toEqual([
    'branchId',
    'closed',
    'entries',
    'floatMinor',
    'id',
    'opened',
    'prefix',
  ]);
  await expect(currentReport(run)).rejects.toThrow('needs a manager');
  await expect(run('printing.preview', { type: 'shift', shiftId: shift.id })).rejects.toThrow(
    'needs a manager',
  );
  expect((await closeShift(run, 900)).drawer.overMinor).toBe(-50);
});

test('a shift that is too old for the list of latest shifts is found by its day', async () => {
  const till = await openCafe();
  const { shift } = await closeShift(till.run);
  till.clockAheadMs = 2 * 86_400_000;
  for (let count = 0; count < 200; count += 1) {
    await till.run('shifts.open', { floatMinor: 0 });
    await closeShift(till.run);
  }
  const idsOf = async (input) => (await till.run('shifts.list', input)).map(({ id }) => id);
  expect(await idsOf({})).not.toContain(shift.id);
  expect(await idsOf({ day: shift.opened.at.slice(0, 10) })).toEqual([shift.id]);
});
