import { describe, expect, test } from 'vitest';
import { laterEdits } from '../../src-shared/operations/later-edits.ts';
import { revokeTill } from '../../src-server/tills/tills.ts';
import { stateOf } from '../neighbours/street.ts';
import { apiOf, dataOf } from '../support/api.ts';
import { editItem, ordersOf, reprice, sell, signIn } from '../support/cafe.ts';
import { DATABASES, joinTill, openServer, openShop } from '../support/shop.ts';

const stamp = (second) => `2027-01-04T08:00:0${second}.000000Z`;

test('only the fields that were edited later are offered, each with its own stamp', () => {
  const record = { name: 'Tea', note: 'Hot', variants: [{ id: 'b', priceMinor: 3 }, { id: 'a' }] };
  const own = {
    name: stamp(1),
    note: stamp(2),
    'variants.b.priceMinor': stamp(4),
    'variants.c': stamp(3),
    'variants#': stamp(3),
  };
  expect(laterEdits(record, own, { name: stamp(1), note: stamp(5) })).toEqual([
    {
      stamp: stamp(3),
      changes: [
        { path: ['variants', 'c'], remove: true },
        { path: ['variants'], order: ['b', 'a'] },
      ],
    },
    { stamp: stamp(4), changes: [{ path: ['variants', 'b', 'priceMinor'], value: 3 }] },
  ]);
});

describe.each(DATABASES)('on %s', (database) => {
  test('a restored server gets back the API’s edits, deletions and erasures from a till that had pulled them', async () => {
    const { server, a, b, menu, syncAll } = await openShop(database);
    const api = apiOf(server);
    const customerId = await a.run('customers.create', { name: 'Maria Nielsen' });
    await syncAll();
    const restore = await server.backUp();
    await reprice(a.run, menu.water, 210);
    await a.sync();
    await dataOf(api(`PATCH /items/${menu.water}`, { priceMinor: 220 }));
    await api(`DELETE /items/${menu.cookie}`);
    await b.run('customers.erase', { id: customerId });
    await b.sync();

    await restore();
    await editItem(a.run, menu.water, ['name'], 'Still');
    await syncAll();
    await syncAll();
    expect(await dataOf(api(`GET /items/${menu.water}`))).toMatchObject({
      name: 'Still',
      variants: [{ priceMinor: 220 }],
    });
    expect((await api(`GET /items/${menu.cookie}`)).status).toBe(404);
    expect(await a.run('customers.search', { search: 'Maria' })).toEqual([]);
  });

  test('a restored server learns of the tills that were paired and revoked after its backup', async () => {
    const { server, a, b, menu } = await openShop(database);
    const restore = await server.backUp();
    const c = await joinTill(server);
    await revokeTill(server.scope, (await stateOf(b, 'identity')).tillId, new Date().toISOString());
    await a.sync();

    await restore();
    await a.sync();
    await signIn(c.run);
    await sell(c.run, menu.beer);
    expect(await c.sync()).toMatchObject({ state: 'online', prefix: 'C', unsentCount: 0 });
    expect(await b.sync()).toMatchObject({ state: 'unpaired' });
  });

  test('a new server gets the whole store from a till that did not set it up', async () => {
    const { a, b, menu, syncAll } = await openShop(database);
    await sell(a.run, menu.water);
    await sell(b.run, menu.water);
    await syncAll();
    await reprice(a.run, menu.water, 250);
    await syncAll();

    const next = await openServer(database);
    await b.run('sync.disconnect');
    await b.run('sync.pair', { address: next.url, code: await next.newCode() });
    expect(await b.sync()).toMatchObject({ state: 'online', unsentCount: 0 });
    const c = await joinTill(next);
    await signIn(c.run);
    expect((await c.run('app.status')).settings).toEqual((await a.run('app.status')).settings);
    expect(await ordersOf(c.run)).toMatchObject([{ flags: [] }, { flags: [] }]);
    expect(await sell(c.run, menu.water)).toMatchObject({ number: 'C-0001', totalMinor: 250 });
  });
});
