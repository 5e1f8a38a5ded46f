import { describe, expect, test } from 'vitest';
import { serverUrlOf } from '../../src-main/network/server-address.ts';
import { createStore } from '../../src-server/stores/stores.ts';
import { listTills, revokeTill } from '../../src-server/tills/tills.ts';
import { listRecords } from '../../src-store/ledger/records.ts';
import { ordersOf, sell, signIn } from '../support/cafe.ts';
import {
  DATABASES,
  joinTill,
  losingReplies,
  openCafe,
  openServer,
  openShop,
  openTill,
} from '../support/shop.ts';

describe.each(DATABASES)('on %s', (database) => {
  test('a code works once, even for two tills at the same moment', async () => {
    const { url: address, pairingCode } = await openServer(database);
    const tills = [await openTill(), await openTill()];
    const code = ` ${pairingCode.toLowerCase().replace('-', ' ').replaceAll('0', 'o')}`;

    const attempts = await Promise.allSettled(
      tills.map(({ run }) => run('setup.join', { address, code })),
    );

    expect(attempts.map(({ reason }) => reason?.code ?? 'paired').toSorted()).toEqual([
      'paired',
      'wrong_pairing_code',
    ]);
  });

  test('a code expires after a day', async () => {
    const server = await openServer(database);
    server.clockAheadMs = 24 * 3_600_000;
    const { run } = await openTill();
    await expect(
      run('setup.join', { address: server.url, code: server.pairingCode }),
    ).rejects.toThrow('out of date');
    expect((await run('app.status')).phase).toBe('welcome');
  });

  test('pairing whose reply was lost works when tried again', async () => {
    const server = await openServer(database);
    const till = await openTill();
    const join = () => till.run('setup.join', { address: server.url, code: server.pairingCode });
    till.network = losingReplies;
    await expect(join()).rejects.toThrow('did not answer');
    till.network = fetch;
    await join();
    await till.sync();

    expect((await till.run('app.status')).phase).toBe('setUp');
    expect(await listTills(server.scope)).toHaveLength(1);
  });

  test('a revoked till keeps selling, and sends its outbox when it is paired again', async () => {
    const { server, a, menu } = await openShop(database);
    const [{ id }] = await listTills(server.scope);
    await revokeTill(server.scope, id, new Date().toISOString());
    await sell(a.run, menu.water);
    expect(await a.sync()).toMatchObject({ state: 'unpaired', waitingCount: 1 });

    const other = await createStore(server.context, { name: 'Other', currency: 'USD' });
    await expect(
      a.run('sync.pair', { address: server.url, code: other.pairingCode }),
    ).rejects.toThrow('another store');
    await a.run('sync.pair', { address: server.url, code: await server.newCode() });

    expect(await a.sync()).toMatchObject({ state: 'online', waitingCount: 0, prefix: 'A' });
    expect(await server.orders()).toMatchObject([{ number: 'A-0001' }]);
  });

  test('a till that traded alone uploads its history, and keeps its receipt numbers', async () => {
    const alone = await openCafe({ cashRoundingMinor: 5 });
    const { number } = await sell(alone.run, alone.menu.water);
    const server = await openServer(database);
    await alone.run('sync.pair', { address: server.url, code: server.pairingCode });
    expect(await alone.sync()).toMatchObject({ waitingCount: 0, parkedCount: 0 });

    const second = await joinTill(server);
    await signIn(second.run);
    const [branch] = await listRecords(server.scope, 'branches');
    const [cash] = await listRecords(server.scope, 'paymentMethods');
    expect((await second.run('app.status')).settings).toMatchObject({
      name: 'Harbour Café',
      cashRoundingMinor: 5,
    });
    expect(await ordersOf(second.run)).toMatchObject([
      { number, branchId: branch.id, payments: [{ methodId: cash.id }], flags: [] },
    ]);
    expect(await listRecords(alone.till.register.database, 'branches')).toEqual([branch]);
    expect(await listRecords(alone.till.register.database, 'paymentMethods')).toEqual([cash]);
  });

  test('a till that joins a working store takes that store’s settings', async () => {
    const { server } = await openShop(database);
    const alone = await openCafe({ name: 'Market stall' });
    const changes = [{ path: ['name'], value: 'Renamed stall' }];
    await alone.run('records.update', { kind: 'settings', id: 'store', changes });
    await alone.run('sync.pair', { address: server.url, code: await server.newCode() });
    await alone.sync();
    expect((await alone.run('app.status')).settings.name).toBe('Harbour Café');
  });

  test('a till in another currency is refused, and the code can still be used', async () => {
    const { url: address, pairingCode: code } = await openServer(database);
    const danish = await openCafe({ currency: 'DKK' });
    await expect(danish.run('sync.pair', { address, code })).rejects.toThrow('another currency');
    await expect((await openTill()).run('setup.join', { address, code })).resolves.toBeNull();
  });
});

// These tests only parse the addresses. Nothing is sent to any of them.
test.each([
  ['192.168.1.10:8470', 'http://192.168.1.10:8470'],
  ['backoffice.local:8470/', 'http://backoffice.local:8470'],
  ['http://[::1]:8470', 'http://[::1]:8470'],
  ['sync.example.com', 'https://sync.example.com'],
  ['https://example.com/till/?x=1', 'https://example.com/till'],
])('the address %s means %s', (typed, url) => {
  expect(serverUrlOf(typed)).toBe(url);
});

test.each([
  ['http://sync.example.com', 'needs an https'],
  ['http://203.0.113.7', 'needs an https'],
  ['ftp://192.168.1.10', 'not a server address'],
  ['http://user:secret@192.168.1.10', 'not a server address'],
  ['two words', 'not a server address'],
])('the address %s is refused', (typed, message) => {
  expect(() => serverUrlOf(typed)).toThrow(message);
});
