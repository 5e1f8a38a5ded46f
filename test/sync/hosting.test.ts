import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ordersOf, sell, signIn } from '../support/cafe.ts';
import { freePort } from '../support/ports.ts';
import { openCafe, openShop, openTill } from '../support/shop.ts';

async function hostWithGuest() {
  const mdnsPort = await freePort();
  const host = await openCafe({}, { mdnsPort });
  await sell(host.run, host.menu.water);
  await host.run('sync.host');

  const guest = await openTill({ mdnsPort });
  const found = await guest.run('setup.findServers');
  const { pairingCode: code } = await host.run('sync.newPairingCode');
  await guest.run('setup.join', { address: found[0].address, code });
  await guest.sync();
  await signIn(guest.run);
  return { host, guest, found };
}

test('a second till finds a hosting till by mDNS and joins it, and hosting survives a restart', async () => {
  const { host, guest, found } = await hostWithGuest();
  const { hosting } = await host.run('sync.status');
  expect(found).toEqual([{ name: 'Harbour Café', address: hosting.addresses[0] }]);

  await host.till.close();
  await sell(guest.run, host.menu.beer);
  expect(await guest.sync()).toMatchObject({ state: 'offline' });
  await host.restart();
  await guest.sync();
  await host.sync();

  expect(await ordersOf(host.run)).toMatchObject([{ totalMinor: 500 }, { totalMinor: 200 }]);
  expect(await ordersOf(guest.run)).toEqual(await ordersOf(host.run));
});

test('a manager lists and revokes tills from a till, but not that till itself', async () => {
  const { host, guest } = await hostWithGuest();
  const [own, other] = await host.run('sync.tills');
  await expect(host.run('sync.revokeTill', { tillId: own.id })).rejects.toThrow(
    'cannot revoke the till that you are using',
  );
  await host.run('sync.revokeTill', { tillId: other.id });

  expect(await guest.sync()).toMatchObject({ state: 'unpaired' });
  await expect(guest.run('sync.newPairingCode')).rejects.toThrow('did not allow');
  await expect(host.run('sync.disconnect')).rejects.toThrow('Type “Harbour Café”');
});

test('unsent sales stop a reset or a disconnect until the store’s name is typed', async () => {
  const { server, a, menu } = await openShop('SQLite');
  await sell(a.run, menu.water);
  for (const command of ['setup.reset', 'sync.disconnect']) {
    await expect(a.run(command)).rejects.toThrow('Type “Harbour Café”');
    await expect(a.run(command, { confirmation: 'yes' })).rejects.toThrow('Type “Harbour Café”');
  }

  await a.run('sync.disconnect', { confirmation: 'harbour cafe' });
  expect(await a.sync()).toMatchObject({ state: 'standalone', unsentCount: 1 });
  await a.run('sync.pair', { address: server.url, code: await server.newCode() });
  await a.sync();
  expect(await server.orders()).toHaveLength(1);
});

test('a reset empties the till, and sets its old data aside where it still opens', async () => {
  const { run, menu, dataDir } = await openCafe();
  await sell(run, menu.water);
  await run('setup.reset', { confirmation: 'Harbour Café' });
  expect((await run('app.status')).phase).toBe('welcome');

  const [folder] = readdirSync(join(dataDir, 'set-aside'));
  const old = await openTill({ dataDir: join(dataDir, 'set-aside', folder) });
  await signIn(old.run);
  expect(await ordersOf(old.run)).toHaveLength(1);
});
