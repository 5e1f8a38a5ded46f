import { effectsOf } from '../../src-shared/operations/operation.ts';
import type { ReplyFields, SyncPosition } from '../../src-shared/sync/protocol.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { stampOf } from '../../src-store/sync/store-clock.ts';
import { type OutboxRow, readOperation, resendAcknowledged } from '../core/outbox.ts';
import type { Write } from '../core/till-database.ts';
import { readState, requireState, writeState } from '../core/till-state.ts';
import { becomeNewTill, isBehind, isUnknownToServer } from '../identity/succession.ts';
import { beginRecovery } from './recovery.ts';

/** Rows are stamped up to a moment before or after the operation that changed them. */
const REWIND_MS = 2;

export async function readPosition(scope: StoreScope): Promise<SyncPosition> {
  return (await readState(scope, 'position')) ?? { checkpoint: null, cursors: {} };
}

/** Commits with the acknowledgements or rows that the reply brought. */
export async function advancePosition(
  write: Write,
  reply: ReplyFields & { cursors?: SyncPosition['cursors'] },
): Promise<void> {
  const position = await readPosition(write);
  const cursors = { ...position.cursors, ...reply.cursors };
  await writeState(write, 'position', { ...position, checkpoint: reply.checkpoint, cursors });
  await writeState(write, 'lastSyncedAt', write.now);
}

/** Compares how far the server has seen this till count with what the till holds. */
export async function checkOwnHistory(write: Write, seen: ReplyFields['till']): Promise<void> {
  // Until the server knows the new till, its answers are about the former one.
  if (await isUnknownToServer(write)) return;
  const counters = await requireState(write, 'counters');
  // A release 1 server keeps no head.
  if (seen.head ? await isBehind(write, seen.head) : seen.lastSequence > counters.sequence)
    await becomeNewTill(write, 'behind');
  else if (seen.lastReceipt > counters.receipt)
    await writeState(write, 'counters', { ...counters, receipt: seen.lastReceipt });
}

/** For a server that has lost some of its history: send everything again, and pull afresh. */
export async function startOver(write: Write): Promise<void> {
  await resendAcknowledged(write);
  await writeState(write, 'position', null);
  await writeState(write, 'otherTills', null);
  await beginRecovery(write);
}

/** Makes the next pull bring every row of these kinds. */
export async function forgetCursors(write: Write, kinds: readonly string[]): Promise<void> {
  const position = await readPosition(write);
  const kept = Object.entries(position.cursors).filter(([kind]) => !kinds.includes(kind));
  await writeState(write, 'position', { ...position, cursors: Object.fromEntries(kept) });
}

/**
 * Another till may have delivered an operation first. A row that was pulled since then already held
 * it, and has had it applied a second time on top. Such rows are pulled again.
 */
export async function pullAgainIfOvertaken(
  write: Write,
  applied: ReadonlyArray<{ row: OutboxRow; stamp: string }>,
): Promise<void> {
  const position = await readPosition(write);
  const cursors = { ...position.cursors };
  const latest = Object.values(cursors).toSorted().at(-1) ?? '';
  const overtaken = applied.filter(({ stamp }) => stamp <= latest);
  if (overtaken.length === 0) return;

  for (const { row, stamp } of overtaken) {
    const operation = readOperation(row);
    for (const { kind } of operation ? effectsOf(operation) : [])
      if (stamp <= (cursors[kind] ?? '')) cursors[kind] = stampOf(Date.parse(stamp) - REWIND_MS);
  }
  await writeState(write, 'position', { ...position, cursors });
}
