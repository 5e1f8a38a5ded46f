import { SERVER_PREFIX, tillPrefix } from '../../src-shared/orders/numbers.ts';
import type { PullReply, TillSummary } from '../../src-shared/sync/protocol.ts';
import type { StoreScope, Tables } from '../../src-store/database/tables.ts';
import { isPrefixUsed } from '../../src-store/orders/used-prefixes.ts';
import {
  type AccessChange,
  type Agent,
  changeAccess,
  logAccess,
  OPERATOR,
  resumedColumns,
} from '../access/access-change.ts';
import { presentOrigin } from '../access/origins.ts';
import { voidCodesMadeBy } from '../access/pairing-codes.ts';
import { HttpFailure, notFound } from '../http/failure.ts';

type Till = Tables['tills'];

export function tillRows({ db, storeId }: StoreScope): Promise<Till[]> {
  return db
    .selectFrom('tills')
    .selectAll()
    .where('storeId', '=', storeId)
    .orderBy('pairedAt')
    .execute();
}

export async function listTills(scope: StoreScope): Promise<TillSummary[]> {
  return (await tillRows(scope)).map((till) => {
    const { id, name, prefix, pairedAt, lastPushAt, revokedAt, stolenAt } = till;
    const summary = { id, name, prefix, pairedAt, lastPushAt, revokedAt };
    return { ...summary, ...(stolenAt && { stolenAt }), ...presentOrigin(till) };
  });
}

export async function requireTill(scope: StoreScope, tillId: string): Promise<Till> {
  const till = (await tillRows(scope)).find(({ id }) => id === tillId);
  if (!till) throw notFound('Till');
  return till;
}

export function labelOf({ prefix, name }: Till): string {
  return `${prefix} · ${name}`;
}

export async function updateTill(
  { db, storeId }: StoreScope,
  { id }: Till,
  columns: Partial<Till>,
): Promise<void> {
  await db
    .updateTable('tills')
    .set(columns)
    .where('storeId', '=', storeId)
    .where('id', '=', id)
    .execute();
}

/** Stops a till's token from working, and voids the unused codes that it made. */
export function revokeTill(
  scope: StoreScope,
  tillId: string,
  now: string,
  agent: Agent = OPERATOR,
): Promise<void> {
  return changeAccess(scope, Date.parse(now), agent, async (change) => {
    const till = await requireTill(change, tillId);
    if (till.revokedAt) return;
    await updateTill(change, till, { revokedAt: now, suspendedAt: null, suspendedFor: null });
    await logAccess(change, 'tillRevoked', labelOf(till));
    await voidCodesMadeBy(change, tillId);
  });
}

export async function suspendTill(
  change: AccessChange,
  till: Till,
  stolenPrefix: string,
): Promise<void> {
  await updateTill(change, till, { suspendedAt: change.now, suspendedFor: stolenPrefix });
  await logAccess(change, 'tillSuspended', labelOf(till));
}

export async function resumeTill(change: AccessChange, tillId: string): Promise<void> {
  const till = await requireTill(change, tillId);
  if (till.revokedAt) {
    const message = `Till ${till.prefix} is revoked. Pair it again with a new code`;
    throw new HttpFailure(409, 'till_revoked', message);
  }
  if (!till.suspendedAt) return;
  await updateTill(change, till, { ...resumedColumns(change, till), suspendedFor: null });
  await logAccess(change, 'tillResumed', labelOf(till));
}

/**
 * How often a till's caught-up time is saved. That is often enough for reports, and an idle till
 * causes few writes.
 */
const CAUGHT_UP_STEP_MS = 60_000;

/**
 * Records that a till has nothing left to send, and returns when that was last true of each other
 * till.
 */
export async function noteCaughtUp(
  scope: StoreScope,
  till: Till,
  tills: readonly Till[],
  nowMs: number,
): Promise<PullReply['otherTills']> {
  const notedMs = Date.parse(till.caughtUpAt ?? '') || 0;
  if (Math.abs(nowMs - notedMs) >= CAUGHT_UP_STEP_MS)
    await updateTill(scope, till, { caughtUpAt: new Date(nowMs).toISOString() });
  return tills
    .filter(({ id, revokedAt }) => id !== till.id && revokedAt === null)
    .map(({ prefix, caughtUpAt = null }) => ({ prefix, caughtUpAt }))
    .toSorted((left, right) => left.prefix.localeCompare(right.prefix));
}

/** The wanted prefix if no other till has it, and otherwise the first that was never on a receipt. */
export async function freePrefix(scope: StoreScope, wanted: string | null): Promise<string> {
  const taken = new Set([SERVER_PREFIX, ...(await tillRows(scope)).map((till) => till.prefix)]);
  if (wanted !== null && !taken.has(wanted)) return wanted;
  for (let index = 0; ; index += 1) {
    const prefix = tillPrefix(index);
    if (!taken.has(prefix) && !(await isPrefixUsed(scope, prefix))) return prefix;
  }
}
