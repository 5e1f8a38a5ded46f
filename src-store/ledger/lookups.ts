import { accountHoldersOf } from '../../src-shared/accounts/account.ts';
import { codeKey } from '../../src-shared/catalog/barcodes.ts';
import type { Item } from '../../src-shared/catalog/catalog.ts';
import type { Entity, EntityKind } from '../../src-shared/operations/entities.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import { insertRows, KEEP_PRESENT, runSql, runSqlFor } from '../database/statements.ts';
import type { StoreScope } from '../database/tables.ts';

// The lookups table finds an entity by a value that it can have several of, such as a barcode, a
// shift or an invoice number.

/** The code is escaped, because it can hold characters that a database cannot store. */
export function codeLookup(code: string): string {
  return `code ${JSON.stringify(codeKey(code))}`;
}

export function shiftLookup(shiftId: string): string {
  return `shift ${shiftId}`;
}

/** Finds the orders with a correction that was meant for a shift. */
export function correctionLookup(shiftId: string): string {
  return `corrected ${shiftId}`;
}

export function accountLookup(customerId: string): string {
  return `account ${customerId}`;
}

/** Finds the orders that have used a package. */
export function packageLookup(packageId: string): string {
  return `package ${packageId}`;
}

/**
 * Finds the orders with activity on a day in UTC. An order has no key for the day on which it was
 * placed, because the `placedAt` column covers that.
 */
export function dayLookup(at: string): string {
  return `day ${at.slice(0, 10)}`;
}

/** Finds the orders that hold a round from a phone. */
export function roundLookup(roundId: string): string {
  return `round ${roundId}`;
}

/** Finds the misdated orders by their likely true time. */
export function misdatedLookup(likelyAt: string): string {
  return `misdated ${likelyAt}`;
}

type Series = 'invoice' | 'creditNote';

/** The counter is padded, so that one till's keys sort by number. */
function numberLookup(series: Series, prefix: string, counter: number): string {
  return `${series} ${prefix} ${String(counter).padStart(10, '0')}`;
}

function keysOfItem({ variants }: Item): string[] {
  const codes = variants.flatMap((variant) => [variant.sku, ...variant.barcodes]);
  return codes.filter(Boolean).map(codeLookup);
}

function keysOfOrder(order: Order): string[] {
  const { placed, payments, bookings, refunds, invoices, voids, timeline } = order;
  const payouts = refunds.flatMap((refund) => refund.payouts);
  const cancellations = timeline.filter(({ status }) => status === 'CANCELLED');
  const { corrections = [], amendments = [] } = order;
  const acts = [payments, payouts, voids, cancellations, corrections, amendments].flat();
  const keys = new Set([
    ...[...payments, ...bookings, ...payouts].map(({ shiftId }) => shiftLookup(shiftId)),
    ...corrections.map(({ shiftId }) => correctionLookup(shiftId)),
    ...acts.map(({ at }) => dayLookup(at)),
    ...invoices.map(({ prefix, counter }) => numberLookup('invoice', prefix, counter)),
    ...payouts.flatMap(({ creditNote: note }) =>
      note ? numberLookup('creditNote', note.prefix, note.counter) : [],
    ),
    ...order.flags.flatMap(({ code, subject }) =>
      code === 'misdated' ? misdatedLookup(subject) : [],
    ),
    ...order.lines.flatMap(({ roundId }) => (roundId ? roundLookup(roundId) : [])),
    ...accountHoldersOf(order).map(accountLookup),
    ...order.lines.flatMap(({ redemption }) =>
      redemption ? packageLookup(redemption.packageId) : [],
    ),
  ]);
  keys.delete(dayLookup(placed.at));
  return [...keys];
}

export function lookupKeysOf(kind: EntityKind, entity: Entity): string[] {
  if (kind === 'items') return keysOfItem(entity as Item);
  return kind === 'orders' ? keysOfOrder(entity as Order) : [];
}

export async function writeLookups(
  { db, storeId }: StoreScope,
  kind: EntityKind,
  entities: readonly Entity[],
): Promise<void> {
  if (kind !== 'items' && kind !== 'orders') return;
  // An order never loses a key, so only an item's old keys have to be deleted.
  if (kind === 'items') {
    const ids = entities.map((entity) => entity.id);
    await runSqlFor(
      db,
      'delete from "lookups" where "storeId" = ? and "entityId" in (?)',
      [storeId],
      ids,
    );
  }

  const rows = entities.flatMap((entity) =>
    lookupKeysOf(kind, entity).map((key) => ({ storeId, key, entityId: entity.id })),
  );
  await insertRows(db, 'lookups', rows, KEEP_PRESENT);
}

export async function idsWithKey({ db, storeId }: StoreScope, key: string): Promise<string[]> {
  const text = 'select "entityId" from "lookups" where "storeId" = ? and "key" = ?';
  const rows = await runSql<{ entityId: string }>(db, text, [storeId, key]);
  return rows.map((row) => row.entityId);
}

/**
 * The number is read from the orders and not from a stored counter, so that a restored till carries
 * on from its last invoice or credit note.
 */
export async function lastCounter(
  { db, storeId }: StoreScope,
  series: Series,
  prefix: string,
): Promise<number> {
  const last = await db
    .selectFrom('lookups')
    .select('key')
    .where('storeId', '=', storeId)
    .where('key', '>', numberLookup(series, prefix, 0))
    .where('key', '<=', numberLookup(series, prefix, 9_999_999_999))
    .orderBy('key', 'desc')
    .limit(1)
    .executeTakeFirst();
  return Number(last?.key.slice(-10) ?? 0);
}
