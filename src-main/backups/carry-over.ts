import { Refusal } from '../../src-shared/contracts/refusal.ts';
import type { Customer } from '../../src-shared/customers/customer.ts';
import type { Effect } from '../../src-shared/operations/effect.ts';
import { isRecordKind } from '../../src-shared/operations/entities.ts';
import {
  effectsOf,
  natureOf,
  type Operation,
  subjectOf,
} from '../../src-shared/operations/operation.ts';
import type { Cart } from '../../src-shared/orders/cart.ts';
import { receiptCounterOf } from '../../src-shared/orders/numbers.ts';
import { insertRows } from '../../src-store/database/statements.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { type Change, Ledger } from '../../src-store/ledger/ledger.ts';
import { findEntity } from '../../src-store/ledger/records.ts';
import { changeEveryCart } from '../callers/caller-state.ts';
import type { Write } from '../core/till-database.ts';
import {
  readState,
  requireState,
  STATE_SCHEMAS,
  type StateKey,
  writeState,
} from '../core/till-state.ts';
import { eraseTraces } from '../customers/erase.ts';
import { type OutboxRow, readOperation } from '../core/outbox.ts';
import { catchUpCounters } from '../sync/position.ts';
import type { FolderNotes } from './folder-notes.ts';
import { Salvage } from './salvage.ts';

// A restore must not undo a sale. So the work done since the backup is copied from the database
// that is being replaced, as far as that database can still be read.

/**
 * These keys describe the restored database itself, so they are not copied from the replaced one.
 */
const NOT_CARRIED: ReadonlySet<string> = new Set([
  'position',
  'import',
  'otherTills',
  'isRecovering',
  'lastSyncedAt',
]);

/**
 * Finds the last operation that the backup and the replaced database both have. After an earlier
 * restore, each of them can hold later operations that the other lacks.
 */
async function forkOf(
  write: Write,
  earlier: Salvage,
): Promise<{ sequence: number; laterIds: Set<string | undefined> }> {
  const laterIds = new Set<string | undefined>();
  for (let before = Number.MAX_SAFE_INTEGER; ;) {
    const row = await write.db
      .selectFrom('outbox')
      .selectAll()
      .where('sequence', '<', before)
      .orderBy('sequence', 'desc')
      .limit(1)
      .executeTakeFirst();
    if (!row) return { sequence: 0, laterIds };
    const [id, other] = [readOperation(row)?.id, earlier.rowAt(row.sequence)];
    if (id && other && readOperation(other)?.id === id) return { sequence: row.sequence, laterIds };
    if (id) laterIds.add(id);
    before = row.sequence;
  }
}

/** A till with no server goes back to the backup's catalog, settings and stock counts. */
function isUndoneByRestore(operation: Operation): boolean {
  const kind = subjectOf(operation);
  if (natureOf(operation) === 'recovered' || operation.type === 'store.setUp') return false;
  return (
    kind === 'stockEntries' || (isRecordKind(kind) && kind !== 'staff' && kind !== 'customers')
  );
}

function appliedIfPossible(ledger: Ledger, effects: readonly Effect[]): Change[] {
  try {
    return ledger.apply(effects) ?? [];
  } catch {
    return [];
  }
}

async function replay(
  write: Write,
  rows: readonly OutboxRow[],
  how: { isLinked: boolean; isFresh: boolean },
): Promise<number> {
  const ledger = new Ledger(write, () => '');
  const kept: OutboxRow[] = [];
  const taken = await write.db
    .selectFrom('outbox')
    .select((row) => row.fn.max('sequence').as('last'))
    .executeTakeFirst();
  let sequence = taken?.last ?? 0;
  for (const row of rows) {
    const operation = readOperation(row);
    if (operation && !how.isLinked && isUndoneByRestore(operation)) continue;
    sequence = Math.max(sequence + 1, row.sequence);
    // Acknowledged operations are sent again, because the server may have been restored too. A till
    // that starts from an empty database pulls their results instead.
    const state = row.state === 'acknowledged' && !how.isFresh ? 'pending' : row.state;
    kept.push({ ...row, sequence, state });
    if (!operation || state === 'discarded' || how.isFresh) continue;
    const effects = effectsOf(operation);
    await ledger.preload(effects);
    // An operation that depends on another till's work takes effect after that work is pulled.
    const [changed] = appliedIfPossible(ledger, effects);
    if (changed && operation.type === 'customer.erase') {
      await ledger.flush();
      await eraseTraces(write, changed.entity as Customer);
    }
  }
  await ledger.flush();
  await insertRows(write.db, 'outbox', kept);

  const numbers = kept
    .map(readOperation)
    .flatMap((each) => (each?.type === 'order.place' ? each.payload.header.number : []));
  await catchUpCounters(write, {
    lastSequence: sequence,
    lastReceipt: Math.max(0, ...numbers.map(receiptCounterOf)),
  });
  return numbers.length;
}

async function carryFrom(write: Write, earlier: Salvage, isFresh: boolean): Promise<number> {
  const restored = await requireState(write, 'counters');
  const { tillId } = await requireState(write, 'identity');
  for (const key of Object.keys(STATE_SCHEMAS) as StateKey[]) {
    const state = NOT_CARRIED.has(key) ? undefined : earlier.state(key);
    if (state !== undefined) await writeState(write, key, state);
  }
  await catchUpCounters(write, { lastSequence: restored.sequence, lastReceipt: restored.receipt });
  if (isFresh)
    await writeState(write, 'position', {
      checkpoint: earlier.state('position')?.checkpoint ?? null,
      cursors: {},
    });

  const how = { isLinked: (await readState(write, 'link')) !== null, isFresh };
  let orderCount = 0;
  const fork = await forkOf(write, earlier);
  const isMissing = (row: OutboxRow): boolean => {
    const operation = readOperation(row);
    return (operation?.tillId ?? tillId) === tillId && !fork.laterIds.has(operation?.id);
  };
  for (const rows of earlier.rowsAfter(fork.sequence))
    orderCount += await replay(write, rows.filter(isMissing), how);
  // A cart may be adding to another till's order, which the backup does not have.
  await changeEveryCart(write, (cart) => freedOfMissingOrder(write, cart));
  return orderCount;
}

async function freedOfMissingOrder(scope: StoreScope, cart: Cart): Promise<Cart> {
  return cart.orderId && !(await findEntity(scope, 'orders', cart.orderId))
    ? { ...cart, orderId: null }
    : cart;
}

/** Returns how many orders were carried over. It refuses to replace another till that has made sales. */
export async function carryOver(
  write: Write,
  earlier: Salvage | undefined,
  notes: FolderNotes,
  isFresh: boolean,
): Promise<number> {
  const { store } = notes;
  const identity = isFresh && store ? store.identity : await requireState(write, 'identity');
  if (store?.identity.tillId === identity.tillId) {
    await writeState(write, 'identity', store.identity);
    await writeState(write, 'link', store.link);
    await writeState(write, 'hosting', store.hosting);
  }
  const earlierId = earlier?.state('identity')?.tillId ?? store?.identity.tillId;
  const isSameTill = earlierId === identity.tillId;
  if (!isSameTill && (earlier?.state('counters')?.receipt ?? 0) > 0)
    throw new Refusal('backup_of_another');
  const orderCount = earlier && isSameTill ? await carryFrom(write, earlier, isFresh) : 0;
  const link = await readState(write, 'link');
  if (link && isFresh) await writeState(write, 'link', { ...link, isJoining: true });
  return orderCount;
}
