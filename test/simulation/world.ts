// Real tills and the real server's routes on SQLite files, with a seeded clock, ids and network.
import { cpSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { loopbackNetwork } from '../../src-main/network/local-network.ts';
import { REAL_ENVIRONMENT } from '../../src-main/core/environment.ts';
import { Till } from '../../src-main/till.ts';
import { createKey } from '../../src-server/access/keys.ts';
import { createStore } from '../../src-server/stores/stores.ts';
import { createPairingCode } from '../../src-server/tills/pairing.ts';
import { setUpStore, signIn } from '../support/cafe.ts';
import { valueOf } from '../support/processes.ts';
import { chanceFrom } from './chance.ts';
import { look, newMemory } from './memory.ts';
import { keyAtFrom, networkOf } from './network.ts';
import { cloudIn, hostingIn } from './servers.ts';
import { stockShop } from './shop.ts';

const MAX_TILLS = 5;
const START_MS = Date.parse('2027-01-04T08:00:00Z');
const FIRST_PORT = 9000;
/** A hosting till answers mDNS here, on loopback. Nothing asks. */
const ANY_FREE_PORT = 0;

/** Adds a computer to the shop. Its till is not yet open. */
export function addTill(world) {
  const index = world.computerCount++;
  const till = {
    name: `till ${index}`,
    dataDir: join(world.dir, `till-${index}`),
    port: FIRST_PORT + index,
    home: String(index),
    clockAheadMs: 0,
    backups: [],
    memory: newMemory(),
    run: async (name, input) => valueOf(await till.running.run(name, input)),
    environment: () => ({
      ...REAL_ENVIRONMENT,
      nowMs: () => world.nowMs + till.clockAheadMs,
      newId: world.newId,
      random: world.chance.random,
      fetch: networkOf(world, till),
      keyAt: keyAtFrom(world, till),
      homeOf: () => ({ inode: till.home, createdAt: till.home, computer: till.home }),
      network: loopbackNetwork(ANY_FREE_PORT),
      pinHashCost: 16,
      syncBatchSize: world.chance.pick([6, 500, 500]),
      report: (error) => world.errors.push(error),
    }),
    async open() {
      till.running = await Till.open({
        dataDir: till.dataDir,
        syncsInBackground: false,
        environment: till.environment(),
        makeServer: hostingIn(world, till),
      });
      till.db = till.running.register.database.db;
      if (world.shop) await signIn(till.run);
    },
    close: () => till.running.close(),
  };
  world.tills.push(till);
  return till;
}

async function openWorld(dir, seed, { tillCount, isHosted, shop }) {
  const chance = chanceFrom(seed);
  const world = {
    dir,
    chance,
    shop,
    nowMs: START_MS + (shop ? 60_000 : 0),
    newId: () => chance.idAt((world.nowMs += 1)),
    isHealed: !shop,
    tills: [],
    computerCount: 0,
    get devices() {
      return world.cloud ? [world.cloud, ...world.tills] : world.tills;
    },
    get servers() {
      return world.devices.flatMap(({ server }) => server ?? []);
    },
    /** Pairs of devices that cannot reach each other. */
    cuts: new Set(),
    /** What people were shown to have happened. */
    facts: [],
    errors: [],
    story: [],
    lateMessages: [],
    async close() {
      for (const device of world.devices) await device.close();
    },
  };
  world.cloud = isHosted ? null : cloudIn(world);
  while (world.tills.length < tillCount) addTill(world);
  for (const device of world.devices) await device.open();
  for (const device of world.devices) await look(device);
  return world;
}

/** A stocked store with its tills paired. Every run starts from a copy of one. */
export async function makeTemplate(dir, isHosted) {
  const world = await openWorld(dir, 0, { tillCount: MAX_TILLS, isHosted });
  const [first] = world.tills;
  if (isHosted) {
    await setUpStore(first.run, { cashRoundingMinor: 5 });
    await first.run('sync.host');
  }
  const [{ context, device }] = world.servers;
  const { storeId } = isHosted
    ? context
    : await createStore(context, { name: 'Harbour', currency: 'USD' });
  const scope = { db: context.db, storeId };
  const { apiKey } = await createKey(context, scope, {
    name: 'Web shop',
    role: 'owner',
    scopes: ['*'],
  });

  let shop;
  for (const { run, server } of world.tills) {
    if (!server) {
      const { pairingCode } = await createPairingCode(scope, world.nowMs);
      await run('setup.join', { address: `127.0.0.1:${device.port}`, code: pairingCode });
    }
    await run('sync.now');
    shop ??= await stockShop(run);
    await run('sync.now');
  }
  for (const { run } of world.tills) await run('sync.now');
  await world.close();
  return { dir, isHosted, shop: { ...shop, storeId, apiKey } };
}

/** Odd seeds have a server in the cloud. In the others a till hosts it. */
export function worldFrom(templates, dir, seed) {
  const { isHosted, shop, dir: source } = templates[seed % 2];
  const tillCount = 2 + ((seed >> 1) % (MAX_TILLS - 1));
  rmSync(dir, { recursive: true, force: true });
  mkdirSync(dir);
  const folders = Array.from({ length: tillCount }, (_, index) => `till-${index}`);
  for (const name of isHosted ? folders : ['cloud', ...folders])
    cpSync(join(source, name), join(dir, name), { recursive: true });
  return openWorld(dir, seed, { tillCount, isHosted, shop });
}
