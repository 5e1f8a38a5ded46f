import { describe, expect, onTestFinished, test } from 'vitest';
import { createKey } from '../../src-server/access/keys.ts';
import { authorshipText } from '../../src-shared/audit/access-entries.ts';
import { apiOf, dataOf, startReceiver, stockThroughApi } from '../support/api.ts';
import { sell, signIn } from '../support/cafe.ts';
import { DATABASES, losingReplies, openShop, openTill } from '../support/shop.ts';

const PATIENTLY = { timeout: 8000 };

const newCodeAt = async (till) => (await till.run('sync.newPairingCode')).pairingCode;
const newCodeThrough = async (api) => (await dataOf(api('POST /pairing-codes'))).pairingCode;
const statusOf = async (api) => (await api('GET /session')).status;

async function newReceiver() {
  const receiver = await startReceiver();
  onTestFinished(receiver.stop);
  return receiver;
}

async function addPerson(till, name, role) {
  const id = await till.run('staff.create', { name, role, pin: '2468' });
  await till.sync();
  return id;
}

/** The till's audit log, oldest first, as the owner reads it. */
async function logOf(till) {
  await till.sync();
  const entries = (await till.run('audit.list')).toReversed();
  return entries.map((entry) => [entry.kind, entry.subject, authorshipText(entry)]);
}

describe.each(DATABASES)('on %s', (database) => {
  /** Tills A and B were both paired with the server's own codes. B is the one that gets stolen. */
  async function openStore() {
    const shop = await openShop(database, {}, { allowsPrivateWebhooks: true });
    const { server, a } = shop;
    const idOf = async (prefix) =>
      (await dataOf(apiOf(server)('GET /tills'))).find((till) => till.prefix === prefix).id;
    const tillId = await idOf('B');
    return {
      ...shop,
      tillId,
      idOf,
      owner: apiOf(server),
      markStolen: () => a.run('sync.markStolen', { tillId }),
      trace: () => a.run('sync.traceTill', { tillId }),
      async join(code) {
        const till = await openTill();
        await till.run('setup.join', { address: server.url, code });
        await till.sync();
        await signIn(till.run);
        return till;
      },
      async keyAt(till, name, role = 'owner') {
        const key = { name, role, scopes: ['*'] };
        const apiKey = await till.run('sync.changeIntegrations', { type: 'addKey', key });
        const api = apiOf({ url: server.url, apiKey });
        const { keys } = await till.run('sync.integrations');
        return Object.assign(api, { id: keys.find((each) => each.name === name).id });
      },
    };
  }

  test('the lists and the audit log say who made and revoked each key, webhook and till', async () => {
    const { a, b, tillId, keyAt, join, idOf, owner } = await openStore();
    const earlierCount = (await logOf(a)).length;
    const key = await keyAt(b, 'Web shop');
    const [{ id: staffId }] = await dataOf(owner('GET /staff'));
    const webhook = await dataOf(
      key(
        'POST /webhooks',
        { url: 'http://127.0.0.1:9/hook?token=hush', events: ['order.created'] },
        { 'x-impersonate-user-id': staffId },
      ),
    );
    await join(await newCodeAt(b));

    const atB = {
      via: 'till',
      id: tillId,
      name: 'B',
      staffId,
      staffName: 'Owner',
      at: expect.stringMatching(/^\d{4}-.*Z$/),
    };
    expect((await a.run('sync.integrations')).keys.at(-1).madeBy).toEqual(atB);
    expect(webhook.madeBy).toEqual({ ...atB, via: 'key', id: key.id, name: 'Web shop' });
    const tills = await dataOf(owner('GET /tills'));
    expect(tills).toMatchObject([{ madeBy: { via: 'server' } }, {}, { madeBy: atB }]);

    await a.run('sync.changeIntegrations', { type: 'removeWebhook', id: webhook.id });
    await a.run('sync.changeIntegrations', { type: 'revokeKey', id: key.id });
    // Revoking twice is logged once.
    await owner(`DELETE /tills/${await idOf('C')}`);
    await owner(`DELETE /tills/${await idOf('C')}`);
    const log = await logOf(a);
    expect(log[0]).toEqual(['keyMade', 'API', 'the server']);
    expect(log.slice(earlierCount)).toEqual([
      ['keyMade', 'Web shop', 'Owner · Till B'],
      ['webhookMade', '127.0.0.1:9', 'Owner · API key “Web shop”'],
      ['codeMade', undefined, 'Owner · Till B'],
      ['tillPaired', `C · ${tills[2].name}`, 'Owner · Till B'],
      ['webhookRemoved', '127.0.0.1:9', 'Owner · Till A'],
      ['keyRevoked', 'Web shop', 'Owner · Till A'],
      ['tillRevoked', `C · ${tills[2].name}`, 'API key “API”'],
    ]);
  });

  test('a server that is restored from a backup gets its audit entries back', async () => {
    const { server, a, b, menu, keyAt, join } = await openStore();
    const restore = await server.backUp();
    await keyAt(b, 'Web shop');
    await sell(a.run, menu.water);
    await a.sync();
    await restore();

    expect(await a.sync()).toMatchObject({ state: 'online', unsentCount: 0 });
    const newcomer = await join(await server.newCode());
    expect(await logOf(newcomer)).toContainEqual(['keyMade', 'Web shop', 'Owner · Till B']);
  });

  test('revoking a till or a key voids its unused codes, and nothing else', async () => {
    const { a, b, tillId, keyAt, join } = await openStore();
    const key = await keyAt(b, 'Web shop');
    const c = await join(await newCodeAt(b));
    const [ofA, ofB, ofKey] = [await newCodeAt(a), await newCodeAt(b), await newCodeThrough(key)];

    await a.run('sync.revokeTill', { tillId });
    await expect(join(ofB)).rejects.toMatchObject({ code: 'wrong_pairing_code' });
    expect(await statusOf(key)).toBe(200);
    expect(await c.sync()).toMatchObject({ state: 'online' });
    expect((await logOf(a)).at(-1)).toEqual(['codesVoided', '1', 'Owner · Till A']);

    await a.run('sync.changeIntegrations', { type: 'revokeKey', id: key.id });
    await expect(join(ofKey)).rejects.toMatchObject({ code: 'wrong_pairing_code' });
    expect(await (await join(ofA)).sync()).toMatchObject({ state: 'online' });
  });

  test('a theft suspends all that came from the till, even through a key that is gone', async () => {
    const { a, b, owner, keyAt, join, markStolen, trace } = await openStore();
    const honest = await keyAt(a, 'Honest');
    const middle = await keyAt(b, 'Middle');
    const c = await join(await newCodeThrough(middle));
    const last = await keyAt(c, 'Last');
    await dataOf(last('POST /webhooks', { url: 'http://127.0.0.1:9/', events: ['order.created'] }));
    const unusedCode = await newCodeThrough(last);
    await b.run('sync.changeIntegrations', { type: 'revokeKey', id: middle.id });

    await markStolen();

    expect((await trace()).made).toMatchObject([
      { kind: 'till', state: 'suspended', madeBy: { name: 'Middle' } },
      { kind: 'key', name: 'Last', state: 'suspended', madeBy: { name: 'C' } },
      { kind: 'webhook', name: '127.0.0.1:9', state: 'suspended', madeBy: { name: 'Last' } },
    ]);
    expect((await last('GET /orders')).error).toMatchObject({
      statusCode: 401,
      code: 'unauthorized',
      message: expect.stringContaining('suspended'),
    });
    await expect(join(unusedCode)).rejects.toMatchObject({ code: 'wrong_pairing_code' });
    await expect(newCodeAt(c)).rejects.toMatchObject({ code: 'server_refused' });
    expect(await b.sync()).toMatchObject({ state: 'unpaired', suspendedFor: null });
    expect([await statusOf(owner), await statusOf(honest)]).toEqual([200, 200]);
    expect((await logOf(a)).slice(-5).map(([kind]) => kind)).toEqual([
      'tillStolen',
      'codesVoided',
      'tillSuspended',
      'keySuspended',
      'webhookSuspended',
    ]);
  });

  test('a suspended till is told why, keeps its sales, and sends them once resumed', async () => {
    const { server, a, b, menu, keyAt, join, idOf, markStolen } = await openStore();
    const c = await join(await newCodeAt(b));
    const key = await keyAt(c, 'Web shop');
    await markStolen();
    await sell(c.run, menu.water);
    const status = await c.sync();
    expect(status).toMatchObject({ state: 'unpaired', suspendedFor: 'B', waitingCount: 2 });

    await a.run('sync.resume', { kind: 'till', id: await idOf('C') });
    expect(await c.sync()).toMatchObject({ state: 'online', suspendedFor: null, unsentCount: 0 });
    expect(await server.orders()).toMatchObject([{ number: 'C-0001' }]);
    expect(await statusOf(key)).toBe(401);
  });

  test('a webhook whose URL a stolen till changed holds its events until it is corrected and resumed', async () => {
    const { b, owner, markStolen, trace } = await openStore();
    const [shop, other, untouched] = [
      await newReceiver(),
      await newReceiver(),
      await newReceiver(),
    ];
    const events = ['order.created'];
    const { id } = await dataOf(owner('POST /webhooks', { url: shop.url, events }));
    const second = await dataOf(owner('POST /webhooks', { url: untouched.url, events }));
    const edit = (webhookId, url) =>
      b.run('sync.changeIntegrations', {
        type: 'editWebhook',
        id: webhookId,
        webhook: { url, events },
      });
    await edit(id, other.url);
    await edit(second.id, untouched.url);

    await markStolen();
    expect((await trace()).made).toMatchObject([
      { id, state: 'suspended', madeBy: { via: 'key' }, repointedBy: { name: 'B' } },
    ]);
    const { place } = await stockThroughApi(owner);
    await place();
    await dataOf(owner(`PATCH /webhooks/${id}`, { isActive: true }));
    await place();
    await expect.poll(() => untouched.received.length, PATIENTLY).toBe(2);
    expect(await dataOf(owner(`GET /webhooks/${id}/deliveries`))).toMatchObject([
      { status: 'PENDING', attempts: 0 },
      { status: 'PENDING', attempts: 0 },
    ]);

    await dataOf(owner(`PATCH /webhooks/${id}`, { url: shop.url }));
    expect((await owner(`POST /webhooks/${id}/resume`)).status).toBe(204);
    await expect.poll(() => shop.received.length, PATIENTLY).toBe(2);
    expect(other.received).toEqual([]);
  });

  test('staff changed by a stolen till, or by tills that it paired, are listed', async () => {
    const { server, a, b, tillId, join, markStolen, trace } = await openStore();
    const danaId = await addPerson(a, 'Dana', 'staff');
    await addPerson(a, 'Untouched', 'staff');
    await b.sync();
    await b.run('staff.update', { id: danaId, role: 'admin', pin: '9753' });
    await b.sync();
    await addPerson(await join(await newCodeAt(b)), 'Stranger', 'owner');

    await markStolen();

    expect((await trace()).staff).toMatchObject([
      { name: 'Stranger', role: 'owner', changes: ['added'] },
      { id: danaId, role: 'admin', changes: ['pin', 'role'] },
    ]);
    const key = { name: 'Monitor', role: 'owner', scopes: ['tills:read'] };
    const narrow = apiOf({ ...server, ...(await createKey(server.context, server.scope, key)) });
    expect(await dataOf(narrow(`GET /tills/${tillId}/trace`))).not.toHaveProperty('staff');
  });

  test('the API can mark a revoked till stolen, and doing so again leaves resumed access working', async () => {
    const { b, owner, tillId, keyAt, join, idOf } = await openStore();
    const [trusted, doubted] = [await keyAt(b, 'Trusted'), await keyAt(b, 'Doubted')];
    await join(await newCodeAt(b));
    expect((await owner(`DELETE /tills/${tillId}`)).status).toBe(204);
    const [, { revokedAt }] = await dataOf(owner('GET /tills'));
    const markStolen = async () =>
      (await dataOf(owner(`POST /tills/${tillId}/stolen`))).made.map(({ state }) => state);

    expect(await markStolen()).toEqual(['suspended', 'suspended', 'suspended']);
    expect((await dataOf(owner('GET /tills')))[1]).toMatchObject({
      revokedAt,
      stolenAt: expect.any(String),
    });
    expect((await doubted(`POST /tills/${tillId}/keys/${doubted.id}/resume`)).status).toBe(401);
    expect((await owner(`POST /tills/${tillId}/keys/${trusted.id}/resume`)).status).toBe(204);
    expect((await owner(`POST /tills/${await idOf('C')}/resume`)).status).toBe(204);

    expect(await markStolen()).toEqual(['working', 'working', 'suspended']);
    expect([await statusOf(trusted), await statusOf(doubted)]).toEqual([200, 401]);
    expect((await owner(`POST /tills/${tillId}/resume`)).error.code).toBe('till_revoked');
    expect((await owner(`POST /tills/${tillId}/keys/none/resume`)).status).toBe(404);
  });

  test('the till that reports a theft keeps working, and what it resumes is suspended if it is stolen too', async () => {
    const { a, b, tillId, keyAt, join, idOf, trace } = await openStore();
    const key = await keyAt(b, 'Web shop');
    const c = await join(await newCodeAt(b));
    await expect(b.run('sync.markStolen', { tillId })).rejects.toMatchObject({ code: 'own_till' });

    c.network = losingReplies;
    await expect(c.run('sync.markStolen', { tillId })).rejects.toThrow('did not answer');
    c.network = fetch;
    await c.run('sync.markStolen', { tillId });
    expect((await trace()).made).toMatchObject([{ state: 'working' }, { state: 'suspended' }]);

    await c.run('sync.resume', { kind: 'key', id: key.id });
    expect(await statusOf(key)).toBe(200);
    await a.run('sync.markStolen', { tillId: await idOf('C') });
    expect(await statusOf(key)).toBe(401);
  });

  test('a till that is found is paired again, and its keys stay suspended', async () => {
    const { server, a, b, keyAt, markStolen } = await openStore();
    const key = await keyAt(b, 'Web shop');
    await markStolen();
    await b.run('sync.pair', { address: server.url, code: await newCodeAt(a) });

    expect(await b.sync()).toMatchObject({ state: 'online', prefix: 'B' });
    expect((await a.run('sync.tills'))[1]).not.toHaveProperty('stolenAt');
    expect(await statusOf(key)).toBe(401);
  });

  test('a manager may report a theft, but resuming a key takes a role that could make it', async () => {
    const { a, b, keyAt, markStolen } = await openStore();
    const [owners, managers] = [await keyAt(b, 'Owner’s'), await keyAt(b, 'Manager’s', 'manager')];
    await addPerson(a, 'Mia', 'manager');
    await addPerson(a, 'Ada', 'admin');
    const resume = ({ id }) => a.run('sync.resume', { kind: 'key', id });

    await signIn(a.run, 'Mia', '2468');
    await markStolen();
    await expect(resume(managers)).rejects.toThrow('admin');
    await signIn(a.run, 'Ada', '2468');
    await expect(resume(owners)).rejects.toThrow('above your own');
    await expect(resume({ id: 'none' })).rejects.toMatchObject({ code: 'access_gone' });
    await resume(managers);
    expect([await statusOf(owners), await statusOf(managers)]).toEqual([401, 200]);
  });

  test('a request already under way when a theft is reported cannot create a key', async () => {
    const { server, tillId, markStolen } = await openStore();
    const agent = { via: 'till', id: tillId, staffId: null, staffName: '' };
    await markStolen();
    const key = { name: 'Late', role: 'owner', scopes: ['*'] };
    await expect(createKey(server.context, server.scope, key, agent)).rejects.toThrow('revoked');
  });

  test('what was made before makers were recorded keeps working, and is counted', async () => {
    const { server, b, keyAt, markStolen, trace } = await openStore();
    const key = await keyAt(b, 'Old');
    await server.context.db
      .updateTable('apiKeys')
      .set({ madeBy: null, sourceTillIds: null })
      .where('id', '=', key.id)
      .execute();
    await markStolen();
    expect(await trace()).toEqual({ made: [], staff: [], untracedCount: 1 });
    expect(await statusOf(key)).toBe(200);
  });
});
