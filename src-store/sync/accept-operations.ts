import type { Operation } from '../../src-shared/operations/operation.ts';
import type { PushResult } from '../../src-shared/sync/protocol.ts';
import type { StoreScope } from '../database/tables.ts';
import { Ledger } from '../ledger/ledger.ts';
import { admit, type Admission, type Parked } from './admit.ts';
import {
  type FirstAnswer,
  firstAnswers,
  keepParkedCopies,
  type LoggedOperation,
  logOperations,
  type ParkedCopy,
} from './operation-log.ts';
import type { StoreClock } from './store-clock.ts';
import type { Submission } from './submission.ts';

/** The `tillId` of operations that the server makes itself. */
export const SERVER_TILL_ID = 'server';

export interface Batch {
  scope: StoreScope;
  clock: StoreClock;
  tillId: string;
  now: string;
  /** Runs after each newly applied operation, inside the transaction. */
  onApplied?: (operation: Operation, ledger: Ledger) => Promise<void>;
}

/**
 * Applies a batch in order, inside the caller's transaction. Each id is logged with its effects,
 * so a repeat changes nothing and gets the first answer.
 */
export async function acceptOperations(
  batch: Batch,
  submissions: readonly Submission[],
): Promise<PushResult[]> {
  const { scope, clock, tillId, now } = batch;
  const { storeId } = scope;
  const ids = submissions.flatMap((submission) => submission.id ?? []);
  const answers = await firstAnswers(scope, ids);

  const ledger = new Ledger(scope, () => clock.next());
  await ledger.preload(
    submissions.flatMap(({ reading }) => ('effects' in reading ? reading.effects : [])),
  );
  const admission: Admission = { ledger, now, isTrusted: tillId === SERVER_TILL_ID };

  const logged: LoggedOperation[] = [];
  const parkedCopies: ParkedCopy[] = [];
  const results: PushResult[] = [];
  for (const submission of submissions) {
    const { id, hash, body } = submission;
    const firstAnswer = id === null ? undefined : answers.get(id);
    if (id !== null && firstAnswer?.hash === hash) {
      results.push({ id, outcome: 'applied', stamp: firstAnswer.stamp });
      continue;
    }

    const outcome = await applyNew(batch, admission, submission, firstAnswer);
    if ('code' in outcome) {
      parkedCopies.push({ storeId, hash, tillId, code: outcome.code, receivedAt: now, body });
      results.push({ id, outcome: 'parked', ...outcome });
      continue;
    }

    const stamp = clock.stampOperation(outcome.id);
    answers.set(outcome.id, { hash, stamp });
    logged.push({ storeId, id: outcome.id, tillId, hash, stamp, body });
    results.push({ id: outcome.id, outcome: 'applied', stamp });
    await batch.onApplied?.(outcome, ledger);
  }

  await ledger.flush();
  await keepParkedCopies(scope, parkedCopies);
  await logOperations(scope, logged);
  await clock.save();
  return results;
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
