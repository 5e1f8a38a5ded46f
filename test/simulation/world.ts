// Real tills and the real server's routes on SQLite files, with a seeded clock, ids and network.
import { cpSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import Fastify from 'fastify';
import { Till } from '../../src-main/till.ts';
import { API_ROUTES } from '../../src-server/public-api/routes.ts';
import { addApiRoutes } from '../../src-server/public-api/serve.ts';
import { sendFailure } from '../../src-server/http/failure.ts';
import { openServerContext } from '../../src-server/open-database.ts';
import { createStore } from '../../src-server/stores/stores.ts';
import { addSyncRoutes } from '../../src-server/sync/routes.ts';
import { createPairingCode } from '../../src-server/tills/pairing.ts';
import { Nudges } from '../../src-store/sync/nudges.ts';
import { signIn } from '../support/cafe.ts';
import { valueOf } from '../support/processes.ts';
import { chanceFrom } from './chance.ts';
import { networkOf } from './network.ts';
import { stockShop } from './shop.ts';

const MAX_TILLS = 5;
const START_MS = Date.parse('2027-01-04T08:00:00Z');

/** The routes are set up once, and serve one world after another through this. */
const context = {};
const app = Fastify();
app.setErrorHandler((error, request, reply) => {
  context.lastError = error;
  return sendFailure(error, request, reply);
});
addSyncRoutes(app, context, new Nudges(), () => undefined);
await addApiRoutes(app, API_ROUTES, { context, onWritten: () => undefined });

function serverIn(world) {
  const server = {
    name: 'server',
    dataDir: join(world.dir, 'server'),
    file: 'server.db',
    clockAheadMs: 0,
    backups: [],
    async open() {
      server.db = (await openServerContext({ dataDir: server.dataDir })).db;
      const nowMs = () => world.nowMs + server.clockAheadMs;
      Object.assign(context, { db: server.db, nowMs, newId: world.newId });
    },
    close: () => server.db.destroy(),
    async answer(request) {
      const response = await app.inject(request);
      if (response.statusCode >= 500) world.errors.push(context.lastError);
      return response;
    },
  };
  return server;
}

function tillIn(world, index) {
  let running;
  const till = {
    name: `till ${index}`,
    dataDir: join(world.dir, `till-${index}`),
    file: 'till.db',
    clockAheadMs: 0,
    isCutOff: false,
    backups: [],
    run: async (name, input) => valueOf(await running.run(name, input)),
    async open() {
      const environment = {
        nowMs: () => world.nowMs + till.clockAheadMs,
        newId: world.newId,
        random: world.chance.random,
        fetch: networkOf(world, till),
        pinHashCost: 16,
        syncBatchSize: world.chance.pick([6, 500, 500]),
        report: (error) => world.errors.push(error),
      };
      running = await Till.open({ dataDir: till.dataDir, syncsInBackground: false, environment });
      till.db = running.register.database.db;
      if (world.shop) await signIn(till.run);
    },
    close: () => running.close(),
  };
  return till;
}

async function openWorld(dir, seed, tillCount, shop) {
  const chance = chanceFrom(seed);
  const world = {
    dir,
    chance,
    shop,
    nowMs: START_MS + (shop ? 60_000 : 0),
    newId: () => chance.idAt((world.nowMs += 1)),
    isHealed: !shop,
    /** What people were shown to have happened. */
    facts: [],
    errors: [],
    story: [],
    lateRequests: [],
    firstAnswers: new Map(),
    async close() {
      for (const part of [...world.tills, world.server]) await part.close();
    },
  };
  world.server = serverIn(world);
  world.tills = Array.from({ length: tillCount }, (_, index) => tillIn(world, index));
  for (const part of [world.server, ...world.tills]) await part.open();
  return world;
}

/** A stocked store with its tills paired. Every run starts from a copy of it. */
export async function makeTemplate(dir) {
  const world = await openWorld(dir, 0, MAX_TILLS, null);
  const { storeId, apiKey } = await createStore(context, { name: 'Harbour', currency: 'USD' });
  let shop;
  for (const { run } of world.tills) {
    const { pairingCode } = await createPairingCode({ db: context.db, storeId }, world.nowMs);
    await run('setup.join', { address: 'http://127.0.0.1', code: pairingCode });
    await run('sync.now');
    shop ??= await stockShop(run);
    if ((await run('app.status')).signedIn) await run('sync.now');
  }
  await world.close();
  return { dir, shop: { ...shop, storeId, apiKey } };
}

export function worldFrom(template, dir, seed) {
  const tillCount = 2 + (seed % (MAX_TILLS - 1));
  rmSync(dir, { recursive: true, force: true });
  mkdirSync(dir);
  for (const name of [
    'server',
    ...Array.from({ length: tillCount }, (_, index) => `till-${index}`),
  ])
    cpSync(join(template.dir, name), join(dir, name), { recursive: true });
  return openWorld(dir, seed, tillCount, template.shop);
}
