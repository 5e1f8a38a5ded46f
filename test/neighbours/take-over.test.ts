import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, test } from 'vitest';
import { ownNotice } from '../../src-main/hosting/notices.ts';
import { newKeyPair } from '../../src-main/network/key-pair.ts';
import { signerOf } from '../../src-store/sync/signatures.ts';
import { apiOf, dataOf } from '../support/api.ts';
import { editItem, ordersOf, reprice, sell, signIn } from '../support/cafe.ts';
import { listen } from '../support/ports.ts';
import { openCafe, openShop } from '../support/shop.ts';
import { expectToFollow, openHostedShop, serverOf, takeOver, totalsOf } from './hosted-street.ts';
import { addTills, stateOf, syncAll } from './street.ts';

test('another till takes over with everything, the rest follow, and the old host hands in its work', async () => {
  const { host, guests, menu } = await openHostedShop(2);
  const [b, c] = guests;
  await sell(b.run, menu.water);
  await reprice(b.run, menu.water, 210);
  await syncAll(b, host);
  await reprice(host.run, menu.water, 220);
  await host.run('records.delete', { kind: 'items', id: menu.cookie });
  await host.run('staff.create', { name: 'Dana', role: 'manager', pin: '2468' });
  const key = { name: 'Web shop', role: 'owner', scopes: ['*'] };
  const apiKey = await host.run('sync.changeIntegrations', { type: 'addKey', key });
  await syncAll(host, b, c);
  for (const till of guests) await till.till.close();

  // Only the old host has these.
  await sell(host.run, menu.beer);
  const api = apiOf({ url: (await serverOf(host)).url, apiKey });
  await dataOf(
    api('POST /orders', {
      fulfillmentType: 'PICKUP',
      source: 'WEB',
      items: [{ productId: menu.burger, quantity: 1 }],
    }),
  );
  await dataOf(api(`PATCH /items/${menu.beer}`, { name: 'Pilsner' }));
  await host.till.close();

  for (const till of guests) await till.restart();
  await takeOver(b);
  await expectToFollow(c, b);
  await reprice(c.run, menu.beer, 550);
  await syncAll(c, b);
  const [fresh] = await addTills(await serverOf(b), 1);
  await signIn(fresh.run, 'Dana', '2468');
  const names = (await fresh.run('catalog.items', {})).map(({ name }) => name);
  expect(names.toSorted()).toEqual(['Beer', 'Burger', 'Latte', 'Water']);
  expect(await ordersOf(fresh.run)).toMatchObject([{ totalMinor: 200, flags: [] }]);
  expect((await sell(fresh.run, menu.water)).totalMinor).toBe(220);

  expect(
    JSON.stringify(await fresh.db.selectFrom('auditEntries').select('data').execute()),
  ).toContain('tookOver');

  await host.restart();
  await expectToFollow(host, b);
  await syncAll(host, fresh, b, c);
  for (const till of [host, b, c, fresh]) {
    expect(await totalsOf(till)).toEqual([200, 220, 500, 950]);
    expect(await till.run('catalog.item', { itemId: menu.beer })).toMatchObject({
      name: 'Pilsner',
      variants: [{ priceMinor: 550 }],
    });
    expect(await till.run('sync.status')).toMatchObject({ unsentCount: 0, formerPrefix: null });
    expect(till.reported).toEqual([]);
  }
});

test('when two tills take over at once, the older stays host and nothing is lost', async () => {
  const { host, guests, menu } = await openHostedShop(2);
  const [b, c] = guests;
  for (const till of [host, b]) await till.till.close();
  await takeOver(c);
  await sell(c.run, menu.beer);
  await editItem(c.run, menu.water, ['name'], 'Still');
  await c.sync();
  await c.till.close();
  await b.restart();
  await takeOver(b);
  await sell(b.run, menu.burger);
  await reprice(b.run, menu.water, 250);

  await c.restart();
  await expectToFollow(c, b);
  await syncAll(b, c);
  for (const till of guests) {
    expect(await totalsOf(till)).toEqual([500, 950]);
    expect(await till.run('catalog.item', { itemId: menu.water })).toMatchObject({
      name: 'Still',
      variants: [{ priceMinor: 250 }],
    });
  }
});

test('taking over is refused while the host answers, and from a server in the cloud', async () => {
  const { guests } = await openHostedShop(1, {});
  await expect(guests[0].run('sync.takeOver')).rejects.toThrow('nothing to take over');

  const { server, a } = await openShop('SQLite');
  await server.stop();
  expect(await a.sync()).toMatchObject({ state: 'offline', canTakeOver: false });
  await expect(a.run('sync.takeOver')).rejects.toThrow('only from a hosting till');
});

test('a stranger or a revoked till cannot make the others follow it', async () => {
  const { host, guests } = await openHostedShop(2, {});
  const [b, c] = guests;
  await host.run('sync.revokeTill', { tillId: (await stateOf(c, 'identity')).tillId });
  await b.sync();
  const known = await stateOf(b, 'host');
  const serverKeys = await newKeyPair();
  const claims = [
    [crypto.randomUUID(), await newKeyPair()],
    [known.hostId, await newKeyPair()],
    [(await stateOf(c, 'identity')).tillId, await stateOf(c, 'keys')],
  ];
  for (const [tillId, keys] of claims) {
    const tillKeys = { ...keys, sign: signerOf(keys.privateKey) };
    const notice = ownNotice({ ...known, tillId, tillKeys, serverKeys }, known);
    await b.till.register.hostChanges.hearOf(notice, false);
    expect(await stateOf(b, 'host')).toEqual(known);
  }
});

test('a till sends nothing in the clear to its host, and nothing at all to another key', async () => {
  const { host, guests, menu } = await openHostedShop(1, {});
  const [b] = guests;
  const link = await stateOf(b, 'link');
  expect(link.pinnedKey).toBe((await stateOf(host, 'serverKeys')).publicKey);
  await host.till.close();
  await sell(b.run, menu.beer);

  const received = [];
  const listener = createServer((socket) =>
    socket.once('data', (bytes) => received.push(bytes) && socket.destroy()),
  );
  const port = await listen(listener, Number(new URL(link.address).port));
  expect(await b.sync()).toMatchObject({ state: 'offline' });
  await once(listener.close(), 'close');
  expect(received.length).toBeGreaterThan(0);
  expect(String(Buffer.concat(received))).not.toContain(link.token);

  const impostor = await openCafe(
    {},
    {
      environment: {
        network: { ...b.till.register.database.environment.network, serverPort: port },
      },
    },
  );
  await impostor.run('sync.host');
  expect(await b.sync()).toMatchObject({ state: 'offline', offlineCause: 'certificate_replaced' });
});
