import { ENTITY_KINDS, RECORD_KINDS } from '../../src-shared/operations/entities.ts';
import {
  type PullReply,
  pullReplySchema,
  type PullRequest,
  type SyncPosition,
} from '../../src-shared/sync/protocol.ts';
import { TillDatabase, type Write } from '../core/till-database.ts';
import { readState, writeState } from '../core/till-state.ts';
import { hasWaiting, retryParked } from '../core/outbox.ts';
import { findBranchId } from '../settings/branch.ts';
import { advancePosition, checkOwnHistory, forgetCursors, readPosition } from './position.ts';
import type { Exchange } from './push.ts';
import { storeRebased } from './rebase.ts';
import { continueRecovery } from './recovery.ts';
import { aboutThisTill, storeRoster } from './roster.ts';
import { callServer, whileWaitingFor } from './server-client.ts';
import { unacknowledgedEffects } from './unacknowledged.ts';

/** A sale waits for a page to be stored, so pages are small. */
const MAX_PAGE_ROWS = 200;

/**
 * Stores pages of changes, fetching each while the one before is stored. It stops early, and says
 * true, when there is work to push. Call it only once every sent operation has had its answer: then
 * a pulled row holds all the acknowledged ones and none of the others.
 */
export async function pullChanges(exchange: Exchange): Promise<boolean> {
  const position = await readPosition(exchange.database);
  let { cursors } = position;
  const till = await aboutThisTill(exchange.database);
  let page = await fetchPage(exchange, position, till);
  if (
    page.roster &&
    !position.hasEditStamps &&
    (await startKeepingStamps(exchange.database, position))
  )
    return true;
  while (page.hasMore && !(await hasWaiting(exchange.database))) {
    const fetched = page;
    cursors = { ...cursors, ...page.cursors };
    [page] = await whileWaitingFor(
      fetchPage(exchange, { checkpoint: page.checkpoint, cursors }, till),
      () => storePage(exchange, fetched),
    );
  }
  if ((await storePage(exchange, page)) || (await hasWaiting(exchange.database))) return true;
  // The first pull is how a till learns its branch, which its neighbours need to know.
  return (
    page.roster !== undefined &&
    till?.contact?.branchId === null &&
    (await findBranchId(exchange.database)) !== null
  );
}

/**
 * Records that were pulled from a release 1 server, or by a release 1 till, came without their edit
 * stamps. Returns true if there are such records, which the next pull then brings again.
 */
async function startKeepingStamps(
  database: TillDatabase,
  position: SyncPosition,
): Promise<boolean> {
  await database.write(async (write) => {
    await writeState(write, 'position', { ...position, hasEditStamps: true });
    await forgetCursors(write, RECORD_KINDS);
  });
  return RECORD_KINDS.some((kind) => kind in position.cursors);
}

function fetchPage(
  exchange: Exchange,
  { checkpoint, cursors }: SyncPosition,
  till: PullRequest['till'],
): Promise<PullReply> {
  const wanted = Object.fromEntries(ENTITY_KINDS.map((kind) => [kind, cursors[kind] ?? null]));
  const limit = Math.min(exchange.batchSize, MAX_PAGE_ROWS);
  return callServer(exchange.connection, {
    path: '/sync/pull',
    body: JSON.stringify({ checkpoint, updated_after: wanted, limit, till }),
    reply: pullReplySchema,
    timeoutMs: exchange.timeoutMs,
  });
}

async function storePage(exchange: Exchange, reply: PullReply): Promise<boolean> {
  const hasMore = await exchange.database.write(async (write) => {
    await advancePosition(write, reply);
    if ('shifts' in reply.cursors) await finishJoining(write);
    if (reply.rows.length > 0) await storeRebased(write, reply.rows);
    // Parked operations may have been waiting for these rows, so they are queued again.
    if (reply.rows.length > 0) await retryParked(write, 'missing');
    const isUnfinished = reply.hasMore || (await finishPull(write, reply));
    await checkOwnHistory(write, reply.till);
    return isUnfinished;
  });
  await exchange.onReply(reply);
  return hasMore;
}

/** True if it has given the till more to push. */
async function finishPull(write: Write, reply: PullReply): Promise<boolean> {
  const { otherTills, serverTime } = reply;
  const aheadMs = Date.parse(write.now) - Date.parse(serverTime);
  const byOwnClock = (at: string): string => new Date(Date.parse(at) + aheadMs).toISOString();
  await writeState(
    write,
    'otherTills',
    otherTills.map(({ prefix, caughtUpAt }) => ({
      prefix,
      caughtUpAt: caughtUpAt && byOwnClock(caughtUpAt),
    })),
  );
  const isRecovering = (await readState(write, 'isRecovering')) === true;
  const isWhole =
    !isRecovering || (await continueRecovery(write, await unacknowledgedEffects(write)));
  if (isWhole) await storeRoster(write, reply);
  return isRecovering;
}

/** Shifts are the first of the history, so reaching them means that everything needed to sell is here. */
async function finishJoining(write: Write): Promise<void> {
  const link = await readState(write, 'link');
  if (!link?.isJoining) return;
  await writeState(write, 'link', { ...link, isJoining: false });
  write.changed('session');
}
