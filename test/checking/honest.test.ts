// No database that only Evertill has written may raise an alarm.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { checkFiles } from '../../src-main/checking/check-files.ts';
import { importFile } from '../import/helpers.ts';
import { RELEASES, releaseFile } from '../releases/releases.ts';
import { addCard, pay, refundNow, reprice, sell, signIn } from '../support/cafe.ts';
import { openCafe, openServer, openShop, openTill, tempDir } from '../support/shop.ts';

async function expectSound(...databases) {
  for (const db of databases) {
    const files = [db.getExecutor().adapter.connection.name];
    expect((await checkFiles({ files }))[0].problems).toEqual([]);
  }
}

async function sellTo(run, customerId, itemId, methodId) {
  await run('cart.add', { itemId });
  await run('cart.setDetails', { customerId });
  return pay(run, { methodId });
}

describe.each(RELEASES)('release %s', (release) => {
  const folderWith = (name) => {
    const dataDir = tempDir();
    writeFileSync(
      join(dataDir, name),
      gunzipSync(readFileSync(releaseFile(release, `${name}.gz`))),
    );
    return dataDir;
  };

  test.each(['till.db', 'server.db'])(
    'its %s is sound as it is, and is not upgraded',
    async (name) => {
      const file = join(folderWith(name), name);
      const before = readFileSync(file);
      const [report] = await checkFiles({ files: [file] });
      expect(report.problems).toEqual([]);
      expect(report.orderCount).toBeGreaterThan(10);
      expect(readFileSync(file).equals(before)).toBe(true);
    },
  );

  test('its till and server are sound once upgraded, and once synced', async () => {
    const server = await openServer('SQLite', { storage: { dataDir: folderWith('server.db') } });
    const till = await openTill({ dataDir: folderWith('till.db') });
    till.network = (url, init) => fetch(server.url + new URL(url).pathname, init);
    await expectSound(till.db, server.context.db);
    await signIn(till.run);
    await till.sync();
    await expectSound(till.db, server.context.db);
  });
});

test.each(['cafe', 'salon'])('the demo %s is sound', async (kind) => {
  const till = await openTill();
  await till.run('setup.startDemo', { kind });
  await expectSound(till.db);
});

test('a till is sound after an import, and after the same import with other prices', async () => {
  const { run, db } = await openCafe();
  for (const price of ['4.50', '5.00'])
    await importFile(
      run,
      `Name,Price,Barcode,Stock\nSoap,${price},036000291452,12\nصابون,3.00,,\n`,
    );
  expect(await run('catalog.items', { search: 'soap' })).toMatchObject([
    { variants: [{ priceMinor: 500 }] },
  ]);
  await expectSound(db);
});

test('a lone till is sound after an erasure, a refund and a deletion, and once it hosts', async () => {
  const till = await openCafe();
  const { run, menu } = till;
  const customerId = await run('customers.create', { name: 'Maja', phone: '+4520123456' });
  const { orderId } = await sellTo(run, customerId, menu.beer, await addCard(run));
  await refundNow(run, orderId);
  await run('customers.erase', { id: customerId });
  await run('records.delete', { kind: 'items', id: menu.beer });
  await expectSound(till.db);
  await run('sync.host');
  expect((await run('backups.check')).problems).toEqual([]);
});

test('tills and server are sound after clashing edits, a merge, an erasure and a restore', async () => {
  const { server, a, b, menu, syncAll } = await openShop('SQLite');
  const methodId = await addCard(a.run);
  await syncAll();
  await b.run('shifts.open', { floatMinor: 0 });
  const restoreServer = await server.backUp();
  const expectAllSound = () => expectSound(a.db, b.db, server.context.db);
  const ids = [];
  for (const [index, { run }] of [a, b].entries()) {
    ids.push(await run('customers.create', { name: `Maja ${index}`, phone: '+4520123456' }));
    await sellTo(run, ids[index], menu.beer, methodId);
    await reprice(run, menu.water, 300 + index);
  }
  await syncAll();
  await expectAllSound();

  await a.run('customers.erase', { id: ids[0] });
  await sell(b.run, menu.water);
  await expectAllSound();
  await syncAll();
  await expectAllSound();

  await restoreServer();
  await b.sync();
  await expectAllSound();
  await syncAll();
  await expectAllSound();
}, 60_000);
