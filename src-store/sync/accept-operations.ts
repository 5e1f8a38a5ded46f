import type { Operation } from '../../src-shared/operations/operation.ts';
import type { PushResult } from '../../src-shared/sync/protocol.ts';
import { eraseFromOrders, redactLog } from '../customers/erasure.ts';
import type { StoreScope } from '../database/tables.ts';
import { SERVER_TILL_ID } from '../ledger/action.ts';
import { Ledger } from '../ledger/ledger.ts';
import { survivorIdOf } from '../ledger/survivors.ts';
import { flagMisdatedArrivals } from '../orders/misdated.ts';
import { flagReusedNumbers } from '../orders/reused-numbers.ts';
import { flagSeatedTwice } from '../orders/seated-twice.ts';
import { type Admission, admit } from './admit.ts';
import { digestOf } from './chain.ts';
import { reapplyLaterEdits } from './edit-order.ts';
import { type StampedEdit, stampEdits } from './edit-stamps.ts';
import { NOT_ITS_OWN, type Parked } from './objection.ts';
import {
  type FirstAnswer,
  firstAnswers,
  keepParkedCopies,
  loggedBody,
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
   * By id, the operations that a server has accepted before, and that are being sent again after a
   * restore or a take-over. An edit has the stamp that it was first given.
   */
  firstStamps?: Readonly<Record<string, string>>;
  /** Says why the till may not deliver another's operation, or returns null if it may. */
  objectionToCarrying?(operation: Operation, submission: Submission): Parked | null;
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
  const edits: StampedEdit[] = [];
  const parkedCopies: ParkedCopy[] = [];
  for (const submission of submissions) {
    const { id, hash, body } = submission;
    const firstAnswer = id === null ? undefined : answers.get(id);
    if (
      id !== null &&
      firstAnswer &&
      (firstAnswer.hash === hash || (await differsByErasure(scope, submission, logged)))
    ) {
      acceptance.results.push({ id, outcome: 'applied', stamp: firstAnswer.stamp });
      continue;
    }

    const outcome = await applyNew(batch, admission, submission, firstAnswer);
    if ('code' in outcome) {
      parkedCopies.push({ storeId, hash, tillId, code: outcome.code, receivedAt: now, body });
      acceptance.results.push({ id, outcome: 'parked', ...outcome });
      continue;
    }

    const earlierStamp = batch.firstStamps?.[outcome.id];
    if (earlierStamp) clock.pass(earlierStamp);
    const previousId = clock.checkpoint.operationId || null;
    const stamp = clock.stampOperation(outcome.id);
    const firstStamp = earlierStamp ?? stamp;
    const editedId = outcome.type === 'record.update' ? outcome.entityId : null;
    if (outcome.type === 'record.update') {
      const { kind, changes } = outcome.payload;
      if (earlierStamp) await reapplyLaterEdits(ledger, outcome.entityId, earlierStamp, logged);
      const recordId = await survivorIdOf(ledger, kind, outcome.entityId);
      edits.push({ recordId, changes, stamp: firstStamp });
    }

    answers.set(outcome.id, { hash, stamp });
    logged.push({
      storeId,
      id: outcome.id,
      tillId: outcome.tillId,
      hash,
      stamp,
      editedId,
      previousId,
      firstStamp,
      body,
    });
    acceptance.results.push({ id: outcome.id, outcome: 'applied', stamp });
    acceptance.applied.push(outcome);
  }

  await keepParkedCopies(scope, parkedCopies);
  await logOperations(scope, logged);
  await stampEdits(scope, edits);
  // What an earlier server accepted is older than this one, and was checked when it first arrived.
  const firstArrivals = acceptance.applied.filter(({ id }) => !batch.firstStamps?.[id]);
  await flagMisdatedArrivals(admission, firstArrivals);
  await finishBatch(admission, acceptance.applied);
  await clock.save();
  return acceptance;
}

/** Several tills may hold one operation, and only some of them may have erased its customer yet. */
async function differsByErasure(
  scope: StoreScope,
  { reading, body }: Submission,
  unlogged: readonly LoggedOperation[],
): Promise<boolean> {
  if (!('operation' in reading)) return false;
  const { id, isRedacted } = reading.operation;
  if (isRedacted) return true;
  const firstBody = unlogged.find((each) => each.id === id)?.body ?? (await loggedBody(scope, id));
  const first = JSON.parse(firstBody) as Operation;
  return first.isRedacted === true && digestOf(first) === digestOf(JSON.parse(body) as Operation);
}

async function applyNew(
  batch: Batch,
  admission: Admission,
  submission: Submission,
  firstAnswer: FirstAnswer | undefined,
): Promise<Operation | Parked> {
  const { reading } = submission;
  if (firstAnswer) return { code: 'id_reused', detail: 'this id came before, with other content' };
  if ('problem' in reading) return { code: 'unreadable', detail: reading.problem };
  const { operation, effects } = reading;
  if (operation.tillId !== batch.tillId) {
    const objection = batch.objectionToCarrying
      ? batch.objectionToCarrying(operation, submission)
      : NOT_ITS_OWN;
    if (objection) return objection;
  }
  const wasAccepted = batch.firstStamps?.[operation.id] !== undefined;
  return (await admit(admission, operation, effects, wasAccepted)) ?? operation;
}

/** Does the work that is cheaper once for the whole batch than once for each operation. */
async function finishBatch(
  { ledger, erasedCustomers }: Admission,
  applied: readonly Operation[],
): Promise<void> {
  await flagReusedNumbers(ledger, applied);
  await flagSeatedTwice(ledger, applied);
  for (const customer of erasedCustomers.values()) {
    await redactLog(ledger.scope, await eraseFromOrders(ledger, customer));
  }
  await ledger.flush();
}
