import { setTimeout as delay } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { chanceFrom } from '../simulation/chance.ts';
import { pay, signIn } from '../support/cafe.ts';
import { freePort } from '../support/ports.ts';
import { commandsOf, startEvertill, initServer } from '../support/processes.ts';
import { apiOf, dataOf, nextLinkOf } from '../support/api.ts';
import { openCafe, tempDir } from '../support/shop.ts';

const TILL_KILLS = Number(process.env.EVERTILL_KILLS ?? 25);
const SERVER_EVERY = 5;

/** Sells until the till dies. Each line's note tells it from every other. */
async function sellUntilKilled(run, itemId, tally) {
  for (;;) {
    const note = String((tally.lineCount += 1));
    tally.isPaying = false;
    await run('cart.add', { itemId, note });
    tally.isPaying = true;
    const { number } = await pay(run);
    tally.confirmed.push(`${number} ${note}`);
  }
}

async function everyOrder(api) {
  const orders = [];
  for (let link = '/orders?limit=100'; link;) {
    const page = await api(`GET ${link}`);
    orders.push(...(await dataOf(page)));
    link = nextLinkOf(page);
  }
  return orders;
}

test(`${TILL_KILLS} kills of a till, and a fifth as many of its server, lose and double nothing`, async () => {
  const chance = chanceFrom(1);
  const serverFlags = ['--data', tempDir()];
  const { apiKey, pairingCode } = initServer(...serverFlags);
  const port = String(await freePort());
  const startServer = () =>
    startEvertill('server', '--port', port, '--rate-limit', '0', ...serverFlags);
  let server = await startServer();
  onTestFinished(() => server.kill());
  const cafe = await openCafe();
  await cafe.run('sync.pair', { address: server.url, code: pairingCode });
  await cafe.till.close();

  const tally = { lineCount: 0, confirmed: [], isPaying: false, midPayment: 0, midSync: 0 };
  for (let kill = 1; kill <= TILL_KILLS; kill += 1) {
    const till = await startEvertill('till', '--no-open', '--data', cafe.dataDir);
    const run = commandsOf(till.url);
    onTestFinished(till.kill);
    await signIn(run);
    const ended = sellUntilKilled(run, cafe.menu.water, tally).catch((error) => error);
    const wantedCount = tally.confirmed.length + chance.between(0, 6);
    await vi.waitUntil(() => tally.confirmed.length >= wantedCount, {
      interval: 1,
      timeout: 60_000,
    });
    const isServersTurn = kill % SERVER_EVERY === 0;
    if (isServersTurn) await server.kill();
    await delay(chance.between(0, 20));
    await till.kill();
    // A refusal would have a code. Only the dead socket may end the selling.
    expect((await ended).code).toBeUndefined();
    tally.midPayment += Number(tally.isPaying);
    await cafe.open();
    tally.midSync += Number((await cafe.run('sync.status')).unsentCount > 0);
    await cafe.till.close();
    if (isServersTurn) server = await startServer();
  }

  await cafe.open();
  await signIn(cafe.run);
  expect(await cafe.sync()).toMatchObject({ state: 'online', unsentCount: 0 });
  expect((await cafe.run('backups.check')).problems).toEqual([]);
  const orders = await everyOrder(apiOf({ url: server.url, apiKey }));
  const lines = orders.flatMap(({ orderId, items }) => items.map(({ notes }) => [orderId, notes]));
  const onServer = new Set(lines.map((line) => line.join(' ')));
  expect(tally.confirmed.filter((sale) => !onServer.has(sale))).toEqual([]);
  expect(new Set(lines.map(([, note]) => note)).size).toBe(lines.length);
  const counters = orders
    .map(({ orderId }) => Number(orderId.split('-')[1]))
    .toSorted((left, right) => left - right);
  expect(counters).toEqual(counters.map((_, index) => index + 1));
  expect(await cafe.run('orders.list')).toMatchObject({
    count: orders.length,
    totalMinor: lines.length * 200,
  });
  expect(Math.min(tally.midPayment, tally.midSync)).toBeGreaterThan(0);
  console.log(
    `${tally.confirmed.length} sales were confirmed and ${orders.length} stored. ${tally.midPayment} kills came during a payment, and ${tally.midSync} with sales unacknowledged.`,
  );
});
