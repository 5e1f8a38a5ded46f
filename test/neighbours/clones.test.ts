import { cpSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { closeShift, sell, signIn } from '../support/cafe.ts';
import { openTill, tempDir } from '../support/shop.ts';
import { expectToFollow, openHostedShop, serverOf, takeOver, totalsOf } from './hosted-street.ts';
import { syncAll } from './street.ts';

/** Every folder looks the same to the till, as it does on a cloned disk. */
const ON_ONE_DISK = {
  syncsInBackground: true,
  environment: { homeOf: () => ({ inode: '1', createdAt: '1', computer: 'shop' }) },
};

/** Tests have one address, so the clone is told to take any free port, as if it had its own. */
function cloneOf({ dataDir }) {
  const clone = tempDir();
  cpSync(dataDir, clone, { recursive: true });
  const db = new Sqlite(join(clone, 'till.db'));
  db.exec(`update tillState set value = '{"port":0}' where key = 'hosting'`);
  db.close();
  return clone;
}

async function start(dataDir) {
  const till = await openTill({ ...ON_ONE_DISK, dataDir });
  await signIn(till.run);
  return till;
}

async function reopen(till) {
  await till.open();
  await signIn(till.run);
}

const isHosting = async ({ run }) => (await run('sync.status')).hosting !== null;

test('a clone that starts beside the host becomes a new till before it sells', async () => {
  const { host, guests, menu } = await openHostedShop(1, ON_ONE_DISK);
  await sell(host.run, menu.water);
  await host.till.close();
  const image = cloneOf(host);
  await reopen(host);

  const clone = await start(image);
  expect(await clone.run('sync.status')).toMatchObject({ formerPrefix: expect.any(String) });
  await sell(clone.run, menu.water, 2);
  await sell(host.run, menu.water, 3);

  for (const till of [host, ...guests]) await expectToFollow(till, clone);
  await syncAll(clone, host, ...guests);
  for (const till of [clone, host, ...guests])
    expect(await totalsOf(till)).toEqual([200, 400, 600]);
  expect((await closeShift(host.run, 800)).drawer).toMatchObject({ expectedMinor: 800 });
  expect((await closeShift(clone.run, 400)).drawer).toMatchObject({ expectedMinor: 400 });
});

test('a host and its clone that both run are told of each other by a third till', async () => {
  const { host, guests, menu } = await openHostedShop(1, ON_ONE_DISK);
  const [guest] = guests;
  for (const { till } of [guest, host]) await till.close();
  const clone = await start(cloneOf(host));
  await sell(clone.run, menu.water);
  await reopen(host);
  await sell(host.run, menu.water, 2);
  expect([await isHosting(host), await isHosting(clone)]).toEqual([true, true]);

  await reopen(guest);

  const tills = [host, clone, guest];
  for (const till of tills) await expect.poll(() => totalsOf(till)).toEqual([200, 400]);
  await expect
    .poll(async () => (await Promise.all(tills.map(isHosting))).filter(Boolean))
    .toHaveLength(1);
  const statuses = await Promise.all(tills.map(({ run }) => run('sync.status')));
  expect(new Set(statuses.map(({ prefix }) => prefix)).size).toBe(3);
});

test('a till that pairs with its own clone does not shut that host out', async () => {
  const { host, guests, menu } = await openHostedShop(1, ON_ONE_DISK);
  const [guest] = guests;
  for (const { till } of [host, guest]) await till.close();
  const clone = await start(cloneOf(guest));
  await reopen(guest);
  await sell(guest.run, menu.water);
  await takeOver(clone);
  await sell(clone.run, menu.water, 2);
  await clone.sync();

  const { url: address, newCode } = await serverOf(clone);
  const pairing = { address, code: await newCode() };
  await expect(guest.run('sync.pair', pairing)).rejects.toThrow('cloned from the till that hosts');
  await guest.run('sync.pair', pairing);

  await expectToFollow(guest, clone);
  await syncAll(guest, clone);
  expect(await clone.sync()).toMatchObject({ state: 'online', unsentCount: 0 });
  for (const till of [guest, clone]) expect(await totalsOf(till)).toEqual([200, 400]);
});
