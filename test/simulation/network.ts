import assert from 'node:assert/strict';
import { act } from './actions.ts';
import { checkOwnWorkStands } from './checks.ts';

const FATES = { arrives: 12, lost: 1, late: 1, unanswered: 2, repeated: 1, slow: 3 };

/** Hands a request to the server, and checks that a repeated operation gets its first answer. */
export async function deliver(world, request) {
  const { statusCode, body } = await world.server.answer(request);
  const results =
    request.url === '/sync/push' && statusCode === 200 ? JSON.parse(body).data.results : [];
  for (const { id, stamp } of results.filter(({ outcome }) => outcome === 'applied')) {
    assert.equal(stamp, world.firstAnswers.get(id) ?? stamp, 'an operation was applied twice');
    world.firstAnswers.set(id, stamp);
  }
  return {
    status: statusCode,
    ok: statusCode < 300,
    headers: new Headers(),
    text: async () => body,
  };
}

/** A till's `fetch`. */
export function networkOf(world, till) {
  let hasWorkedMeanwhile = false;
  const carry = async (request) => {
    // Checked before the next push, which would put right what a pull had undone.
    if (hasWorkedMeanwhile) await checkOwnWorkStands(world, till);
    const fate = world.isHealed
      ? 'arrives'
      : world.chance.weighted(till.isCutOff ? { lost: 1 } : FATES);
    world.story.push(`  ${request.url} ${fate}`);
    if (fate === 'late') world.lateRequests.push(request);
    if (fate === 'lost' || fate === 'late') return null;
    if (fate === 'repeated') await deliver(world, request);
    const response = await deliver(world, request);
    // The cashier does not wait for the answer.
    hasWorkedMeanwhile = fate === 'slow';
    if (hasWorkedMeanwhile) await act(world, till);
    return fate === 'unanswered' ? null : response;
  };
  return async (url, { headers, body }) => {
    const request = { method: 'POST', url: new URL(url).pathname, headers, body };
    // The till would take a failed check for a dead network.
    const response = await carry(request).catch((error) => void world.errors.push(error));
    if (!response) throw new Error('connection reset');
    return response;
  };
}
