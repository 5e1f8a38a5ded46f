// What goes wrong with tills and the server, apart from the fate of single messages.

import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { restoreServer, restoreTill } from '../../src-main/backups/restore.ts';
import { heldBy } from './checks.ts';
import { deliver } from './network.ts';
import { rowsOf } from './rows.ts';

const DAY_MS = 86_400_000;

async function whileClosed(part, work) {
  await part.close();
  await work?.();
  await part.open();
}

async function backUp(world, part) {
  const file = join(world.dir, `${world.newId()}.db`);
  await rowsOf(part, `vacuum into '${file}'`);
  part.backups.push(file);
}

/** What no disk holds any more cannot be asked for. That takes a lost disk, or an order of the API's. */
async function writeOffWhatIsGone(world) {
  if (!world.hasLostDisk && !world.hasLostOnlineWork) return;
  const copies = await Promise.all([world.server, ...world.tills].map(heldBy));
  const isHeld = (id) => copies.some((holds) => holds(id));
  for (const fact of world.facts.filter(({ id }) => !isHeld(id))) {
    // A restored till keeps a payment in its outbox until it has pulled the order again.
    const canBeSent = fact.kind === 'payment' && fact.till && isHeld(fact.orderId);
    const sent = canBeSent
      ? await rowsOf(fact.till, `select 1 from outbox where body like '%${fact.id}%'`)
      : [];
    if (sent.length === 0) fact.isWrittenOff = true;
  }
}

async function restore(world, part, { losesDisk }) {
  if (part.backups.length === 0) return backUp(world, part);
  const backup = world.chance.pick(part.backups);
  const isServer = part === world.server;
  await whileClosed(part, async () => {
    if (losesDisk) rmSync(join(part.dataDir, part.file));
    await (isServer ? restoreServer : restoreTill)({ dataDir: part.dataDir, backup });
  });
  if (isServer) world.firstAnswers.clear();
  if (losesDisk) part.hasLostDisk = world.hasLostDisk = true;
  if (isServer && world.story.includes('online order')) world.hasLostOnlineWork = true;
  return writeOffWhatIsGone(world);
}

export const FAULTS = {
  partition: (_world, till) => (till.isCutOff = !till.isCutOff),
  async lateMessage(world) {
    const [request] = world.lateRequests.splice(
      world.chance.between(0, world.lateRequests.length - 1),
      1,
    );
    if (request) await deliver(world, request);
  },
  restartTill: (_world, till) => whileClosed(till),
  restartServer: ({ server }) => whileClosed(server),
  jumpTillClock: ({ chance }, till) =>
    (till.clockAheadMs = chance.between(-3 * DAY_MS, 3 * DAY_MS)),
  jumpServerClock: ({ chance, server }) => (server.clockAheadMs = chance.between(-DAY_MS, DAY_MS)),
  backUpTill: backUp,
  backUpServer: (world) => backUp(world, world.server),
  restoreTill: (world, till) => restore(world, till, { losesDisk: false }),
  loseTillDisk: (world, till) => restore(world, till, { losesDisk: true }),
  restoreServer: (world) => restore(world, world.server, { losesDisk: false }),
};

export const FAULT_WEIGHTS = {
  partition: 3,
  lateMessage: 4,
  restartTill: 1,
  restartServer: 0.5,
  jumpTillClock: 2,
  jumpServerClock: 2,
  backUpTill: 0.5,
  backUpServer: 0.5,
  restoreTill: 1,
  loseTillDisk: 0.7,
  restoreServer: 1.5,
};
