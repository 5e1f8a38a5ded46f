import {
  type Entities,
  type Entity,
  type EntityKind,
  fieldsOf,
  isRecordKind,
  type RecordKind,
  RECORDS,
} from '../../src-shared/operations/entities.ts';
import { changesBetween } from '../../src-shared/operations/field-changes.ts';
import { laterEdits, stampKeyOf } from '../../src-shared/operations/later-edits.ts';
import type { Intent } from '../../src-shared/operations/operation.ts';
import { holdsMore, unpriced } from '../../src-shared/operations/order-merging.ts';
import type { Recovered } from '../../src-shared/operations/recovered-history.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import type { Shift } from '../../src-shared/shifts/shift.ts';
import { recosted, type StockEntry } from '../../src-shared/stock/stock.ts';
import { type EditStamps, FIRST_STAMP } from '../../src-shared/sync/protocol.ts';

// Works out what to send a server so that it has all that this till's copy of an entity has.

export interface Copy {
  entity: Entity;
  /** For a record, when each field was last edited. */
  edits: EditStamps;
}

/** `stamp` is when a server first took what the intent repeats. */
export interface Offer {
  intent: Intent;
  stamp: string;
}

/** `theirs` is null if the server lacks the entity. */
export function offersFor(kind: EntityKind, own: Copy, theirs: Copy | null): Offer[] {
  if (isRecordKind(kind)) return recordOffers(kind, own, theirs);
  if (theirs && !isAhead(kind, own.entity, theirs.entity)) return [];
  const { id: entityId, ...fields } = own.entity;
  const entity = kind === 'orders' ? unpriced(own.entity as Order) : fields;
  const recovered = { kind, entity } as Recovered;
  return [undated({ type: 'history.recover', entityId, payload: { recovered } })];
}

function undated(intent: Intent): Offer {
  return { intent, stamp: FIRST_STAMP };
}

function isAhead(kind: EntityKind, own: Entity, theirs: Entity): boolean {
  if (kind === 'orders') return holdsMore(own as Order, theirs as Order);
  if (kind === 'stockEntries') return recosted(theirs as StockEntry, own as StockEntry) !== theirs;
  if (kind !== 'shifts') return false;
  const known = new Set(eventsOfShift(theirs as Shift));
  return eventsOfShift(own as Shift).some((event) => !known.has(event));
}

function eventsOfShift({ entries, outsideClosings = [], closed }: Shift): string[] {
  return [...[...entries, ...outsideClosings].map(({ id }) => id), ...(closed ? ['closed'] : [])];
}

/** Deleting and erasing can never be undone, so they need no stamp. */
function recordOffers(kind: RecordKind, own: Copy, theirs: Copy | null): Offer[] {
  const record = own.entity as Entities[RecordKind];
  // The server merges duplicates by itself, and may this time keep the other one.
  if (record.mergedInto) return [];
  const entityId = record.id;
  const isErased = (entity: Entity): boolean => 'isErased' in entity && entity.isErased;
  const offers: Offer[] = [];

  if (!theirs)
    offers.push(
      undated({ type: 'record.create', entityId, payload: { kind, fields: fieldsOf(record) } }),
    );
  if (isErased(record) && !(theirs && isErased(theirs.entity)))
    offers.push(undated({ type: 'customer.erase', entityId, payload: {} }));
  if (theirs?.entity.deleted) return offers;
  if (record.deleted)
    return [...offers, undated({ type: 'record.delete', entityId, payload: { kind } })];

  const edits = isErased(record) ? [] : laterEdits(record, own.edits, theirs?.edits ?? {});
  for (const { stamp, changes } of edits)
    offers.push({ stamp, intent: { type: 'record.update', entityId, payload: { kind, changes } } });
  return offers;
}

/**
 * A release 1 server gave no edit stamps. Each field in which the copies differ is then taken to
 * have been edited when the till's whole row was stamped.
 */
export function guessedEdits(
  kind: RecordKind,
  own: Entity,
  theirs: Entity | null,
  rowStamp: string,
): EditStamps {
  const fixed: readonly string[] = RECORDS[kind].fixedFields;
  const before = theirs ? fieldsOf(theirs as Entities[RecordKind]) : {};
  const changes = rowStamp ? changesBetween(before, fieldsOf(own as Entities[RecordKind])) : [];
  const editable = changes.filter(({ path }) => !fixed.includes(path[0] ?? ''));
  return Object.fromEntries(editable.map((change) => [stampKeyOf(change), rowStamp]));
}
