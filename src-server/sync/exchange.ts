import { messageOf, systemCodeOf } from '../../src-shared/contracts/refusal.ts';
import type { Operation } from '../../src-shared/operations/operation.ts';
import { receiptCounterOf } from '../../src-shared/orders/numbers.ts';
import type {
  Checkpoint,
  PullReply,
  PullRequest,
  PushReply,
  PushRequest,
  ReplyFields,
} from '../../src-shared/sync/protocol.ts';
import { runSql } from '../../src-store/database/statements.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import type { Batch } from '../../src-store/sync/accept-operations.ts';
import { changedRows } from '../../src-store/sync/changed-rows.ts';
import { holdsCheckpoint } from '../../src-store/sync/operation-log.ts';
import { checkpointOf, readClock, StoreClock } from '../../src-store/sync/store-clock.ts';
import { readSubmission, type Submission } from '../../src-store/sync/submission.ts';
import type { PairedTill } from '../access/authenticate.ts';
import { HttpFailure } from '../http/failure.ts';
import { nowOf, type ServerContext } from '../server-context.ts';
import { accept } from '../ledger/accept.ts';
import { writeStore } from '../http/write-store.ts';
import { advanceHead, headOf, rosterOf } from '../tills/roster.ts';
import { noteCaughtUp, tillRows, updateTill } from '../tills/tills.ts';
import { CarriedOperations } from './carried.ts';

type TillCounters = ReplyFields['till'];

/** PostgreSQL's classes of error for a value that it cannot hold. */
const UNSTORABLE = /^(22|54)[\dA-Z]{3}$/;

export function push(
  context: ServerContext,
  till: PairedTill,
  request: PushRequest,
): Promise<PushReply> {
  const together = (submissions: readonly Submission[]): Promise<PushReply> =>
    pushTogether(context, till, request, submissions);
  return parkingUnstorable(together, request.operations.map(readSubmission));
}

/** An operation that the database refuses would fail its batch for ever. Halving the batch finds it. */
async function parkingUnstorable(
  together: (submissions: readonly Submission[]) => Promise<PushReply>,
  submissions: readonly Submission[],
): Promise<PushReply> {
  try {
    return await together(submissions);
  } catch (error) {
    if (!UNSTORABLE.test(systemCodeOf(error))) throw error;
    const reading = { problem: `the database cannot hold it: ${messageOf(error)}` };
    if (submissions.length <= 1) return together(submissions.map((each) => ({ ...each, reading })));
  }
  const half = submissions.length >> 1;
  const earlier = await parkingUnstorable(together, submissions.slice(0, half));
  const later = await parkingUnstorable(together, submissions.slice(half));
  return { ...later, results: [...earlier.results, ...later.results] };
}

function pushTogether(
  context: ServerContext,
  till: PairedTill,
  request: Omit<PushRequest, 'operations'>,
  submissions: readonly Submission[],
): Promise<PushReply> {
  return writeStore({ db: context.db, storeId: till.storeId }, async (scope) => {
    const clock = await StoreClock.lock(scope, context.nowMs());
    await requireCheckpoint(scope, request.checkpoint);

    const now = nowOf(context);
    const { firstStamps, proofs, head } = request;
    const carried = await CarriedOperations.of(scope, till, proofs);
    const batch: Batch = {
      scope,
      clock,
      tillId: till.id,
      now,
      firstStamps,
      objectionToCarrying: (operation, submission) => carried.objectionTo(operation, submission),
    };
    const { results, applied } = await accept(context, batch, submissions);
    for (const [makerId, makersHead] of carried.heads)
      await advanceHead(scope, makerId, makersHead);

    const stored = await readTill(scope, till.id);
    const own = applied.filter(({ tillId }) => tillId === till.id);
    const columns = {
      ...own.reduce(counted, {
        lastSequence: stored.lastSequence,
        lastReceipt: stored.lastReceipt,
      }),
      ...(head &&
        continuesChain(stored, submissions) && {
          headSequence: head.sequence,
          headLink: head.link,
        }),
      lastPushAt: now,
    };
    await updateTill(scope, stored, columns);
    const counters = countersOf({ ...stored, ...columns });
    return { serverTime: nowOf(context), checkpoint: clock.checkpoint, till: counters, results };
  });
}

/**
 * A batch that starts at or before the head is a repeat, or comes from a copy of the till. The head
 * then stays, and the reply shows a copy an operation that it never made.
 */
function continuesChain(till: PairedTill, submissions: readonly Submission[]): boolean {
  for (const { reading } of submissions) {
    if ('operation' in reading && reading.operation.tillId === till.id)
      return reading.operation.sequence > (till.headSequence ?? -1);
  }
  return false;
}

/** Returns a `PullReply` as JSON. */
export async function pull(
  context: ServerContext,
  till: PairedTill,
  request: PullRequest,
): Promise<string> {
  const scope = { db: context.db, storeId: till.storeId };
  // Read before the clock, so that whatever they had sent by then is within this pull's reach.
  const tills = await tillRows(scope);
  const otherTills = await noteCaughtUp(scope, till, tills, context.nowMs());
  const clock = await readClock(scope);
  const { rows, ...page } = await changedRows(scope, request, clock.stamp);
  const reply: Omit<PullReply, 'rows'> = {
    serverTime: nowOf(context),
    checkpoint: checkpointOf(clock),
    till: countersOf(tills.find(({ id }) => id === till.id) ?? till),
    otherTills,
    ...page,
  };
  if (request.till) {
    const roster = rosterOf(till.storeId, tills);
    const isKnown = roster.version === request.till.rosterVersion;
    reply.roster = isKnown ? { ...roster, tills: undefined } : roster;
    reply.host = context.hostNotice;
  }
  return `{"rows":[${rows.join(',')}],${JSON.stringify(reply).slice(1)}`;
}

export async function requireCheckpoint(
  scope: StoreScope,
  checkpoint: Checkpoint | null,
): Promise<void> {
  if (checkpoint && !(await holdsCheckpoint(scope, checkpoint))) {
    const message = 'The server holds less than it acknowledged: send everything again';
    throw new HttpFailure(409, 'history_lost', message);
  }
}

async function readTill({ db, storeId }: StoreScope, tillId: string): Promise<PairedTill> {
  const text = 'select * from "tills" where "storeId" = ? and "id" = ?';
  return (await runSql<PairedTill>(db, text, [storeId, tillId]))[0] as PairedTill;
}

function countersOf(till: PairedTill): TillCounters {
  return { lastSequence: till.lastSequence, lastReceipt: till.lastReceipt, head: headOf(till) };
}

/** Remembers how far a till has counted, for the day that it is restored from a backup. */
function counted(counters: TillCounters, operation: Operation): TillCounters {
  const receipt =
    operation.type === 'order.place' ? receiptCounterOf(operation.payload.header.number) : 0;
  return {
    lastSequence: Math.max(counters.lastSequence, operation.sequence),
    lastReceipt: Math.max(counters.lastReceipt, receipt),
  };
}
