import { expect, test } from 'vitest';
import { startServer, startTill, TODAY } from '../releases/programs.ts';
import { addItem, closeShift, ordersOf, sell, signIn } from '../support/cafe.ts';
import { tempDir } from '../support/shop.ts';
import { expectSynced, startShop } from './cut-off-shop.ts';

const buyer = { name: 'Bookshop', address: '', taxNumber: '' };

/** Sells, invoices, closes the shift with the right cash, and returns the shift's id. */
async function tradeAndClose(run, itemId, countedMinor = 5000) {
  const { orderId } = await sell(run, itemId);
  await run('orders.invoice', { orderId, buyer });
  const { id } = await run('shifts.current');
  await closeShift(run, countedMinor);
  return id;
}

test('a mid-shift backup restored on a new computer changes no Z report and repeats no number', async () => {
  const shop = await startShop();
  const itemId = await addItem(shop.a.run, 'Hamper', 5000);
  await sell(shop.a.run, itemId);
  const { file } = TODAY.evertillJson('backup', '--data', shop.folders.a, '--to', tempDir());
  const oldShiftId = await tradeAndClose(shop.a.run, itemId, 10_000);
  await expectSynced(shop.a, shop.b);
  const closedReport = await shop.b.run('shifts.report', { shiftId: oldShiftId });
  await shop.cutOff();

  const newDir = tempDir();
  TODAY.evertillJson('restore', file, '--data', newDir);
  const { run } = await startTill(TODAY, newDir);
  await signIn(run);
  const shiftIds = [await tradeAndClose(run, itemId), await tradeAndClose(run, itemId)];
  await startServer(TODAY, shop.store, shop.server.port);
  await expectSynced({ run });

  expect(await run('shifts.report', { shiftId: oldShiftId })).toMatchObject({
    shift: closedReport.shift,
    drawer: closedReport.drawer,
  });
  for (const shiftId of shiftIds)
    expect((await run('shifts.report', { shiftId })).drawer).toMatchObject({
      expectedMinor: 5000,
      countedMinor: 5000,
    });
  const orders = await ordersOf(run);
  const numbers = [
    ...orders.map(({ number }) => number),
    ...orders.flatMap(({ invoices }) =>
      invoices.map(({ prefix, counter }) => `invoice ${prefix} ${counter}`),
    ),
    ...(await run('shifts.list')).map(({ prefix, closed }) => `Z ${prefix} ${closed.counter}`),
  ];
  expect(new Set(numbers).size).toBe(4 + 3 + 3);
  expect(orders.flatMap(({ flags }) => flags)).toEqual([]);
});
