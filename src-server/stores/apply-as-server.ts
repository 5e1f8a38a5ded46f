import type { Intent } from '../../src-shared/operations/operation.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { acceptOperations, SERVER_TILL_ID } from '../../src-store/sync/accept-operations.ts';
import { StoreClock } from '../../src-store/sync/store-clock.ts';
import { readSubmission } from '../../src-store/sync/submission.ts';
import { nowOf, type ServerContext } from '../server-context.ts';

/** Makes operations of the server's own, inside the caller's transaction. They reach tills like any other. */
export async function applyAsServer(
  context: ServerContext,
  scope: StoreScope,
  intents: readonly Intent[],
): Promise<void> {
  const now = nowOf(context);
  const maker = {
    tillId: SERVER_TILL_ID,
    sequence: 0,
    staffId: null,
    staffName: '',
    approver: null,
    at: now,
  };
  const submissions = intents.map((intent) =>
    readSubmission({ id: context.newId(), version: 1, ...maker, ...intent }),
  );
  const clock = await StoreClock.lock(scope, context.nowMs());
  const { results } = await acceptOperations(
    { scope, clock, tillId: maker.tillId, now },
    submissions,
  );
  const parked = results.find((result) => result.outcome === 'parked');
  if (parked) throw new Error(parked.detail);
}
