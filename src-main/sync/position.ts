import type { ReplyFields, SyncPosition } from '../../src-shared/sync/protocol.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import type { Write } from '../core/till-database.ts';
import { readState, requireState, writeState } from '../core/till-state.ts';
import { requeue } from '../core/outbox.ts';
import { beginRecovery } from './recovery.ts';

export async function readPosition(scope: StoreScope): Promise<SyncPosition> {
  return (await readState(scope, 'position')) ?? { checkpoint: null, cursors: {} };
}

/** Commits with the acknowledgements or rows that the reply brought. */
export async function advancePosition(
  write: Write,
  reply: ReplyFields & { cursors?: SyncPosition['cursors'] },
): Promise<void> {
  const cursors = { ...(await readPosition(write)).cursors, ...reply.cursors };
  await writeState(write, 'position', { checkpoint: reply.checkpoint, cursors });
  await writeState(write, 'lastSyncedAt', write.now);
  await catchUpCounters(write, reply.till);
}

/** A till restored from a backup has counted less far than the server has seen it count. */
export async function catchUpCounters(write: Write, known: ReplyFields['till']): Promise<void> {
  const counters = await requireState(write, 'counters');
  if (counters.sequence >= known.lastSequence && counters.receipt >= known.lastReceipt) return;
  await writeState(write, 'counters', {
    ...counters,
    sequence: Math.max(counters.sequence, known.lastSequence),
    receipt: Math.max(counters.receipt, known.lastReceipt),
  });
}

/** For a server that has lost some of its history: send everything again, and pull afresh. */
export async function startOver(write: Write): Promise<void> {
  await requeue(write, 'acknowledged');
  await writeState(write, 'position', null);
  await writeState(write, 'otherTills', null);
  await beginRecovery(write);
}

/** Makes the next pull bring every row of one kind. */
export async function forgetCursor(write: Write, kind: string): Promise<void> {
  const { checkpoint, cursors } = await readPosition(write);
  const { [kind]: _forgotten, ...others } = cursors;
  await writeState(write, 'position', { checkpoint, cursors: others });
}
