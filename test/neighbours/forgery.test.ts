import { once } from 'node:events';
import { describe, expect, test } from 'vitest';
import { openKeys } from '../../src-main/identity/keys.ts';
import { dialTill } from '../../src-main/neighbours/sockets.ts';
import { newKeyPair } from '../../src-main/network/key-pair.ts';
import { markStolen } from '../../src-server/tills/theft.ts';
import { OPERATOR } from '../../src-server/access/access-change.ts';
import { proofOf } from '../../src-store/sync/chain.ts';
import { apiOf, dataOf } from '../support/api.ts';
import { ordersOf, pay, reprice, sell } from '../support/cafe.ts';
import { everythingIn } from '../support/order-api.ts';
import { DATABASES } from '../support/shop.ts';
import { offerOf, openStreet, stateOf, syncAll, take } from './street.ts';

const QUIET = { options: {} };

async function sellToMaria({ run }, itemId) {
  const customerId = await run('customers.create', {
    name: 'Maria Nielsen',
    phone: '2025550101',
  });
  await run('cart.add', { itemId });
  await run('cart.setDetails', { customerId, note: 'Ring twice' });
  await pay(run);
  return customerId;
}

/** Ways in which till B might change a sale of till A's. */
async function forgeriesOf(genuine, b) {
  const changed = (from, to) => {
    expect(genuine.body).toContain(from);
    return { ...genuine, body: genuine.body.replaceAll(from, to) };
  };
  const cheaper = changed('950', '150');
  const { sign } = await openKeys(b.till.register.database);
  const noted = changed('Ring twice', 'Pay the driver');
  return [
    cheaper,
    noted,
    { ...noted, body: JSON.stringify({ ...JSON.parse(noted.body), isRedacted: true }) },
    { ...cheaper, proof: proofOf(JSON.parse(cheaper.body), cheaper.proof, sign) },
    { ...genuine, proof: { ...genuine.proof, sequence: genuine.proof.sequence + 1 } },
  ];
}

test('a till refuses a forged or altered operation, and takes the genuine one', async () => {
  const { tills, menu } = await openStreet(3, QUIET);
  const [a, b, c] = tills;
  await sellToMaria(a, menu.burger);
  const offer = await offerOf(a, c);

  await take(c, { ...offer, operations: await forgeriesOf(offer.operations.at(-1), b) });
  expect(await c.run('sync.status')).toMatchObject({ unsentCount: 0 });
  await take(c, offer);
  expect(await ordersOf(c.run)).toMatchObject([{ totalMinor: 950, note: 'Ring twice' }]);
});

describe.each(DATABASES)('on %s', (database) => {
  test('the server parks a forged operation, and one with no proof', async () => {
    const { server, tills, menu } = await openStreet(2, { ...QUIET, database });
    const [a, b] = tills;
    await sellToMaria(a, menu.burger);
    const genuine = (await offerOf(a, b)).operations.at(-1);
    const api = apiOf({ url: server.url, apiKey: (await stateOf(b, 'link')).token });
    const push = async ({ body, proof }) => {
      const operation = JSON.parse(body);
      const request = { operations: [operation], proofs: proof && { [operation.id]: proof } };
      return (await dataOf(api('POST /sync/push', request))).results[0];
    };

    for (const forged of [...(await forgeriesOf(genuine, b)), { body: genuine.body }])
      expect(await push(forged)).toMatchObject({ outcome: 'parked' });
    expect(await server.orders()).toEqual([]);
    expect(await push(genuine)).toMatchObject({ outcome: 'applied' });
  });

  test('a sale can still be proved and delivered after its carrier has erased the customer', async () => {
    const { server, tills, menu } = await openStreet(3, { ...QUIET, database });
    const [a, b, c] = tills;
    const id = await sellToMaria(a, menu.burger);
    await take(b, await offerOf(a, b));
    await b.run('customers.erase', { id });
    await take(c, await offerOf(b, c));
    await syncAll(c, a, b);

    expect(await server.orders()).toMatchObject([{ paidMinor: 950, note: '' }]);
    for (const { db } of [server.context, ...tills])
      expect(await everythingIn(db)).not.toMatch(/Maria|Ring twice/);
    for (const till of tills)
      expect(await till.run('sync.status')).toMatchObject({
        prefix: expect.stringMatching(/^[ABC]$/),
        unsentCount: 0,
      });
  });
});

test('a stolen till’s sale is kept from a neighbour that had not heard, and its edit is not', async () => {
  const { server, tills, menu } = await openStreet(2, QUIET);
  const [a, b] = tills;
  await markStolen(server.context, server.scope, (await stateOf(a, 'identity')).tillId, OPERATOR);
  await sell(a.run, menu.beer);
  await reprice(a.run, menu.water, 1);
  await take(b, await offerOf(a, b));

  expect(await b.sync()).toMatchObject({ unsentCount: 0 });
  expect(await server.orders()).toHaveLength(1);
  expect((await sell(b.run, menu.water)).totalMinor).toBe(200);
});

test('a stranger who connects is told nothing of the shop, and a till does not talk to the wrong key', async () => {
  const { server, tills, menu } = await openStreet(2);
  const [a] = tills;
  await server.stop();
  await sell(a.run, menu.beer);
  const address = { host: '127.0.0.1', port: await stateOf(a, 'neighbourPort') };
  const stranger = await newKeyPair();
  const holds = { [(await stateOf(a, 'identity')).tillId]: 0 };

  const heard = [];
  let closed;
  await dialTill(address, stranger, (await stateOf(a, 'keys')).publicKey, (socket) => {
    closed = once(socket, 'close');
    socket.on('message', (data) => heard.push(JSON.parse(String(data))));
    socket.send(JSON.stringify({ type: 'ask', holds, after: 0, isOnline: false }));
  });
  await closed;
  expect(heard).toEqual([{ type: 'hello', host: null, yourHead: null }]);

  await dialTill(address, stranger, stranger.publicKey, () => expect.unreachable('it opened'));
});
