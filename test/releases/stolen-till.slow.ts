// A shop upgrades one program at a time, and a till can be stolen at any point on the way.
import { expect, test } from 'vitest';
import { dataOf } from '../support/api.ts';
import { tempDir } from '../support/shop.ts';
import { builtRelease, RELEASE_1 } from './build-release.ts';
import { createStore, startServer, startTill, TODAY } from './programs.ts';
import { openShift, setUpShop, signIn } from './trade.ts';

const release1 = builtRelease(RELEASE_1);

const newServer = (build) => startServer(build, createStore(build, { dataDir: tempDir() }));
const expectStatus = ({ run }, status) => expect.poll(() => run('sync.now')).toMatchObject(status);

/** Till A sets the store up, and till B joins with a code that A makes. */
async function twoTills(build, server) {
  const [a, b] = [await startTill(build, tempDir()), await startTill(build, tempDir())];
  await a.run('setup.join', { address: server.url, code: server.command('pair').pairingCode });
  await expectStatus(a, { state: 'online' });
  await setUpShop(a.run);
  await expectStatus(a, { unsentCount: 0 });
  const { pairingCode } = await a.run('sync.newPairingCode');
  await b.run('setup.join', { address: server.url, code: pairingCode });
  await expectStatus(b, { state: 'online' });
  await signIn(b.run);
  return { a, b };
}

test('release 1’s till keeps its outbox while it is suspended, and then pulls the audit entries', async () => {
  const server = await newServer(TODAY);
  const { b } = await twoTills(release1, server);
  const [stolen, suspended] = await dataOf(server.api('GET /tills'));

  await dataOf(server.api(`POST /tills/${stolen.id}/stolen`));
  await openShift(b.run);
  await expectStatus(b, { state: 'unpaired', waitingCount: 1 });

  await server.api(`POST /tills/${suspended.id}/resume`);
  await expectStatus(b, { state: 'online', unsentCount: 0 });
  const kinds = (await b.run('audit.list', { day: null })).map(({ kind }) => kind);
  expect(kinds.slice(0, 3)).toEqual(['tillResumed', 'tillSuspended', 'tillStolen']);
  expect(await b.run('sync.tills')).toHaveLength(2);
});

test('today’s till says that release 1’s server cannot deal with a theft, and can still revoke', async () => {
  const { a, b } = await twoTills(TODAY, await newServer(release1));
  const [, { id: tillId }] = await a.run('sync.tills');

  const { error } = await a.send('sync.markStolen', { tillId });
  expect(error.code).toBe('server_cannot_trace');
  await expectStatus(b, { state: 'online' });

  await a.run('sync.revokeTill', { tillId });
  await expectStatus(b, { state: 'unpaired', suspendedFor: null });
});
