import { storedName } from '../../src-shared/messages/translate.ts';
import {
  type Entities,
  type Entity,
  ENTITY_KINDS,
  type EntityKind,
  fieldsOf,
  isRecordKind,
} from '../../src-shared/operations/entities.ts';
import { SETTINGS_ID } from '../../src-shared/settings/settings.ts';
import { type EditStamps, FIRST_STAMP } from '../../src-shared/sync/protocol.ts';
import { runSql, runSqlFor } from '../../src-store/database/statements.ts';
import type { EntityTable } from '../../src-store/database/tables.ts';
import { findEntity, listRecords } from '../../src-store/ledger/records.ts';
import { readEditStamps } from '../../src-store/sync/edit-stamps.ts';
import { commitWhatFits } from '../actions/commit.ts';
import { lastPlace } from '../core/outbox.ts';
import type { Write } from '../core/till-database.ts';
import { readState, writeState } from '../core/till-state.ts';
import { type Copy, guessedEdits, type Offer, offersFor } from './newer-copies.ts';
import { UnacknowledgedEffects } from './unacknowledged.ts';

// After a server has lost history, this till pulls everything afresh. Whatever it then turns out to
// hold that the server does not, it offers back.

const PAGE_SIZE = 100;

export interface RebasedRow {
  id: string;
  updatedAt: string;
  edits: EditStamps | undefined;
  /** Null for a release 1 server's deletion. */
  entity: Entity | null;
}

async function anOwner(write: Write): Promise<Entities['staff'] | undefined> {
  return (await listRecords(write, 'staff')).find(({ role, active }) => role === 'owner' && active);
}

/** Offers carry an owner's id, since a release 1 server checks who makes them. */
async function offer(write: Write, offers: readonly Offer[]): Promise<void> {
  const owner = offers.length > 0 && (await anOwner(write));
  if (!owner) return;
  const author = { id: owner.id, name: storedName('sync.recovery') };
  // Undated offers come first, because an edit needs its record to have been made.
  const byStamp = Map.groupBy(
    offers.toSorted((left, right) => left.stamp.localeCompare(right.stamp)),
    ({ stamp }) => stamp,
  );
  for (const [firstStamp, group] of byStamp) {
    const before = await lastPlace(write);
    await commitWhatFits(
      write,
      author,
      group.map(({ intent }) => intent),
    );
    await write.db
      .updateTable('outbox')
      .set({ firstStamp })
      .where('sequence', '>', before)
      .execute();
  }
}

/** Every row counts as unknown to the server until it has been pulled again. */
export async function beginRecovery(write: Write): Promise<void> {
  for (const kind of ENTITY_KINDS)
    await runSql(write.db, `insert or ignore into "unconfirmed" select ?, "id" from "${kind}"`, [
      kind,
    ]);
  await writeState(write, 'isRecovering', true);

  // A new server has blank settings and no staff. On any other this changes nothing.
  const settings = await findEntity(write, 'settings', SETTINGS_ID);
  const owner = await anOwner(write);
  if (!settings?.isSetUp || !owner) return;
  const payload = { settings: fieldsOf<'settings'>(settings), owner };
  await offer(write, [
    { intent: { type: 'store.setUp', entityId: SETTINGS_ID, payload }, stamp: FIRST_STAMP },
  ]);
}

/** Takes these rows off the unconfirmed list, and returns this till's copies of those that were on it. */
async function takeUnconfirmed(
  write: Write,
  kind: EntityKind,
  ids: readonly string[],
): Promise<Array<Copy & { rowStamp: string }>> {
  const { db, storeId } = write;
  const taking = 'delete from "unconfirmed" where "kind" = ? and "id" in (?) returning "id"';
  const taken = (await runSqlFor<{ id: string }>(db, taking, [kind], ids)).map(({ id }) => id);
  const reading = `select "id", "updatedAt", "data" from "${kind}" where "storeId" = ? and "id" in (?)`;
  const rows = await runSqlFor<EntityTable>(db, reading, [storeId], taken);
  const editsById = await readEditStamps(write, taken);
  return rows.map(({ id, updatedAt, data }) => ({
    entity: JSON.parse(data) as Entity,
    edits: editsById.get(id) ?? {},
    rowStamp: updatedAt,
  }));
}

/** The roster is replaced only when a recovery ends, so until then it tells of the former server. */
async function cameWithoutStamps(write: Write): Promise<boolean> {
  return (await readState(write, 'roster')) === null;
}

/** Call it before pulled rows are stored. It returns what to do once they are. */
export async function keepWhatIsAhead(
  write: Write,
  kind: EntityKind,
  pulled: readonly RebasedRow[],
): Promise<() => Promise<void>> {
  if (!(await readState(write, 'isRecovering'))) return async () => undefined;
  const byId = new Map(pulled.map((row) => [row.id, row]));
  const guesses = await cameWithoutStamps(write);
  const offers = (await takeUnconfirmed(write, kind, [...byId.keys()])).flatMap((own) => {
    const { entity, edits = {} } = byId.get(own.entity.id) as RebasedRow;
    if (!entity) return [];
    if (guesses && isRecordKind(kind))
      own.edits = guessedEdits(kind, own.entity, entity, own.rowStamp);
    return offersFor(kind, own, { entity, edits });
  });
  return () => offer(write, offers);
}

/**
 * For the end of a pull: offers the next page of what the server turned out to lack. A sale waits
 * for this, so years of history go a page at a time. Returns true once nothing is left.
 */
export async function continueRecovery(
  write: Write,
  unacknowledged: UnacknowledgedEffects,
): Promise<boolean> {
  const guesses = await cameWithoutStamps(write);
  const text = 'select "id" from "unconfirmed" where "kind" = ? order by "id" limit ?';
  let room = PAGE_SIZE;
  for (const kind of ENTITY_KINDS) {
    const ids = (await runSql<{ id: string }>(write.db, text, [kind, room])).map(({ id }) => id);
    const offers = (await takeUnconfirmed(write, kind, ids)).flatMap((own) => {
      // Operations that are still waiting will make some of these anyway.
      if (unacknowledged.onTopOf(kind, own.entity.id, null)) return [];
      // An old edit that is waiting for this record must not undo what came after it.
      if (guesses && isRecordKind(kind) && unacknowledged.touch(kind, own.entity.id))
        own.edits = guessedEdits(kind, own.entity, null, own.rowStamp);
      return offersFor(kind, own, null);
    });
    await offer(write, offers);
    room -= ids.length;
    if (room === 0) return false;
  }
  await writeState(write, 'isRecovering', null);
  return true;
}
