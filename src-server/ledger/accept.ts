import { SERVER_TILL_ID } from '../../src-store/ledger/action.ts';
import {
  type Acceptance,
  acceptOperations,
  type Batch,
} from '../../src-store/sync/accept-operations.ts';
import type { Submission } from '../../src-store/sync/submission.ts';
import { reclaimsAfter } from '../../src-store/tables/reclaims.ts';
import { embeddedPartsBefore, restampEmbedders } from '../catalog/embedded-changes.ts';
import { indexParts } from '../orders/indexed-parts.ts';
import type { ServerContext } from '../server-context.ts';
import { queueDeliveries } from '../webhooks/deliveries.ts';
import { messagesFor } from '../webhooks/events.ts';
import { ownSubmissions } from './own-submissions.ts';
import { countRecovered } from './recovered-numbers.ts';
import { restateCounts } from './restate-counts.ts';

/** The one way into a store's ledger, for a till's operations and the API's alike. */
export async function accept(
  context: ServerContext,
  batch: Batch,
  submissions: readonly Submission[],
): Promise<Acceptance> {
  const { scope, clock } = batch;
  const embedded = await embeddedPartsBefore(scope, submissions);
  const acceptance = await acceptOperations(batch, submissions);
  if (acceptance.applied.length === 0) return acceptance;

  await restateCounts(scope, clock);
  await indexParts(scope, clock, acceptance.applied);
  const falls = await restampEmbedders(scope, clock, embedded, acceptance.applied);
  await countRecovered(scope, acceptance.applied);
  await queueDeliveries(context, scope, clock, await messagesFor(scope, acceptance.applied, falls));
  await clock.save();

  // A line that is taken off one bill may have been moved on to another, so this repeats until none is.
  const reclaims = await reclaimsAfter(scope, acceptance.applied);
  if (reclaims.length > 0) {
    const { now } = batch;
    await accept(
      context,
      { scope, clock, tillId: SERVER_TILL_ID, now },
      ownSubmissions(context, reclaims, { now }),
    );
  }
  return acceptance;
}
