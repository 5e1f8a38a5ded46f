import { isDeepStrictEqual } from 'node:util';
import type { Customer } from '../../src-shared/customers/customer.ts';
import {
  type Entity,
  ENTITY_KINDS,
  type EntityKind,
} from '../../src-shared/operations/entities.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import type { PulledRow } from '../../src-shared/sync/protocol.ts';
import { readEntities, removeEntities, writeEntities } from '../../src-store/ledger/entity-rows.ts';
import { writeEditStamps } from '../../src-store/sync/edit-stamps.ts';
import type { Write } from '../core/till-database.ts';
import { eraseTracesOfErased } from '../customers/erase.ts';
import { queueServerOrders } from '../printing/kitchen-tickets.ts';
import { keepWhatIsAhead, type RebasedRow } from './recovery.ts';
import { unacknowledgedEffects } from './unacknowledged.ts';

/** Stores each pulled row with this till's unacknowledged operations applied on top of it. */
export async function storeRebased(write: Write, rows: readonly PulledRow[]): Promise<void> {
  const unacknowledged = await unacknowledgedEffects(write);
  const rowsByKind = Map.groupBy(rows, (row) => row.kind);

  for (const kind of ENTITY_KINDS) {
    const rebased = (rowsByKind.get(kind) ?? []).map(({ id, updatedAt, data, deleted, edits }) => {
      const pulled = (data ?? deleted ?? null) as Entity | null;
      return { id, updatedAt, edits, entity: unacknowledged.onTopOf(kind, id, pulled) };
    });
    if (rebased.length > 0) await storeKind(write, kind, rebased);
  }
}

async function storeKind(
  write: Write,
  kind: EntityKind,
  rows: readonly RebasedRow[],
): Promise<void> {
  const kept = rows.flatMap(({ entity, updatedAt }) => (entity ? { entity, updatedAt } : []));
  const entities = kept.map(({ entity }) => entity);
  if (kind === 'orders') await queueServerOrders(write, entities as Order[]);
  const offerBack = await keepWhatIsAhead(write, kind, rows);
  // The server stamps an item again whenever its stock moves. That must not empty the search index.
  const isKnown = kind === 'items' && (await holdsItemsAlready(write, rows));

  await writeEntities(write, kind, kept);
  await writeEditStamps(
    write,
    new Map(rows.flatMap(({ id, edits }) => (edits ? [[id, edits]] : []))),
  );
  await removeEntities(
    write,
    kind,
    rows.filter(({ entity }) => !entity).map(({ id }) => id),
  );
  await offerBack();
  if (kind === 'customers') await eraseTracesOfErased(write, entities as Customer[]);
  if (!isKnown) write.changed(kind);
}

async function holdsItemsAlready(write: Write, rows: readonly RebasedRow[]): Promise<boolean> {
  const ids = rows.map(({ id }) => id);
  const held = new Map((await readEntities(write, 'items', ids)).map((item) => [item.id, item]));
  return rows.every(({ id, entity }) => isDeepStrictEqual(entity, held.get(id)));
}
