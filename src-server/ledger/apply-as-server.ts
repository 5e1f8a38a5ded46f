import type { Intent } from '../../src-shared/operations/operation.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { SERVER_TILL_ID } from '../../src-store/ledger/action.ts';
import { StoreClock } from '../../src-store/sync/store-clock.ts';
import { HttpFailure } from '../http/failure.ts';
import { nowOf, type ServerContext } from '../server-context.ts';
import { accept } from './accept.ts';
import { ownSubmissions, type ServerAuthor } from './own-submissions.ts';

/** Makes operations of the server's own, inside the caller's transaction. They reach tills like any other. */
export async function applyAsServer(
  context: ServerContext,
  scope: StoreScope,
  intents: readonly Intent[],
  author?: ServerAuthor,
): Promise<void> {
  const now = nowOf(context);
  const submissions = ownSubmissions(context, intents, { now, author });
  const clock = await StoreClock.lock(scope, context.nowMs());
  const { results } = await accept(
    context,
    { scope, clock, tillId: SERVER_TILL_ID, now },
    submissions,
  );
  const parked = results.find((result) => result.outcome === 'parked');
  if (parked) throw new HttpFailure(422, 'cannot_apply', parked.detail);
}
