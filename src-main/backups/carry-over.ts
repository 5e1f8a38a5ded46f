import { Refusal } from '../../src-shared/contracts/refusal.ts';
import type { Customer } from '../../src-shared/customers/customer.ts';
import { isRecordKind } from '../../src-shared/operations/entities.ts';
import { natureOf, type Operation, subjectOf } from '../../src-shared/operations/operation.ts';
import type { Cart } from '../../src-shared/orders/cart.ts';
import { insertRows, KEEP_PRESENT } from '../../src-store/database/statements.ts';
import type { OutboxState, StoreScope } from '../../src-store/database/tables.ts';
import { applyIfItFits, Ledger } from '../../src-store/ledger/ledger.ts';
import { findEntity } from '../../src-store/ledger/records.ts';
import { changeEveryCart } from '../callers/caller-state.ts';
import { digestOfBody, extendChain, headOfChain } from '../core/chain.ts';
import { lastPlace, type OutboxRow, readOperation } from '../core/outbox.ts';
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
import { becomeNewTill } from '../identity/succession.ts';
import type { FolderNotes } from './folder-notes.ts';
import { Salvage } from './salvage.ts';

// A restore must not undo a sale or an edit. So the work done since the backup is copied from the
// database that is being replaced, as far as that database can still be read.

/** These keys describe the restored database itself, so they are not copied from the replaced one. */
const NOT_CARRIED: ReadonlySet<StateKey> = new Set([
  'position',
  'roster',
  'unapplied',
  'import',
  'otherTills',
  'isRecovering',
  'lastSyncedAt',
]);

/** If the replaced till no longer had one of these, the backup's must not come back. */
const ENDED_WHEN_ABSENT: ReadonlySet<StateKey> = new Set(['keys', 'serverKeys', 'host', 'home']);

export interface RestoreWay {
  /** There is no backup: the till starts from an empty database, and pulls everything. */
  isFresh: boolean;
  /** For a till with no server: gives up later changes to the catalog, settings and stock. */
  rollsBackCatalog: boolean;
}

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

function isRolledBack(operation: Operation): boolean {
  const kind = subjectOf(operation);
  if (natureOf(operation) === 'recovered' || operation.type === 'store.setUp') return false;
  return (
    kind === 'stockEntries' || (isRecordKind(kind) && kind !== 'staff' && kind !== 'customers')
  );
}

function restoredState(row: OutboxRow, operation: Operation | null, way: RestoreWay): OutboxState {
  if (operation && way.rollsBackCatalog && isRolledBack(operation)) return 'discarded';
  // Acknowledged operations are sent again, because the server may have been restored too. A till
  // that starts from an empty database pulls their results instead.
  return row.state === 'acknowledged' && !way.isFresh ? 'pending' : row.state;
}

/** A carried operation keeps its proof. The till's own are linked again, which gives the same links. */
async function restoreLink(
  write: Write,
  earlier: Salvage,
  row: OutboxRow,
  outboxSequence: number,
): Promise<void> {
  const place = earlier.placeOf(row.sequence);
  if (place?.signature)
    return insertRows(write.db, 'chain', [{ ...place, outboxSequence }], KEEP_PRESENT);
  const tillId =
    place?.tillId ?? readOperation(row)?.tillId ?? (await requireState(write, 'identity')).tillId;
  const sequence = place?.sequence ?? row.sequence;
  return extendChain(write, tillId, [{ outboxSequence, sequence, digest: digestOfBody(row.body) }]);
}

/** Returns how many orders the rows place. */
async function replay(
  write: Write,
  earlier: Salvage,
  rows: readonly OutboxRow[],
  way: RestoreWay,
): Promise<number> {
  const ledger = new Ledger(write, () => '');
  let orderCount = 0;
  for (const row of rows) {
    const operation = readOperation(row);
    const sequence = Math.max((await lastPlace(write)) + 1, row.sequence);
    const state = restoredState(row, operation, way);
    await insertRows(write.db, 'outbox', [{ ...row, sequence, state }]);
    await restoreLink(write, earlier, row, sequence);
    if (operation?.type === 'order.place') orderCount += 1;
    if (!operation || state === 'discarded' || way.isFresh) continue;

    // An operation that depends on another till's work takes effect after that work is pulled.
    const [changed] = (await applyIfItFits(ledger, operation)) ?? [];
    if (changed && operation.type === 'customer.erase') {
      await ledger.flush();
      await eraseTraces(write, changed.entity as Customer);
    }
  }
  await ledger.flush();
  return orderCount;
}

async function carryState(write: Write, earlier: Salvage, isFresh: boolean): Promise<void> {
  for (const key of Object.keys(STATE_SCHEMAS) as StateKey[]) {
    const state = NOT_CARRIED.has(key) ? undefined : earlier.state(key);
    if (state !== undefined) await writeState(write, key, state);
    else if (ENDED_WHEN_ABSENT.has(key) && earlier.isWhole) await writeState(write, key, null);
  }
  if (!isFresh) return;
  const checkpoint = earlier.state('position')?.checkpoint ?? null;
  await writeState(write, 'position', { checkpoint, cursors: {} });
}

async function carryFrom(write: Write, earlier: Salvage, way: RestoreWay): Promise<number> {
  await carryState(write, earlier, way.isFresh);
  const rollsBackCatalog = way.rollsBackCatalog && !(await readState(write, 'link'));
  const fork = await forkOf(write, earlier);
  let orderCount = 0;
  for (const rows of earlier.rowsAfter(fork.sequence)) {
    const missing = rows.filter((row) => !fork.laterIds.has(readOperation(row)?.id));
    orderCount += await replay(write, earlier, missing, { ...way, rollsBackCatalog });
  }
  // A cart may be adding to another till's order, which the backup does not have.
  await changeEveryCart(write, (cart) => freedOfMissingOrder(write, cart));
  return orderCount;
}

async function freedOfMissingOrder(scope: StoreScope, cart: Cart): Promise<Cart> {
  return cart.orderId && !(await findEntity(scope, 'orders', cart.orderId))
    ? { ...cart, orderId: null }
    : cart;
}

/** Whether the restored database holds all that the replaced one did, and nothing else of this till's. */
async function endsWhereItDid(write: Write, earlier: Salvage): Promise<boolean> {
  const { tillId } = await requireState(write, 'identity');
  const [head, earlierHead] = [await headOfChain(write, tillId), earlier.headOf(tillId)];
  const isSameEnd = earlierHead
    ? earlierHead.link === head.link
    : head.sequence === earlier.state('counters')?.sequence;
  return isSameEnd && earlier.isWhole;
}

function areOneTill(one: State<'identity'>, other: State<'identity'>): boolean {
  const idsOf = ({ tillId, formerIds = [] }: State<'identity'>): string[] => [tillId, ...formerIds];
  return idsOf(one).some((id) => idsOf(other).includes(id));
}

/** Returns how many orders were carried over. It refuses to replace another till that has made sales. */
export async function carryOver(
  write: Write,
  earlier: Salvage | undefined,
  { store }: FolderNotes,
  way: RestoreWay,
): Promise<number> {
  const identity = way.isFresh && store ? store.identity : await requireState(write, 'identity');
  const earlierIdentity = earlier?.state('identity') ?? store?.identity;
  const isSameTill = earlierIdentity !== undefined && areOneTill(earlierIdentity, identity);
  const hasSold = (earlier?.state('counters')?.receipt ?? 0) > 0 || earlierIdentity?.formerIds;
  if (!isSameTill && earlier && hasSold) throw new Refusal('backup_of_another');
  if (store && areOneTill(store.identity, identity)) {
    await writeState(write, 'identity', store.identity);
    await writeState(write, 'link', store.link);
    await writeState(write, 'hosting', store.hosting);
  }

  const orderCount = earlier && isSameTill ? await carryFrom(write, earlier, way) : 0;
  if (!earlier || !isSameTill || !(await endsWhereItDid(write, earlier)))
    await becomeNewTill(write, 'restored');
  const link = await readState(write, 'link');
  if (link && way.isFresh) await writeState(write, 'link', { ...link, isJoining: true });
  return orderCount;
}
