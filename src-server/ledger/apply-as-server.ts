import type { Intent } from '../../src-shared/operations/operation.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { SERVER_TILL_ID } from '../../src-store/ledger/action.ts';
import { StoreClock } from '../../src-store/sync/store-clock.ts';
import { readSubmission } from '../../src-store/sync/submission.ts';
import { HttpFailure } from '../http/failure.ts';
import { nowOf, type ServerContext } from '../server-context.ts';
import { accept } from './accept.ts';

/** Makes operations of the server's own, inside the caller's transaction. They reach tills like any other. */
export async function applyAsServer(
  context: ServerContext,
  scope: StoreScope,
  intents: readonly Intent[],
  author: { staffId: string | null; name: string } = { staffId: null, name: '' },
): Promise<void> {
  const now = nowOf(context);
  const maker = {
    tillId: SERVER_TILL_ID,
    sequence: 0,
    staffId: author.staffId,
    staffName: author.name,
    approver: null,
    at: now,
  };
  // The operations pass through JSON, as a till's do, so that undefined fields are dropped.
  const submissions = intents.map((intent) =>
    readSubmission(
      JSON.parse(JSON.stringify({ id: context.newId(), version: 1, ...maker, ...intent })),
    ),
  );
  const clock = await StoreClock.lock(scope, context.nowMs());
  const { results } = await accept(
    context,
    { scope, clock, tillId: maker.tillId, now },
    submissions,
  );
  const parked = results.find((result) => result.outcome === 'parked');
  if (parked) throw new HttpFailure(422, 'cannot_apply', parked.detail);
}
