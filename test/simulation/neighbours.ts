// Two tills talk as they do over their socket, with each message's fate left to chance.
import { readState } from '../../src-main/core/till-state.ts';
import { ensureKeys } from '../../src-main/identity/keys.ts';
import { peerWithKey } from '../../src-main/neighbours/sharing.ts';
import { seeOperation } from './memory.ts';
import { canReach } from './network.ts';

const FATES = { arrives: 10, lost: 1, late: 1, repeated: 1 };

const sharingOf = (till) => till.running.register.sharing;

/** How `till` sees `other`: its own circle, and the other's entry in it if it is trusted. */
async function viewOf(till, other) {
  const [circle, others] = [await sharingOf(till).circle(), await sharingOf(other).circle()];
  return circle && others && { circle, peer: peerWithKey(circle, others.keys.publicKey) };
}

async function greet(speaker, listener) {
  const [spoken, heard] = [await viewOf(speaker, listener), await viewOf(listener, speaker)];
  if (!spoken) return;
  const hello = await sharingOf(speaker).hello(spoken.peer);
  await sharingOf(listener).hear(hello, heard.peer, heard.circle.tillId);
}

async function take(world, till, offer) {
  const circle = world.tills.includes(till) && (await sharingOf(till).circle());
  if (!circle) return;
  await sharingOf(till).take(circle, offer);
  // A clone's operations share their numbers with the original's, so a neighbour keeps only one of each.
  if (world.hasClone) return;
  const makerIds = circle.trusted.map(({ id }) => id);
  for (const { body } of offer.operations)
    if (makerIds.includes(JSON.parse(body).tillId)) seeOperation(till, body);
}

export async function askNeighbour(world, asker, offerer) {
  const [asking, offering] = [await viewOf(asker, offerer), await viewOf(offerer, asker)];
  if (!asking?.peer || !offering.peer || !canReach(world, asker, offerer)) return;
  for (let after = 0, more = 'now'; more === 'now';) {
    const offer = await sharingOf(offerer).offer(
      offering.circle,
      await sharingOf(asker).ask(asking.circle, after),
    );
    const fate = world.isHealed ? 'arrives' : world.chance.weighted(FATES);
    world.story.push(`  ${offer.operations.length} from ${offerer.name} to ${asker.name}: ${fate}`);
    if (fate === 'late') world.lateMessages.push(() => take(world, asker, offer));
    if (fate === 'late' || fate === 'lost') return;
    await take(world, asker, offer);
    if (fate === 'repeated') await take(world, asker, offer);
    ({ upTo: after, more } = offer);
  }
}

export async function meet(world, one, other) {
  if (one === other || !canReach(world, one, other)) return;
  // A till with a server makes its keys when it starts to listen for neighbours.
  for (const { database } of [one.running.register, other.running.register])
    if (await readState(database, 'link')) await ensureKeys(database);
  // A till dials only the tills that it trusts.
  if (!(await viewOf(one, other))?.peer && !(await viewOf(other, one))?.peer) return;
  await greet(one, other);
  await greet(other, one);
  await askNeighbour(world, one, other);
  await askNeighbour(world, other, one);
}
