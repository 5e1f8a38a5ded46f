import { expect, test } from 'vitest';
import { printerOn } from '../printing/helpers.ts';
import { payCash, refundNow, sell, sendUnpaid } from '../support/cafe.ts';
import { paperOf } from '../support/paper.ts';
import { addPrinter, forKitchen } from '../support/printer.ts';
import { openCafe, openShop } from '../support/shop.ts';
import { advance, stockStations, ticketsOn } from './helpers.ts';

const MINUTE_MS = 60_000;

async function openKitchen() {
  const till = await openCafe({ autoLockMinutes: 0 });
  return Object.assign(till, await stockStations(till.run));
}

async function sendMeal({ run, cola, steak }) {
  await run('cart.add', { itemId: cola, quantity: 2 });
  await run('cart.add', { itemId: steak, note: 'Rare' });
  return (await sendUnpaid(run)).orderId;
}

async function changeMeal({ run, steak }, orderId) {
  const { lines } = await run('orders.get', { orderId });
  await run('cart.resume', { orderId });
  await run('cart.add', { itemId: steak });
  await sendUnpaid(run);
  await run('orders.void', { orderId, lineId: lines[0].id, quantity: '1', reason: 'Spilt' });
}

async function recall(run, stationId = null) {
  const { orderId, action } = (await run('kitchen.board', { stationId })).recall;
  await run('kitchen.tap', { orderId, action, stationId });
}

const linesOf = ({ lines }) => lines.map(({ quantity, name, mark }) => [quantity, name, mark]);

test('a ticket ages, marks added and voided lines, and adds to the all-day counts', async () => {
  const till = await openKitchen();
  await sell(till.run, till.crisps);
  await changeMeal(till, await sendMeal(till));

  const { tickets, allDay } = await till.run('kitchen.board');
  expect(tickets.map(linesOf)).toEqual([
    [
      ['1', 'Cola', null],
      ['1', 'Steak', null],
      ['1', 'Steak', 'added'],
      ['1', 'Cola', 'voided'],
    ],
  ]);
  expect(allDay).toEqual([
    { name: 'Steak', quantity: '2' },
    { name: 'Cola', quantity: '1' },
  ]);
  for (const [minutes, urgency] of [
    [4, 'calm'],
    [5, 'slow'],
    [10, 'late'],
  ]) {
    till.clockAheadMs = minutes * MINUTE_MS;
    expect(await ticketsOn(till.run)).toMatchObject([{ ageMinutes: minutes, urgency }]);
  }
});

test('a scheduled order comes up when it is time to start on it', async () => {
  const till = await openKitchen();
  await till.run('cart.add', { itemId: till.steak });
  await till.run('cart.setDetails', {
    scheduledAt: new Date(Date.now() + 60 * MINUTE_MS).toISOString(),
  });
  await payCash(till.run);

  till.clockAheadMs = 39 * MINUTE_MS;
  expect(await till.run('kitchen.board')).toMatchObject({
    tickets: [],
    allDay: [],
    upcoming: [{}],
  });
  till.clockAheadMs = 40 * MINUTE_MS;
  expect(await till.run('kitchen.board')).toMatchObject({
    tickets: [{ urgency: 'calm' }],
    upcoming: [],
  });
});

test('a round that is added to a finished order is due now, even if the order was scheduled', async () => {
  const till = await openKitchen();
  await till.run('cart.setDetails', {
    scheduledAt: new Date(Date.now() + 10 * MINUTE_MS).toISOString(),
  });
  const orderId = await sendMeal(till);
  for (let step = 0; step < 3; step += 1) await advance(till.run);
  await till.run('cart.resume', { orderId });
  await till.run('cart.add', { itemId: till.steak });
  await sendUnpaid(till.run);
  const [{ ageMinutes }] = (await till.run('kitchen.board')).tickets.filter(({ lines }) =>
    lines.some(({ mark }) => mark === 'added'),
  );
  expect(ageMinutes).toBe(0);
});

test('a wrong tap can be recalled, even on a completed order, and the timeline keeps the tap and the recall', async () => {
  const till = await openKitchen();
  const { orderId } = await sell(till.run, till.steak);
  for (let step = 0; step < 4; step += 1) await advance(till.run);
  expect(await ticketsOn(till.run)).toEqual([]);

  await recall(till.run);
  await recall(till.run);
  expect(await till.run('kitchen.board')).toMatchObject({
    tickets: [{ lane: 'PREPARING' }],
    allDay: [{ name: 'Steak' }],
  });
  const { timeline } = await till.run('orders.get', { orderId });
  expect(
    timeline.slice(-4).map(({ kind, status, staffName }) => `${kind} ${status} ${staffName}`),
  ).toEqual([
    'status READY Owner',
    'status COMPLETED Owner',
    'recall READY Owner',
    'recall PREPARING Owner',
  ]);
});

test('each station sees its own lines, and the order is ready when the last has finished', async () => {
  const till = await openKitchen();
  const { run, bar, grill } = till;
  await sendMeal(till);
  expect((await ticketsOn(run, bar)).map(linesOf)).toEqual([[['2', 'Cola', null]]]);

  await advance(run, bar);
  expect(await ticketsOn(run, bar)).toEqual([]);
  expect(await ticketsOn(run)).toMatchObject([
    { lane: 'PREPARING', lines: [{ mark: 'made' }, { mark: null }] },
  ]);
  await advance(run, grill);
  expect(await ticketsOn(run)).toMatchObject([{ lane: 'READY' }]);

  await recall(run, grill);
  expect(await ticketsOn(run, grill)).toHaveLength(1);
  expect(await ticketsOn(run)).toMatchObject([{ lane: 'PREPARING' }]);
});

test('each station’s printer prints its own lines, additions, voids and cancellations', async () => {
  const till = await openKitchen();
  const [bar, grill] = [await printerOn(), await printerOn()];
  await addPrinter(till.run, bar.port, forKitchen('Bar', till.bar));
  await addPrinter(till.run, grill.port, forKitchen('Grill', till.grill));
  await sell(till.run, till.crisps);
  const orderId = await sendMeal(till);
  await changeMeal(till, orderId);
  await till.run('orders.move', { orderId, status: 'CANCELLED', note: 'Left' });

  await Promise.all([bar.job(3), grill.job(3)]);
  const gist = ({ text }) => text.match(/ADDED|VOIDED|CANCELLED|\d x \w+|Rare/g).join(', ');
  expect(bar.jobs.map(gist)).toEqual(['2 x Cola', 'VOIDED, 1 x Cola', 'CANCELLED, 1 x Cola']);
  expect(grill.jobs.map(gist)).toEqual([
    '1 x Steak, Rare',
    'ADDED, 1 x Steak',
    'CANCELLED, 1 x Steak, Rare, 1 x Steak',
  ]);
  paperOf(grill.jobs[2], 42, 'ticket');
});

test('a refund of part of an order, and a changed note, reach the board and the paper', async () => {
  const till = await openKitchen();
  const { run } = till;
  const printer = await printerOn();
  await addPrinter(run, printer.port, forKitchen('Grill', till.grill));
  await run('records.delete', { kind: 'stations', id: till.grill });
  const { cart } = await run('cart.add', { itemId: till.steak, quantity: 3 });
  const { orderId } = await sendUnpaid(run);
  await run('cart.resume', { orderId });
  await run('cart.setDetails', { note: 'Nut allergy' });
  await payCash(run);
  await refundNow(run, orderId, {
    by: 'lines',
    portions: [{ lineId: cart.lines[0].id, quantity: '2' }],
  });

  expect((await ticketsOn(run)).map(linesOf)).toEqual([
    [
      ['1', 'Steak', null],
      ['2', 'Steak', 'voided'],
    ],
  ]);
  expect((await printer.job(3)).text).toMatch(/VOIDED[^]*2 x Steak/);
  expect(printer.jobs[1].text).toMatch(/CHANGED[^]*Nut allergy/);
});

test('a scheduled order comes up on time, even if it is confirmed, added to, and followed by 200 others', async () => {
  const till = await openKitchen();
  const { run, grill } = till;
  await run('cart.setDetails', {
    scheduledAt: new Date(Date.now() + 600 * MINUTE_MS).toISOString(),
  });
  await run('cart.add', { itemId: till.cola });
  const { orderId } = await sendUnpaid(run);
  await run('orders.move', { orderId, status: 'CONFIRMED' });
  await run('cart.resume', { orderId });
  await sell(run, till.steak);
  for (let sale = 0; sale < 200; sale += 1) await sell(run, till.cola);

  expect(await ticketsOn(run, grill)).toEqual([]);
  till.clockAheadMs = 585 * MINUTE_MS;
  expect(await ticketsOn(run, grill)).toMatchObject([{ orderId, urgency: 'calm' }]);
});

test('voiding the last line that is still to be made makes the order ready', async () => {
  const till = await openKitchen();
  const orderId = await sendMeal(till);
  await advance(till.run, till.bar);
  const { lines } = await till.run('orders.get', { orderId });
  await till.run('orders.void', {
    orderId,
    lineId: lines[1].id,
    quantity: '1',
    reason: 'None left',
  });
  expect(await ticketsOn(till.run)).toMatchObject([{ lane: 'READY' }]);
});

test('a recall on one till reopens an order that a station on another till made ready', async () => {
  const { a, b, syncAll } = await openShop();
  const menu = await stockStations(a.run);
  await sendMeal({ ...menu, run: a.run });
  await syncAll();
  await advance(a.run, menu.bar);
  await advance(b.run, menu.grill);
  await syncAll();
  await recall(a.run, menu.bar);
  await syncAll();
  expect(await ticketsOn(b.run)).toMatchObject([
    { lane: 'PREPARING', lines: [{ mark: null }, { mark: 'made' }] },
  ]);
});

test('an order whose every line has been voided leaves the board', async () => {
  const { run, steak } = await openKitchen();
  await run('cart.add', { itemId: steak });
  const { orderId } = await sendUnpaid(run);
  expect(await ticketsOn(run)).toHaveLength(1);

  const [{ id: lineId }] = (await run('orders.get', { orderId })).lines;
  await run('orders.void', { orderId, lineId, quantity: '1', reason: 'Left' });
  expect(await ticketsOn(run)).toEqual([]);
});
