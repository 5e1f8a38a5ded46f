import type Sqlite from 'better-sqlite3';
import { effectsOf } from '../../src-shared/operations/effects.ts';
import type { Customer } from '../../src-shared/operations/entities.ts';
import type { Operation } from '../../src-shared/operations/operation.ts';
import type { Cart } from '../../src-shared/orders/cart.ts';
import { receiptCounterOf } from '../../src-shared/orders/numbers.ts';
import { openReadOnly } from '../../src-store/database/sqlite-file.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { Ledger } from '../../src-store/ledger/ledger.ts';
import { findEntity } from '../../src-store/ledger/records.ts';
import type { Write } from '../core/till-database.ts';
import {
  readState,
  requireState,
  type State,
  STATE_SCHEMAS,
  type StateKey,
  writeState,
} from '../core/till-state.ts';
import { eraseTraces } from '../customers/erase.ts';
import { type OutboxRow, readOperation } from '../sync/outbox.ts';
import { catchUpCounters } from '../sync/position.ts';
import type { FolderNotes } from './folder-notes.ts';

// A restore must not undo a sale. Whatever can still be read of the work done since the backup is
// taken from the database that it replaces.

const PAGE_SIZE = 200;
/** Past a damaged page, rows are tried one by one until this many in a row have failed. */
const MAX_MISSES = 5000;
/** These describe the restored database itself. */
const NOT_CARRIED: ReadonlySet<string> = new Set([
  'position',
  'import',
  'otherTills',
  'isRecovering',
  'lastSyncedAt',
]);

function attempt<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function stateIn<Key extends StateKey>(earlier: Sqlite.Database, key: Key): State<Key> | undefined {
  return attempt(() => {
    const text = earlier
      .prepare<[string], string>('select value from tillState where key = ?')
      .pluck()
      .get(key);
    return STATE_SCHEMAS[key].parse(JSON.parse(text ?? '')) as State<Key>;
  });
}

function* readableRows(earlier: Sqlite.Database, afterSequence: number): Generator<OutboxRow[]> {
  const read = (after: number, limit: number): OutboxRow[] | undefined =>
    attempt(() =>
      earlier
        .prepare<[number, number], OutboxRow>(
          'select * from outbox where sequence >= ? order by sequence limit ?',
        )
        .all(after + 1, limit),
    );
  for (let after = afterSequence, misses = 0; misses < MAX_MISSES;) {
    const rows = (misses === 0 ? read(after, PAGE_SIZE) : undefined) ?? read(after, 1);
    if (rows?.length === 0) return;
    if (rows) yield rows;
    misses = rows ? 0 : misses + 1;
    after = Math.max(after + 1, rows?.at(-1)?.sequence ?? 0);
  }
}

/** A till with no server goes back to the backup's catalog, settings and stock counts. */
function isUndoneByRestore({ type, payload }: Operation): boolean {
  const isOfPeople =
    'kind' in payload && (payload.kind === 'staff' || payload.kind === 'customers');
  return type === 'stock.record' || (type.startsWith('record.') && !isOfPeople);
}

async function replay(
  write: Write,
  rows: readonly OutboxRow[],
  how: { isLinked: boolean; isFresh: boolean },
): Promise<number> {
  const ledger = new Ledger(write, () => '');
  const kept: OutboxRow[] = [];
  for (const row of rows) {
    const operation = readOperation(row);
    if (operation && !how.isLinked && isUndoneByRestore(operation)) continue;
    // Sent again, since the server may have been restored too. A fresh copy gets them back by pulling.
    const state = row.state === 'acknowledged' && !how.isFresh ? 'pending' : row.state;
    kept.push({ ...row, state });
    if (!operation || state === 'discarded' || how.isFresh) continue;
    const effects = effectsOf(operation);
    await ledger.preload(effects);
    // One that builds on another till's work takes effect when that has been pulled.
    const [changed] = attempt(() => ledger.apply(effects)) ?? [];
    if (changed && operation.type === 'customer.erase') {
      await ledger.flush();
      await eraseTraces(write, changed.entity as Customer);
    }
  }
  await ledger.flush();
  if (kept.length > 0)
    await write.db
      .insertInto('outbox')
      .values(kept)
      .onConflict((conflict) => conflict.doNothing())
      .execute();

  const numbers = kept
    .map(readOperation)
    .flatMap((each) => (each?.type === 'order.place' ? each.payload.header.number : []));
  await catchUpCounters(write, {
    lastSequence: rows.at(-1)?.sequence ?? 0,
    lastReceipt: Math.max(0, ...numbers.map(receiptCounterOf)),
  });
  return numbers.length;
}

async function carryFrom(
  write: Write,
  earlier: Sqlite.Database,
  isFresh: boolean,
): Promise<number> {
  const restored = await requireState(write, 'counters');
  const { tillId } = await requireState(write, 'identity');
  for (const key of Object.keys(STATE_SCHEMAS) as StateKey[]) {
    const state = NOT_CARRIED.has(key) ? undefined : stateIn(earlier, key);
    if (state !== undefined) await writeState(write, key, state);
  }
  await catchUpCounters(write, { lastSequence: restored.sequence, lastReceipt: restored.receipt });
  if (isFresh)
    await writeState(write, 'position', {
      checkpoint: stateIn(earlier, 'position')?.checkpoint ?? null,
      cursors: {},
    });
  // The order that it adds to may have come from another till since the backup.
  const cart = await requireState(write, 'cart');
  const how = { isLinked: (await readState(write, 'link')) !== null, isFresh };
  let orderCount = 0;
  for (const rows of readableRows(earlier, restored.sequence))
    orderCount += await replay(
      write,
      rows.filter((row) => (readOperation(row)?.tillId ?? tillId) === tillId),
      how,
    );
  await writeState(write, 'cart', await freedOfMissingOrder(write, cart));
  const parked = (await readState(write, 'parkedCarts')) ?? [];
  for (const each of parked) each.cart = await freedOfMissingOrder(write, each.cart);
  await writeState(write, 'parkedCarts', parked);
  return orderCount;
}

async function freedOfMissingOrder(scope: StoreScope, cart: Cart): Promise<Cart> {
  return cart.orderId && !(await findEntity(scope, 'orders', cart.orderId))
    ? { ...cart, orderId: null }
    : cart;
}

/** Returns how many orders were carried over. Another till's database is left alone. */
export async function carryOver(
  write: Write,
  earlierFile: string | undefined,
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
  const earlier = earlierFile ? attempt(() => openReadOnly(earlierFile)) : undefined;
  try {
    const earlierId = (earlier && stateIn(earlier, 'identity')?.tillId) ?? store?.identity.tillId;
    const orderCount =
      earlier && earlierId === identity.tillId ? await carryFrom(write, earlier, isFresh) : 0;
    const link = await readState(write, 'link');
    if (link && isFresh) await writeState(write, 'link', { ...link, isJoining: true });
    return orderCount;
  } finally {
    earlier?.close();
  }
}
