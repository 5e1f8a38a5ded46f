// Release 1's real programs trade with today's, and today's open the folders that release 1 wrote.
import { expect, test } from 'vitest';
import { dataOf } from '../support/api.ts';
import { DATABASES, newStorage, tempDir } from '../support/shop.ts';
import { serverBooks, tillBooks } from './books.ts';
import { builtRelease, RELEASE_1 } from './build-release.ts';
import { createStore, startServer, startTill, TODAY } from './programs.ts';
import {
  API_ORDER,
  closeShift,
  DELIVERED_COUNT,
  FLOAT_MINOR,
  openShift,
  orderThroughApi,
  pay,
  setUpShop,
  signIn,
  TRADE,
  trade,
} from './trade.ts';

const release1 = builtRelease(RELEASE_1);

async function expectSynced({ run }) {
  await expect
    .poll(() => run('sync.now'))
    .toMatchObject({ state: 'online', unsentCount: 0, parkedCount: 0 });
}

async function joinStore(build, server, dataDir = tempDir()) {
  const till = await startTill(build, dataDir);
  await till.run('setup.join', { address: server.url, code: server.command('pair').pairingCode });
  await expectSynced(till);
  return till;
}

/** Checks the till and the server against each other, and both against the expected figures. */
async function expectBooks(till, server, shop, expected) {
  await expectSynced(till);
  const books = await tillBooks(till.run, shop);
  expect(books).toMatchObject({ ...expected, paidMinor: expected.totalMinor });
  expect(await serverBooks(server.api, shop)).toEqual(books);
  const { orderCount, totalMinor } = expected;
  expect(server.command('status')).toMatchObject({ orderCount, totalMinor, parkedCount: 0 });
}

/** Shifts have no route in release 1, so a new till shows what the server holds of them. */
async function expectOnNewTill(build, server, shop, zReports) {
  const till = await joinStore(build, server);
  await signIn(till.run);
  expect(await tillBooks(till.run, shop)).toEqual(await serverBooks(server.api, shop));
  for (const { shift, sales, drawer } of zReports) {
    const report = await till.run('shifts.report', { shiftId: shift.id });
    expect(moneyIn(report.sales)).toEqual(moneyIn(sales));
    expect(drawerFigures(report.drawer)).toEqual(drawerFigures(drawer));
  }
}

const moneyIn = ({ count, taxMinor, tipMinor, totalMinor }) => [
  count,
  taxMinor,
  tipMinor,
  totalMinor,
];
const drawerFigures = ({ paidOutMinor, expectedMinor, countedMinor }) => [
  paidOutMinor,
  expectedMinor,
  countedMinor,
];

/** Counts exactly the cash that the drawer should hold, so the till must find no difference. */
async function expectShiftToBalance({ run }, { drawerMinor, totalMinor }) {
  const report = await closeShift(run, FLOAT_MINOR + drawerMinor);
  expect(report).toMatchObject({ sales: { totalMinor }, drawer: { overMinor: 0 } });
  return report;
}

async function tradeAcross(tillBuild, serverBuild, database) {
  const server = await startServer(
    serverBuild,
    createStore(serverBuild, await newStorage(database)),
  );
  const till = await joinStore(tillBuild, server);
  const shop = await setUpShop(till.run);
  await openShift(till.run);
  await trade(till.run, shop, 'Ada');
  const zReport = await expectShiftToBalance(till, TRADE);
  await expectSynced(till);

  await orderThroughApi(server.api, shop);
  await dataOf(server.api('POST /customers', { name: 'Web customer' }));
  const expected = {
    orderCount: TRADE.orderCount + 1,
    totalMinor: TRADE.totalMinor + API_ORDER.totalMinor,
    tipsMinor: TRADE.tipsMinor,
    refundedMinor: TRADE.refundedMinor,
    teaInStock: DELIVERED_COUNT - TRADE.teaCount - API_ORDER.teaCount,
    customers: ['Ada', 'Web customer'],
  };
  await expectBooks(till, server, shop, { ...expected, piePriceMinor: 1200 });
  await dataOf(server.api(`PATCH /items/${shop.pie}`, { priceMinor: 1300 }));
  await expectBooks(till, server, shop, { ...expected, piePriceMinor: 1300 });

  // A shop upgrades one till at a time, so each release must also read what the other one sold.
  await expectOnNewTill(serverBuild, server, shop, [zReport]);
}

test.each(DATABASES)('release 1’s till trades with today’s server on %s', (database) =>
  tradeAcross(release1, TODAY, database),
);

test('today’s till trades with release 1’s server', () => tradeAcross(TODAY, release1, 'SQLite'));

/** Trades once online and once with the server down, and is then killed in the middle of a sale. */
async function leaveUnfinished(store, tillDir) {
  const server = await startServer(release1, store);
  const till = await joinStore(release1, server, tillDir);
  const shop = await setUpShop(till.run);
  await openShift(till.run);
  await trade(till.run, shop, 'Ada');
  const zReport = await expectShiftToBalance(till, TRADE);
  await expectSynced(till);
  await orderThroughApi(server.api, shop);
  await server.stop();

  await openShift(till.run);
  await trade(till.run, shop, 'Grace');
  await till.run('cart.add', { itemId: shop.pie });
  await till.run('cart.park');
  await till.run('cart.add', { itemId: shop.tea, quantity: 3 });
  const shown = await unfinishedWork(till.run, shop);
  await till.kill();
  return { shop, zReport, shown, port: server.port };
}

async function unfinishedWork(run, shop) {
  return {
    books: await tillBooks(run, shop),
    shift: await run('shifts.current'),
    parked: await run('cart.parked'),
    view: await run('cart.view'),
    unsentCount: (await run('sync.status')).unsentCount,
  };
}

test.each(DATABASES)(
  'today’s programs open release 1’s data on %s, and finish and send its work',
  async (database) => {
    const store = createStore(release1, await newStorage(database));
    const tillDir = tempDir();
    const { shop, zReport, shown, port } = await leaveUnfinished(store, tillDir);
    expect(shown.unsentCount).toBeGreaterThan(TRADE.orderCount);
    expect(shown).toMatchObject({ parked: [{ totalMinor: 1320 }], view: { balanceMinor: 990 } });

    const till = await startTill(TODAY, tillDir);
    await signIn(till.run);
    expect(await unfinishedWork(till.run, shop)).toMatchObject(shown);

    await pay(till.run);
    await till.run('cart.unpark', { cartId: shown.parked[0].cart.id });
    await pay(till.run);
    const cartsMinor = shown.view.balanceMinor + shown.parked[0].totalMinor;
    const secondReport = await expectShiftToBalance(till, {
      drawerMinor: TRADE.drawerMinor + cartsMinor,
      totalMinor: TRADE.totalMinor + cartsMinor,
    });

    const server = await startServer(TODAY, store, port);
    await orderThroughApi(server.api, shop);
    await expectBooks(till, server, shop, {
      orderCount: 2 * (TRADE.orderCount + 1) + 2,
      totalMinor: 2 * (TRADE.totalMinor + API_ORDER.totalMinor) + cartsMinor,
      tipsMinor: 2 * TRADE.tipsMinor,
      refundedMinor: 2 * TRADE.refundedMinor,
      teaInStock: DELIVERED_COUNT - 2 * (TRADE.teaCount + API_ORDER.teaCount) - 3,
      customers: ['Ada', 'Grace'],
      piePriceMinor: 1200,
    });
    await expectOnNewTill(TODAY, server, shop, [zReport, secondReport]);
  },
);
