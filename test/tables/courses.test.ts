import { expect, onTestFinished, test, vi } from 'vitest';
import { pay } from '../support/cafe.ts';
import { addPrinter, forKitchen, startPrinter } from '../support/printer.ts';
import { openCafe } from '../support/shop.ts';
import { addCourses, boardOf, bumpAll, dine, floorOf, seat, sendTo } from './helpers.ts';

async function openKitchen() {
  const till = await openCafe();
  const printer = await startPrinter();
  onTestFinished(printer.stop);
  await addPrinter(till.run, printer.port, forKitchen('Pass', 'kitchen'));
  const tickets = async (count) => {
    await vi.waitFor(() => expect(printer.jobs).toHaveLength(count));
    return printer.jobs.map(({ strips }) =>
      strips.flatMap(({ text }) => text?.trim() || []).join(' / '),
    );
  };
  return { ...till, ...(await addCourses(till.run)), tickets };
}

const fire = (run, order) =>
  run('tables.fire', { orderId: order.id, lineIds: order.lines.map(({ id }) => id) });

test('a later course is held on boards and tickets, and reaches the kitchen once when fired', async () => {
  const { run, soup, steak, stationId, tickets } = await openKitchen();
  const order = await dine(
    run,
    '7',
    { ...steak, serving: { course: 2, seats: [2], allergens: ['peanuts'] } },
    soup,
  );
  expect(await boardOf(run, stationId)).toEqual([['Table 7', '1 Soup', '1 Steak held']]);
  expect((await run('kitchen.board')).allDay).toEqual([{ name: 'Soup', quantity: '1' }]);
  expect((await tickets(1))[0]).toMatch(
    /^Table 7 .*Course 1 \/ 1 x Soup.*Course 2 · HOLD \/ 1 x Steak \/ Seat 2 \/ ALLERGY: Peanuts/,
  );

  await bumpAll(run, stationId);
  expect(await boardOf(run, stationId)).toEqual([['Table 7', '1 Steak held']]);
  expect(await fire(run, order)).toEqual({ stationlessNames: [] });
  await expect(fire(run, order)).rejects.toMatchObject({ code: 'nothing_to_fire' });
  expect(await boardOf(run, stationId)).toEqual([['Table 7', '1 Steak fired']]);
  expect((await tickets(2))[1]).toMatch(
    /^FIRE \/ Table 7 .*Course 2 \/ 1 x Steak \/ Seat 2 \/ ALLERGY: Peanuts/,
  );
});

test('marking a whole order ready does not make its held dishes', async () => {
  const { run, soup, steak } = await openKitchen();
  const order = await dine(run, '7', soup, steak);
  for (const status of ['CONFIRMED', 'PREPARING', 'READY', 'COMPLETED'])
    await run('orders.move', { orderId: order.id, status });
  await fire(run, order);
  expect(await boardOf(run)).toEqual([['Table 7', '1 Steak fired']]);
});

test('a dish joins its held course, but goes at once if it is ordered after that was fired', async () => {
  const { run, soup, steak } = await openKitchen();
  const { id } = await dine(run, '7', soup, steak);
  const joined = await sendTo(run, id, steak, { ...steak, serving: { course: 2, isHeld: false } });
  expect(joined.lines.map(({ isHeld }) => isHeld)).toEqual([undefined, true, true, undefined]);
  await fire(run, joined);
  expect((await sendTo(run, id, steak)).lines.some(({ isHeld }) => isHeld)).toBe(false);
});

test('firing a dish that no station makes says so, and the whole kitchen still gets it', async () => {
  const { run, menu, soup } = await openKitchen();
  const order = await dine(run, '7', soup, { itemId: menu.burger, serving: { course: 2 } });
  expect(await fire(run, order)).toEqual({ stationlessNames: ['Burger'] });
  expect(await boardOf(run)).toEqual([['Table 7', '1 Soup', '1 Burger fired']]);
});

test('paying a bill fires what is still held, and writing one off does not', async () => {
  const { run, soup, steak, stationId } = await openKitchen();
  const [paid, left] = [await dine(run, '1', soup, steak), await dine(run, '2', soup, steak)];
  await bumpAll(run, stationId);
  await run('cart.resume', { orderId: paid.id });
  await pay(run);
  await run('bills.writeOff', { orderId: left.id, balanceMinor: 3200, reason: 'Left' });
  expect(await boardOf(run, stationId)).toEqual([['Table 1', '1 Steak fired']]);
});

test('the kitchen is told of a move, and makes nothing again', async () => {
  const { run, soup, steak, stationId, tickets } = await openKitchen();
  const first = await dine(run, '1', soup, steak);
  await bumpAll(run, stationId);
  await fire(run, first);
  const toOrderId = await seat(run, '2');
  await run('tables.merge', { orderId: first.id, toOrderId });
  expect(await boardOf(run, stationId)).toEqual([['Table 2', '1 Steak fired']]);
  const moved = (await tickets(3))[2];
  expect(moved).toMatch(/^MOVED \/ Table 2 \/ Was for Table 1. Do not make again.*1 x Steak/);
  expect(moved).not.toContain('Soup');

  await run('tables.move', { orderId: toOrderId, table: '9' });
  expect((await tickets(4))[3]).toMatch(/^MOVED \/ Table 9 \/ Was for Table 2/);
});

test('served dishes that go onto a new bill do not come up on the board', async () => {
  const { run, soup, stationId } = await openKitchen();
  const { id: orderId, lines } = await dine(run, '1', { ...soup, quantity: 2 });
  await bumpAll(run, stationId);
  await run('tables.markServed', { orderId, lineIds: [lines[0].id] });
  await run('tables.addBill', { orderId, portions: [{ lineId: lines[0].id, quantity: '1' }] });
  expect(await boardOf(run)).toEqual([]);
  expect((await floorOf(run)).map(({ state }) => state)).toEqual(['ordered', 'ordered']);
});

test.each(['void', 'comp', 'move'])(
  'a %s that leaves a part-paid bill paid up fires what is held',
  async (way) => {
    const { run } = await openCafe();
    const { soup, steak } = await addCourses(run);
    const { id: orderId, lines } = await dine(run, '1', soup, steak);
    await run('cart.resume', { orderId });
    await pay(run, { amountMinor: 2400 });
    const portion = { lineId: lines[0].id, quantity: '1' };
    if (way === 'move') await run('tables.addBill', { orderId, portions: [portion] });
    else
      await run(way === 'void' ? 'orders.void' : 'bills.comp', {
        orderId,
        ...portion,
        reason: 'Cold',
      });
    expect((await boardOf(run)).flat()).toContain('1 Steak fired');
  },
);
