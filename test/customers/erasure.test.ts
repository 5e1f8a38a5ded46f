import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ordersOf, sell } from '../support/cafe.ts';
import { DATABASES, openShop } from '../support/shop.ts';

const PERSONAL = /Quillfeather|5550142|Lantern Row|nut allergy/i;

async function everythingIn(db) {
  const tables = await db.introspection.getTables();
  const rows = await Promise.all(
    tables.map(({ name }) => db.selectFrom(name).selectAll().execute()),
  );
  return JSON.stringify(rows);
}

async function deliverTo(run, customerId, itemId) {
  const deliveryAddress = { street: '9 Lantern Row', zipcode: '', city: '' };
  await run('cart.setDetails', {
    customerId,
    fulfillmentType: 'DELIVERY',
    deliveryAddress,
    note: 'Nut allergy',
  });
  await sell(run, itemId);
}

describe.each(DATABASES)('on %s', (database) => {
  test('an erased customer’s details are in no database, even after a late sync and a restore', async () => {
    const { server, a, b, menu, syncAll } = await openShop(database);
    const restore = await server.backUp();
    const id = await a.run('customers.create', { name: 'Quillfeather Books', phone: '2025550142' });
    const twinId = await b.run('customers.create', { name: 'Quillfeather', phone: '2025550142' });
    await deliverTo(a.run, id, menu.burger);
    await deliverTo(b.run, twinId, menu.beer);
    await syncAll();
    expect(await everythingIn(server.context.db)).toMatch(PERSONAL);

    await a.run('customers.erase', { id });
    await deliverTo(b.run, id, menu.water);
    await b.run('customers.update', { id, address: '9 Lantern Row' });
    await syncAll();
    for (const db of [server.context.db, a.db, b.db])
      expect(await everythingIn(db)).not.toMatch(PERSONAL);

    await restore();
    await syncAll();
    expect(await everythingIn(server.context.db)).not.toMatch(PERSONAL);
    expect((await server.orders()).map(({ totalMinor }) => totalMinor)).toEqual([200, 500, 950]);
    expect(await ordersOf(b.run)).toEqual(await server.orders());
    expect(await b.run('customers.search')).toEqual([]);
    expect(await b.run('sync.status')).toMatchObject({ parkedCount: 0 });

    await a.till.close();
    expect(readFileSync(join(a.dataDir, 'till.db'), 'latin1')).not.toMatch(PERSONAL);
  });
});
