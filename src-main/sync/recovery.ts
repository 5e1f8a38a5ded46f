import {
  type Entity,
  ENTITY_KINDS,
  type EntityKind,
  isRecordKind,
  type RecordKind,
} from '../../src-shared/operations/entities.ts';
import type { Intent } from '../../src-shared/operations/operation.ts';
import type { Recovered } from '../../src-shared/operations/recovered-history.ts';
import { unionById } from '../../src-shared/orders/bill.ts';
import { holdsMore, unpriced } from '../../src-shared/operations/order-merging.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import type { Shift } from '../../src-shared/shifts/shift.ts';
import { chunksOf } from '../../src-store/database/chunks.ts';
import { parseRows, readEntities, tableOf } from '../../src-store/ledger/entity-rows.ts';
import { commitWhatFits } from '../actions/commit.ts';
import type { Write } from '../core/till-database.ts';
import { readState, writeState } from '../core/till-state.ts';

// After a server has lost history, this till pulls everything afresh. Whatever it then turns out to
// hold that the server does not, it offers back.

const PAGE_SIZE = 200;

function offerOf(kind: EntityKind, entity: Entity): Intent {
  const { id: entityId, ...fields } = entity;
  if (isRecordKind(kind))
    return { type: 'record.create', entityId, payload: { kind: kind as RecordKind, fields } };
  const recovered = {
    kind,
    entity: kind === 'orders' ? unpriced(entity as Order) : fields,
  } as Recovered;
  return { type: 'history.recover', entityId, payload: { recovered } };
}

/** Queues the operations in the name of an owner whom the server knows, if there is one. */
async function offer(write: Write, intents: readonly Intent[]): Promise<void> {
  if (intents.length === 0) return;
  const rows = await write.db
    .selectFrom('staff')
    .select('data')
    .orderBy('updatedAt', 'desc')
    .execute();
  const owner = parseRows<'staff'>(rows).find(({ role }) => role === 'owner');
  if (owner) await commitWhatFits(write, { id: owner.id, name: owner.name }, intents);
}

/** Every row counts as unknown to the server until it has been pulled again. */
export async function beginRecovery(write: Write): Promise<void> {
  for (const kind of ENTITY_KINDS)
    await write.db.updateTable(tableOf(kind)).set({ updatedAt: '' }).execute();
  await writeState(write, 'isRecovering', true);
}

function isAhead(kind: EntityKind, own: Entity, pulled: Entity): boolean {
  if (kind === 'orders') return holdsMore(own as Order, pulled as Order);
  const [ownShift, pulledShift] = [own as Shift, pulled as Shift];
  const isClosedHere = ownShift.closed !== null && pulledShift.closed === null;
  return (
    isClosedHere ||
    unionById(pulledShift.entries, ownShift.entries).length > pulledShift.entries.length
  );
}

/** Call it before pulled rows are stored. It returns what to do once they are. */
export async function keepWhatIsAhead(
  write: Write,
  kind: EntityKind,
  pulled: readonly Entity[],
): Promise<() => Promise<void>> {
  const canGrow =
    (kind === 'orders' || kind === 'shifts') && (await readState(write, 'isRecovering'));
  const byId = new Map(canGrow ? pulled.map((entity) => [entity.id, entity]) : []);
  const own = await readEntities(write, kind, [...byId.keys()]);
  const ahead = own.filter((entity) => isAhead(kind, entity, byId.get(entity.id) ?? entity));
  return () =>
    offer(
      write,
      ahead.map((entity) => offerOf(kind, entity)),
    );
}

/** For the end of a pull. `isOnItsWay` says which rows this till's waiting operations will make anyway. */
export async function finishRecovery(
  write: Write,
  isOnItsWay: (kind: EntityKind, id: string) => boolean,
): Promise<void> {
  for (const kind of ENTITY_KINDS) {
    const rows = await write.db
      .selectFrom(tableOf(kind))
      .select('id')
      .where('updatedAt', '=', '')
      .where('deleted', '=', 0)
      .orderBy('id')
      .execute();
    const ids = rows.map(({ id }) => id).filter((id) => !isOnItsWay(kind, id));
    for (const chunk of chunksOf(ids, PAGE_SIZE))
      await offer(
        write,
        (await readEntities(write, kind, chunk)).map((entity) => offerOf(kind, entity)),
      );
  }
  await writeState(write, 'isRecovering', null);
}
