import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { COMMANDS } from '../../src-shared/commands/table.ts';
import { COUNTRIES } from '../../src-shared/settings/countries.ts';
import { Till } from '../../src-main/till.ts';
import { ordersOf, sell, setUpStore } from '../support/cafe.ts';
import { openCafe, openTill } from '../support/shop.ts';

async function sellDemoEspresso(run) {
  const [espresso] = await run('catalog.items', { search: 'espresso' });
  return sell(run, espresso.id);
}

test('every country’s defaults make a valid store', () => {
  for (const { taxName, taxPercent, taxInclusive, ...settings } of COUNTRIES) {
    const tax = taxPercent
      ? { name: taxName, ratePercent: taxPercent, inclusive: taxInclusive }
      : null;
    const input = {
      settings: { name: 'Shop', ...settings },
      tax,
      owner: { name: 'Owner', pin: '4321' },
    };
    expect(
      COMMANDS['setup.createStore'].input.safeParse(input).error,
      settings.country,
    ).toBeUndefined();
  }
});

test('a store is set up once', async () => {
  const { run } = await openTill();
  await expect(setUpStore(run, { timeZone: 'Mars/Olympus' })).rejects.toThrow('Time zone must be');
  const attempts = await Promise.allSettled([setUpStore(run), setUpStore(run)]);

  expect(attempts.map(({ status }) => status).toSorted()).toEqual(['fulfilled', 'rejected']);
  expect((await run('app.status')).staff).toHaveLength(1);
  await expect(run('setup.startDemo')).rejects.toThrow('already has a store');
});

test('leaving the demo erases it, and a store set up afterwards has none of it', async () => {
  const { run, dataDir } = await openTill();
  await Promise.all([run('setup.startDemo'), run('setup.startDemo')]);
  await sellDemoEspresso(run);
  await expect(run('sync.pair', { address: '127.0.0.1:1', code: 'X' })).rejects.toThrow(
    'cannot join',
  );
  await run('setup.leaveDemo');
  await setUpStore(run);

  expect(existsSync(join(dataDir, 'demo'))).toBe(false);
  expect(await run('catalog.items')).toEqual([]);
  expect(await ordersOf(run)).toEqual([]);
});

test('the demo in a real store’s folder leaves the store alone', async () => {
  const store = await openCafe();
  await store.till.close();
  const demo = await openTill({ dataDir: store.dataDir, demo: true });
  await sellDemoEspresso(demo.run);
  await demo.till.close();

  await store.restart();
  expect(await store.run('app.status')).toMatchObject({ isDemo: false });
  expect(await ordersOf(store.run)).toEqual([]);
});

test('a database from a newer release is refused untouched', async () => {
  const { till, db, dataDir } = await openCafe();
  await db.insertInto('migrations').values({ name: 'common/999-later' }).execute();
  await till.close();
  const before = readFileSync(join(dataDir, 'till.db'));

  await expect(Till.open({ dataDir })).rejects.toThrow('from a newer Evertill');
  expect(readFileSync(join(dataDir, 'till.db')).equals(before)).toBe(true);
});

test('every command refuses input of the wrong shape, and none is taken for a bug', async () => {
  const { till, reported } = await openCafe();
  for (const name of [...Object.keys(COMMANDS), 'constructor', '__proto__', 7]) {
    for (const input of ['text', [1], { unexpected: true }]) {
      expect((await till.run(name, input)).error?.code, String(name)).toMatch(
        /invalid_input|unknown_command/,
      );
    }
  }
  expect(reported).toEqual([]);
});
