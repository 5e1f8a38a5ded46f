import type { Operation } from '../../src-shared/operations/operation.ts';
import type { PushResult } from '../../src-shared/sync/protocol.ts';
import { eraseFromOrders, redactLog } from '../customers/erasure.ts';
import type { StoreScope } from '../database/tables.ts';
import { SERVER_TILL_ID } from '../ledger/action.ts';
import { Ledger } from '../ledger/ledger.ts';
import { flagMisdatedArrivals } from '../orders/misdated.ts';
import { flagReusedNumbers } from '../orders/reused-numbers.ts';
import { type Admission, admit } from './admit.ts';
import { reapplyLaterEdits } from './edit-order.ts';
import type { Parked } from './objection.ts';
import {
  type FirstAnswer,
  firstAnswers,
  keepParkedCopies,
  type LoggedOperation,
  logOperations,
  type ParkedCopy,
} from './operation-log.ts';
import { StoreClock } from './store-clock.ts';
import type { Submission } from './submission.ts';

export interface Batch {
  scope: StoreScope;
  clock: StoreClock;
  tillId: string;
  now: string;
  /**
   * For each edit that is being sent again after a restore, the stamp that the server first gave
   * it. The keys are operation ids.
   */
  firstStamps?: Readonly<Record<string, string>>;
}

export interface Acceptance {
  results: PushResult[];
  /** The operations that were new. */
  applied: Operation[];
}

/**
 * Applies a batch in order, inside the caller's transaction. Each id is logged with its effects,
 * so a repeat changes nothing and gets the first answer.
 */
export async function acceptOperations(
  batch: Batch,
  submissions: readonly Submission[],
): Promise<Acceptance> {
  const { scope, clock, tillId, now } = batch;
  const { storeId } = scope;
  const answers = await firstAnswers(
    scope,
    submissions.flatMap((submission) => submission.id ?? []),
  );
  const ledger = new Ledger(scope, () => clock.next());
  await ledger.preload(
    submissions.flatMap(({ reading }) => ('effects' in reading ? reading.effects : [])),
  );
  const isTrusted = tillId === SERVER_TILL_ID;
  const admission: Admission = { ledger, now, isTrusted, erasedCustomers: new Map() };

  const acceptance: Acceptance = { results: [], applied: [] };
  const logged: LoggedOperation[] = [];
  const parkedCopies: ParkedCopy[] = [];
  for (const submission of submissions) {
    const { id, hash, body } = submission;
    const firstAnswer = id === null ? undefined : answers.get(id);
    if (id !== null && firstAnswer && (firstAnswer.hash === hash || isRedacted(submission))) {
      acceptance.results.push({ id, outcome: 'applied', stamp: firstAnswer.stamp });
      continue;
    }

    const outcome = await applyNew(batch, admission, submission, firstAnswer);
    if ('code' in outcome) {
      parkedCopies.push({ storeId, hash, tillId, code: outcome.code, receivedAt: now, body });
      acceptance.results.push({ id, outcome: 'parked', ...outcome });
      continue;
    }

    const stamp = clock.stampOperation(outcome.id);
    const editedId = outcome.type === 'record.update' ? outcome.entityId : null;
    const firstStamp = batch.firstStamps?.[outcome.id] ?? stamp;
    if (editedId && firstStamp !== stamp) await reapplyLaterEdits(ledger, editedId, firstStamp);

    answers.set(outcome.id, { hash, stamp });
    logged.push({ storeId, id: outcome.id, tillId, hash, stamp, editedId, firstStamp, body });
    acceptance.results.push({ id: outcome.id, outcome: 'applied', stamp });
    acceptance.applied.push(outcome);
  }

  await keepParkedCopies(scope, parkedCopies);
  await logOperations(scope, logged);
  await flagMisdatedArrivals(admission, acceptance.applied);
  await finishBatch(admission, acceptance.applied);
  await clock.save();
  return acceptance;
}

function isRedacted({ reading }: Submission): boolean {
  return 'operation' in reading && reading.operation.isRedacted === true;
}

async function applyNew(
  batch: Batch,
  admission: Admission,
  { reading }: Submission,
  firstAnswer: FirstAnswer | undefined,
): Promise<Operation | Parked> {
  if (firstAnswer) return { code: 'id_reused', detail: 'this id came before, with other content' };
  if ('problem' in reading) return { code: 'unreadable', detail: reading.problem };
  if (reading.operation.tillId !== batch.tillId) {
    return { code: 'not_permitted', detail: 'the operation belongs to another till' };
  }
  return (await admit(admission, reading.operation, reading.effects)) ?? reading.operation;
}

/** Does the work that is cheaper once for the whole batch than once for each operation. */
async function finishBatch(
  { ledger, erasedCustomers }: Admission,
  applied: readonly Operation[],
): Promise<void> {
  await flagReusedNumbers(ledger, applied);
  for (const customer of erasedCustomers.values()) {
    await redactLog(ledger.scope, await eraseFromOrders(ledger, customer));
  }
  await ledger.flush();
}
