// What goes wrong with tills and servers, apart from the fate of single messages.
import { cpSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { restoreServer, restoreTill } from '../../src-main/backups/restore.ts';
import { idsHeldBy, look, newMemory, writeOffWhatNobodySaw } from './memory.ts';
import { cutBetween } from './network.ts';
import { rowsOf } from './rows.ts';
import { addTill } from './world.ts';

const DAY_MS = 86_400_000;
const MAX_TILLS = 6;

async function whileClosed(device, work) {
  await device.close();
  await work?.();
  await device.open();
}

/** A hosting till's backup includes its server's. */
async function backUp(world, device) {
  const copy = async (part) => {
    const file = join(world.dir, `${world.newId()}.db`);
    await rowsOf(part, `vacuum into '${file}'`);
    return { file, ids: await idsHeldBy(part) };
  };
  await look(device);
  const till = device.db && (await copy(device));
  const server = device.server && (await copy(device.server));
  device.backups.push({ till, server, operations: new Set(device.memory.operations) });
}

function withBackup(restore) {
  return async (world, device) => {
    if (device.backups.length === 0) return backUp(world, device);
    await restore(world, device, world.chance.pick(device.backups));
    world.hasRestored = true;
    return writeOffWhatNobodySaw(world);
  };
}

const restoreInPlace = withBackup(async (_world, till, backup) => {
  await whileClosed(till, () =>
    restoreTill({ dataDir: till.dataDir, backup: backup.till.file }, till.environment()),
  );
  till.memory.rows = new Set(backup.till.ids);
  till.hasLostRows = true;
  await look(till);
});

const restoreCloud = withBackup(async (_world, cloud, { server }) => {
  await whileClosed(cloud, () => restoreServer({ dataDir: cloud.dataDir, backup: server.file }));
  cloud.memory.rows = new Set(server.ids);
});

async function remove(world, till) {
  await till.close();
  rmSync(till.dataDir, { recursive: true });
  world.tills.splice(world.tills.indexOf(till), 1);
  world.hasLostDisk = true;
}

async function die(world, till) {
  if (!till || world.tills.length === 1) return;
  await remove(world, till);
  writeOffWhatNobodySaw(world);
}

const restoreOnNewComputer = withBackup(async (world, till, backup) => {
  await remove(world, till);
  const next = addTill(world);
  mkdirSync(next.dataDir);
  if (backup.server)
    await restoreServer({ dataDir: join(next.dataDir, 'server'), backup: backup.server.file });
  await restoreTill({ dataDir: next.dataDir, backup: backup.till.file }, next.environment());
  await next.open();
  await look(next);
});

async function copyFolder(world, till, { isDiskImage }) {
  if (world.tills.length >= MAX_TILLS) return;
  const copy = addTill(world);
  await whileClosed(till, () => cpSync(till.dataDir, copy.dataDir, { recursive: true }));
  if (isDiskImage) copy.home = till.home;
  world.hasClone ||= isDiskImage;
  copy.memory = newMemory(till.memory);
  await copy.open();
}

/** Returns false if the till refuses, as it does while its host answers. */
export async function takeOver(till) {
  if (!(await till.run('sync.now')).canTakeOver) return false;
  await till.run('sync.takeOver');
  return true;
}

export const FAULTS = {
  /** Any set of links can be down, so two tills may reach each other only through a third. */
  partition({ chance, cuts, devices }) {
    const share = chance.pick([0, 0.3, 0.6, 1]);
    cuts.clear();
    for (const [index, one] of devices.entries())
      for (const other of devices.slice(0, index))
        if (chance.happens(share)) cuts.add(cutBetween(one, other));
  },
  serverDown({ cuts, servers, tills }) {
    for (const { device } of servers) for (const till of tills) cuts.add(cutBetween(device, till));
  },
  async lateMessage({ chance, lateMessages }) {
    const [arrive] = lateMessages.splice(chance.between(0, lateMessages.length - 1), 1);
    await arrive?.();
  },
  restartTill: (_world, till) => whileClosed(till),
  restartCloud: ({ cloud }) => cloud && whileClosed(cloud),
  jumpTillClock: ({ chance }, till) =>
    (till.clockAheadMs = chance.between(-3 * DAY_MS, 3 * DAY_MS)),
  jumpCloudClock: ({ chance, cloud }) =>
    cloud && (cloud.clockAheadMs = chance.between(-DAY_MS, DAY_MS)),
  backUpTill: backUp,
  backUpCloud: (world) => world.cloud && backUp(world, world.cloud),
  restoreTill: restoreInPlace,
  restoreOnNewComputer,
  restoreCloud: (world) => world.cloud && restoreCloud(world, world.cloud),
  die,
  hostDies: (world) =>
    die(
      world,
      world.tills.find(({ server }) => server),
    ),
  copyFolder: (world, till) => copyFolder(world, till, { isDiskImage: false }),
  cloneDisk: (world, till) => copyFolder(world, till, { isDiskImage: true }),
  takeOver: (_world, till) => takeOver(till),
  async twoTakeOver({ chance, tills }, till) {
    await takeOver(till);
    await takeOver(chance.pick(tills));
  },
};

export const FAULT_WEIGHTS = {
  partition: 3,
  serverDown: 1.5,
  lateMessage: 4,
  restartTill: 1,
  restartCloud: 0.5,
  jumpTillClock: 2,
  jumpCloudClock: 2,
  backUpTill: 1.5,
  backUpCloud: 0.5,
  restoreTill: 1,
  restoreOnNewComputer: 1,
  restoreCloud: 1.5,
  die: 0.6,
  hostDies: 0.6,
  copyFolder: 0.4,
  cloneDisk: 0.3,
  takeOver: 1.5,
  twoTakeOver: 0.7,
};
