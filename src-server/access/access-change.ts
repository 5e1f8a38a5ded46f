// Every change to a store's keys, pairing codes, tills and webhooks goes through here, so that each
// one has a maker and an audit entry.
import { type AccessAuditKind, authorshipOf } from '../../src-shared/audit/access-entries.ts';
import type { Maker } from '../../src-shared/audit/maker.ts';
import type { OriginColumns, StoreScope } from '../../src-store/database/tables.ts';
import { writeEntities } from '../../src-store/ledger/entity-rows.ts';
import { accessEntryId } from '../../src-store/sync/operation-log.ts';
import { StoreClock } from '../../src-store/sync/store-clock.ts';
import { writeStore } from '../http/write-store.ts';
import { requireWorkingKey, requireWorkingTill } from './authenticate.ts';
import { sourceTillsOf, withSourceTills } from './origins.ts';

/** Whoever asks for a change: a till for its staff member, an API key, or the command line. */
export type Agent = Omit<Maker, 'name' | 'at'>;

export const OPERATOR: Agent = { via: 'server', id: null, staffId: null, staffName: '' };

/** One change under way. `db` is a transaction that holds the store's clock. */
export interface AccessChange extends StoreScope {
  nowMs: number;
  now: string;
  maker: Maker;
  /** The tills that the maker's own access came from, and the maker itself if it is a till. */
  sourceTillIds: string[];
}

/** Joins the scope's transaction if it has one, and otherwise opens one. */
export function changeAccess<Result>(
  scope: StoreScope,
  nowMs: number,
  agent: Agent,
  work: (change: AccessChange) => Promise<Result>,
): Promise<Result> {
  const run = async ({ db, storeId }: StoreScope): Promise<Result> => {
    await StoreClock.lock({ db, storeId }, nowMs);
    const { name, sourceTillIds } = await standingOf({ db, storeId }, agent);
    const now = new Date(nowMs).toISOString();
    return work({ db, storeId, nowMs, now, maker: { ...agent, name, at: now }, sourceTillIds });
  };
  return scope.db.isTransaction ? run(scope) : writeStore(scope, run);
}

/**
 * Checks the agent again, now that the store is locked. Otherwise a request that was already under
 * way when its till was marked stolen could make a key that nothing would suspend.
 */
async function standingOf(
  { db, storeId }: StoreScope,
  { via, id }: Agent,
): Promise<{ name: string; sourceTillIds: string[] }> {
  if (id === null) return { name: '', sourceTillIds: [] };
  if (via === 'key') {
    const keys = db.selectFrom('apiKeys').selectAll().where('storeId', '=', storeId);
    const key = requireWorkingKey(await keys.where('id', '=', id).executeTakeFirst());
    return { name: key.name, sourceTillIds: sourceTillsOf(key) };
  }
  const tills = db.selectFrom('tills').selectAll().where('storeId', '=', storeId);
  const till = requireWorkingTill(await tills.where('id', '=', id).executeTakeFirst());
  return { name: till.prefix, sourceTillIds: [...sourceTillsOf(till), id] };
}

/**
 * Returns the origin to store on something that this change creates. It copies every till that the
 * maker's access came from, so a theft can still be traced after a key in between is deleted or a
 * till is paired again.
 */
export function originOf({ maker, sourceTillIds }: AccessChange): Required<OriginColumns> {
  return { madeBy: JSON.stringify(maker), sourceTillIds: withSourceTills({}, sourceTillIds) };
}

/**
 * Resuming adds the resumer's tills to the row's origin, so the row is suspended again if one of
 * those tills is marked stolen.
 */
export function resumedColumns(
  change: AccessChange,
  row: OriginColumns,
): { suspendedAt: null; sourceTillIds: string } {
  return { suspendedAt: null, sourceTillIds: withSourceTills(row, change.sourceTillIds) };
}

/** Takes the store's next stamp, for a row that is not written by an operation. */
export async function nextStamp(change: StoreScope & { nowMs: number }): Promise<string> {
  const clock = await StoreClock.lock(change, change.nowMs);
  const stamp = clock.next();
  await clock.save();
  return stamp;
}

/** Adds an audit entry, which the tills pull like any other. */
export async function logAccess(
  change: Omit<AccessChange, 'sourceTillIds'>,
  kind: AccessAuditKind,
  subject?: string,
): Promise<void> {
  const clock = await StoreClock.lock(change, change.nowMs);
  const updatedAt = clock.stampAccess();
  await clock.save();
  const id = accessEntryId(updatedAt);
  const entity = { id, kind, subject, at: change.now, ...authorshipOf(change.maker) };
  await writeEntities(change, 'auditEntries', [{ entity, updatedAt }]);
}
