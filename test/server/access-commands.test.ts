import { expect, test } from 'vitest';
import { apiOf } from '../support/api.ts';
import { evertill, evertillJson } from '../support/processes.ts';
import { DATABASES, newStorage, openShop, openTill } from '../support/shop.ts';

test.each(DATABASES)(
  '%s: the command line revokes a stolen till and resumes what it made',
  async (database) => {
    const storage = await newStorage(database);
    const flags = storage.dataDir
      ? ['--data', storage.dataDir]
      : ['--database', storage.databaseUrl];
    const command = (...words) => evertill('server', ...words, ...flags);
    const { server, b } = await openShop(database, {}, { storage, allowsPrivateWebhooks: true });
    const key = { name: 'Web shop', role: 'owner', scopes: ['*'] };
    const apiKey = await b.run('sync.changeIntegrations', { type: 'addKey', key });
    const api = apiOf({ url: server.url, apiKey });
    await api('POST /webhooks', { url: 'http://127.0.0.1:9/', events: ['order.created'] });
    await b.run('staff.create', { name: 'Stranger', role: 'owner', pin: '2468' });
    await b.sync();
    const c = await openTill();
    const { pairingCode: code } = await b.run('sync.newPairingCode');
    await c.run('setup.join', { address: server.url, code });

    const { stdout } = command('revoke', 'b', '--stolen');
    expect(stdout).toContain('key Web shop, suspended, made by Owner · Till B');
    expect(stdout).toContain('Stranger (owner): Added');
    expect(command('status').stdout).toMatch(/Till B: .*revoked as stolen\nTill C: .*suspended/);
    expect((await api('GET /session')).status).toBe(401);

    const trace = () => evertillJson('server', 'trace', 'B', ...flags).made;
    const [, { id: keyId }, { id: webhookId }] = trace();
    for (const id of ['c', keyId, webhookId]) expect(command('resume', id).status).toBe(0);
    expect(trace().map(({ state }) => state)).toEqual(['working', 'working', 'working']);
    expect((await api('GET /session')).status).toBe(200);
    expect(await c.sync()).toMatchObject({ state: 'online' });
    expect(command('resume', 'b').stderr).toContain('Pair it again');
    expect(command('resume', 'nothing').stderr).toContain('no till, key or webhook nothing');
  },
  120_000,
);
