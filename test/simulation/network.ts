import assert from 'node:assert/strict';
import { act } from './actions.ts';
import { checkOwnWorkStands } from './checks.ts';

const FATES = { arrives: 12, lost: 1, late: 1, unanswered: 2, repeated: 1, slow: 3 };

export function cutBetween(one, other) {
  return [one.port, other.port].toSorted().join();
}

export function canReach(world, one, other) {
  return world.isHealed || !world.cuts.has(cutBetween(one, other));
}

export function fateOf(world, from, to) {
  if (world.isHealed || from === to) return 'arrives';
  return canReach(world, from, to) ? world.chance.weighted(FATES) : 'lost';
}

function serverAt(world, address) {
  return world.servers.find(({ device }) => device.port === Number(new URL(address).port));
}

/** Hands a request to a server, and checks that a repeated operation gets its first answer. */
async function deliver(world, { address, pinnedKey, ...request }) {
  const server = serverAt(world, address);
  if (!server || (pinnedKey && pinnedKey !== server.key)) return null;
  const { statusCode, body, headers } = await server.answer(request);
  const results =
    request.url === '/sync/push' && statusCode === 200 ? JSON.parse(body).data.results : [];
  for (const { id, stamp } of results.filter(({ outcome }) => outcome === 'applied')) {
    assert.equal(stamp, server.firstAnswers.get(id) ?? stamp, 'an operation was applied twice');
    server.firstAnswers.set(id, stamp);
  }
  return { status: statusCode, headers: new Headers(headers), text: async () => body };
}

/** A till's `keyAt`. */
export function keyAtFrom(world, till) {
  return async (address) => {
    const server = serverAt(world, address);
    return server && canReach(world, till, server.device) ? (server.key ?? null) : null;
  };
}

/** A till's `fetch`. */
export function networkOf(world, till) {
  let hasWorkedMeanwhile = false;
  const carry = async (request) => {
    // Checked before the next push, which would put right what a pull had undone.
    if (hasWorkedMeanwhile) await checkOwnWorkStands(world, till);
    const device = serverAt(world, request.address)?.device;
    const fate = device ? fateOf(world, till, device) : 'lost';
    world.story.push(`  ${request.url} ${fate}`);
    if (fate === 'late') world.lateMessages.push(() => deliver(world, request));
    if (fate === 'lost' || fate === 'late') return null;
    if (fate === 'repeated') await deliver(world, request);
    const response = await deliver(world, request);
    // The cashier does not wait for the answer, and neither does a neighbour.
    hasWorkedMeanwhile = fate === 'slow';
    if (hasWorkedMeanwhile)
      await (world.chance.happens(0.7) ? act(world, till) : world.hearFromNeighbour(till));
    return fate === 'unanswered' ? null : response;
  };
  return async (address, { headers, body, pinnedKey }) => {
    const request = {
      address,
      pinnedKey,
      method: 'POST',
      url: new URL(address).pathname,
      headers,
      body,
    };
    // The till would take a failed check for a dead network.
    const response = await carry(request).catch((error) => void world.errors.push(error));
    if (!response) throw new Error('connection reset');
    return response;
  };
}
