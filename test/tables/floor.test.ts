import { expect, test } from 'vitest';
import { orderOf, printed, stockOf } from '../corrections/helpers.ts';
import { reportOf } from '../reports/helpers.ts';
import { addItem, create, currentReport, pay, signIn } from '../support/cafe.ts';
import { openCafe, openShop } from '../support/shop.ts';
import { addCourses, boardOf, bumpAll, dine, floorOf, seat, sendTo } from './helpers.ts';
import { seatShares } from '../../src-shared/orders/seat-shares.ts';
import { withMoreTables } from '../../src-shared/tables/room.ts';

const refusedAs = (code) => ({ code });

test('a table goes from seated to ordered, food ready, bill printed and free', async () => {
  const { run } = await openCafe();
  const { soup, stationId } = await addCourses(run);
  const stateOf = async () => (await floorOf(run))[0]?.state ?? 'free';
  const orderId = await seat(run, '4', 3);
  expect(await floorOf(run)).toMatchObject([
    { table: '4', guests: 3, waiter: { name: 'Owner' }, state: 'seated', balanceMinor: 0 },
  ]);

  const { lines } = await sendTo(run, orderId, soup);
  expect(await stateOf()).toBe('ordered');
  await bumpAll(run, stationId);
  expect(await stateOf()).toBe('ready');
  await run('tables.markServed', { orderId, lineIds: [lines[0].id] });
  expect([await stateOf(), await boardOf(run)]).toEqual(['ordered', []]);

  await run('tables.printBill', { orderId });
  expect(await stateOf()).toBe('billed');
  await sendTo(run, orderId, soup);
  expect(await stateOf()).toBe('ordered');
  await run('cart.resume', { orderId });
  await pay(run);
  expect(await stateOf()).toBe('free');
});

test('a second person who opens a seated table gets its bill, and the day has its covers once', async () => {
  const till = await openCafe();
  const orderId = await seat(till.run, '4', 3);
  expect(await seat(till.run, '4', 4)).toBe(orderId);
  expect(await floorOf(till.run)).toMatchObject([{ guests: 3 }]);
  expect((await reportOf(till, 'tables')).at(-1)).toMatchObject({ Parties: 1, Covers: 3 });
});

test('a table that was seated by mistake is freed with no sale and no cover', async () => {
  const till = await openCafe();
  const { run, menu } = till;
  const orderId = await seat(run, '4');
  await run('tables.vacate', { orderId });
  await run('tables.vacate', { orderId });
  expect([await floorOf(run), await reportOf(till, 'tables')]).toEqual([[], []]);
  expect((await currentReport(run)).sales.count).toBe(0);

  const { id } = await dine(run, '4', { itemId: menu.beer });
  await expect(run('tables.vacate', { orderId: id })).rejects.toMatchObject(
    refusedAs('bill_not_empty'),
  );
});

test('a table that has had only free water stays taken', async () => {
  const { run } = await openCafe();
  await dine(run, '4', { itemId: await addItem(run, 'Tap water', 0) });
  expect(await floorOf(run)).toMatchObject([{ table: '4', state: 'ordered' }]);
});

test('a party moves with all of its bills, but not onto another party', async () => {
  const { run, menu } = await openCafe();
  const { id: orderId } = await dine(run, '1', { itemId: menu.beer });
  await run('tables.addBill', { orderId });
  await seat(run, '2');
  await expect(run('tables.move', { orderId, table: '2' })).rejects.toMatchObject(
    refusedAs('table_taken'),
  );
  await run('tables.move', { orderId, table: '3' });
  expect((await floorOf(run)).map(({ table, guests }) => [table, guests])).toEqual([
    ['3', 2],
    ['3', 0],
    ['2', 2],
  ]);
});

test('a tab is opened once for a name, and a round is repeated at today’s price', async () => {
  const { run, menu } = await openCafe();
  const orderId = await run('tables.openTab', { tabName: 'Red hat' });
  expect(await run('tables.openTab', { tabName: 'red hat' })).toBe(orderId);
  await sendTo(run, orderId, { itemId: menu.beer, quantity: 2 });
  await run('records.update', {
    kind: 'items',
    id: menu.beer,
    changes: [{ path: ['variants', 'only', 'priceMinor'], value: 600 }],
  });
  await run('cart.resume', { orderId });
  expect((await run('cart.repeatRound')).balanceMinor).toBe(1000 + 1200);
});

test('a charge for large parties comes by itself, also when the party grows', async () => {
  const { run, menu } = await openCafe();
  await create(run, 'fees', { name: 'Large party', percent: '18', fromGuests: 6 });
  const beers = { itemId: menu.beer, quantity: 10 };
  expect((await sendTo(run, await seat(run, '1', 6), beers)).feeMinor).toBe(900);
  const { id: orderId, feeMinor } = await sendTo(run, await seat(run, '2', 5), beers);
  expect(feeMinor).toBe(0);
  await run('tables.setGuests', { orderId, guests: 6 });
  expect((await orderOf(run, orderId)).feeMinor).toBe(900);
});

test('only its waiter hands a table over without a manager, and it is logged', async () => {
  const { run } = await openCafe();
  const staffId = await run('staff.create', { name: 'Waiter', role: 'staff', pin: '1111' });
  const [orderId, otherId] = [await seat(run, '1'), await seat(run, '2')];
  await run('tables.handOver', { orderId, staffId });
  expect(await run('audit.list', {})).toMatchObject([
    { kind: 'handedOver', subject: 'Owner → Waiter' },
  ]);
  await signIn(run, 'Waiter', '1111');
  await expect(run('tables.handOver', { orderId: otherId, staffId })).rejects.toMatchObject(
    refusedAs('not_permitted'),
  );
});

test('a waiter cannot take another’s dishes, and so their tips, onto their own table', async () => {
  const { run, menu, till } = await openCafe();
  await run('staff.create', { name: 'Waiter', role: 'staff', pin: '1111' });
  const { id: orderId } = await dine(run, '1', { itemId: menu.beer });
  await signIn(run, 'Waiter', '1111');
  const { error } = await till.run('tables.merge', { orderId, toOrderId: await seat(run, '2') });
  expect(error).toMatchObject({
    code: 'not_permitted',
    approvable: 'takeOverTables',
  });
});

test('a bill splits by seat to the cent, with a shared dish and a charge', async () => {
  const { run, menu } = await openCafe();
  await create(run, 'fees', { name: 'Service', percent: '10', addedWhen: 'dineIn' });
  const pizza = await addItem(run, 'Pizza', 1000);
  const at = (...seats) => ({ serving: { seats } });
  const { id: orderId } = await sendTo(
    run,
    await seat(run, '1', 3),
    { itemId: menu.beer, ...at(1) },
    { itemId: menu.water, ...at(2) },
    { itemId: pizza, ...at(1, 2, 3) },
  );
  // The seats had 8.34, 5.33 and 3.33, and a tenth is added to that.
  expect(await printed(run, { type: 'receipt', orderId })).toEqual(
    expect.arrayContaining(['Seat 1 9.18', 'Seat 2 5.86', 'Seat 3 3.66']),
  );

  await run('cart.resume', { orderId });
  await pay(run, { amountMinor: 586, seat: 2, tipMinor: 100 });
  const rest = await printed(run, { type: 'receipt', orderId });
  expect(rest.filter((row) => row.startsWith('Seat ') && row.includes('.'))).toEqual([
    'Seat 1 9.18',
    'Seat 3 3.66',
  ]);
});

test('a table’s name is used once, and tables do not overlap', async () => {
  const { run } = await openCafe();
  const { branchId } = await run('app.status');
  const tables = withMoreTables([], {
    ids: Array.from({ length: 12 }, (_, at) => `t${at}`),
    seats: 4,
    takenNames: [],
  });
  expect(tables.map(({ name }) => name).join()).toBe('1,2,3,4,5,6,7,8,9,10,11,12');
  const id = await create(run, 'rooms', { name: 'Inside', branchId, tables });
  const change = (name, value) =>
    run('records.update', {
      kind: 'rooms',
      id,
      changes: [{ path: ['tables', 't0', name], value }],
    });
  await expect(change('name', '2')).rejects.toMatchObject(refusedAs('table_name_taken'));
  await expect(change('column', 5)).rejects.toMatchObject(refusedAs('table_does_not_fit'));
  await expect(
    create(run, 'rooms', { name: 'Outside', branchId, tables: tables.slice(0, 1) }),
  ).rejects.toMatchObject(refusedAs('table_name_taken'));
});

test('what is left of a dish reaches another till, and falls as it is sent', async () => {
  const { a, b, menu, syncAll } = await openShop();
  await a.run('catalog.setLeft', { itemId: menu.burger, count: 3 });
  await syncAll();
  await dine(b.run, '1', { itemId: menu.burger });
  await syncAll();
  expect(await stockOf(a.run, menu.burger)).toBe(2000);
  expect(await b.run('catalog.item', { itemId: menu.burger })).toMatchObject({
    tracksStock: true,
    lowStock: '3',
  });
});

test('a seat whose dish was paid by item owes nothing in a split by seat', async () => {
  const { run, menu } = await openCafe();
  const beersOn = (place, quantity) => ({
    itemId: menu.beer,
    quantity,
    serving: { seats: [place] },
  });
  const { id: orderId, lines } = await dine(run, '1', beersOn(1, 3), beersOn(2, 2), beersOn(3, 1));
  await run('cart.resume', { orderId });
  await pay(run, { amountMinor: 1500, covers: [{ lineId: lines[0].id, quantity: '3' }] });
  expect(seatShares(await run('cart.resume', { orderId }))).toEqual([
    { seat: 2, dueMinor: 1000 },
    { seat: 3, dueMinor: 500 },
  ]);
});
