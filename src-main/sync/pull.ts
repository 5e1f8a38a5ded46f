import { isDeepStrictEqual } from 'node:util';
import type { Customer } from '../../src-shared/customers/customer.ts';
import type { Effect } from '../../src-shared/operations/effect.ts';
import { type Entity, ENTITY_KINDS } from '../../src-shared/operations/entities.ts';
import { effectsOf } from '../../src-shared/operations/operation.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import {
  type PulledRow,
  type PullReply,
  pullReplySchema,
  type SyncPosition,
} from '../../src-shared/sync/protocol.ts';
import { readEntities, removeEntities, writeEntities } from '../../src-store/ledger/entity-rows.ts';
import type { Write } from '../core/till-database.ts';
import { readState, writeState } from '../core/till-state.ts';
import { eraseTraces } from '../customers/erase.ts';
import { queueServerOrders } from '../printing/kitchen-tickets.ts';
import { hasWaiting, outboxRows, readOperation, requeue } from '../core/outbox.ts';
import { advancePosition, readPosition } from './position.ts';
import type { Exchange } from './push.ts';
import { finishRecovery, keepWhatIsAhead } from './recovery.ts';
import { callServer, whileWaitingFor } from './server-client.ts';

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
  let page = await fetchPage(exchange, position);
  while (page.hasMore && !(await hasWaiting(exchange.database))) {
    const fetched = page;
    cursors = { ...cursors, ...page.cursors };
    [page] = await whileWaitingFor(
      fetchPage(exchange, { checkpoint: page.checkpoint, cursors }),
      () => storePage(exchange, fetched),
    );
  }
  return (await storePage(exchange, page)) || hasWaiting(exchange.database);
}

function fetchPage(exchange: Exchange, { checkpoint, cursors }: SyncPosition): Promise<PullReply> {
  const wanted = Object.fromEntries(ENTITY_KINDS.map((kind) => [kind, cursors[kind] ?? null]));
  const limit = Math.min(exchange.batchSize, MAX_PAGE_ROWS);
  return callServer(exchange.connection, {
    path: '/sync/pull',
    body: JSON.stringify({ checkpoint, updated_after: wanted, limit }),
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
    if (reply.rows.length > 0) await requeue(write, 'parked', 'missing');
    return reply.hasMore || finishPull(write, reply);
  });
  exchange.onReply(reply);
  return hasMore;
}

/** True if it has given the till more to push. */
async function finishPull(write: Write, { otherTills, serverTime }: PullReply): Promise<boolean> {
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
  if (!(await readState(write, 'isRecovering'))) return false;
  const waiting = await unacknowledgedEffects(write);
  await finishRecovery(
    write,
    (kind, id) => (waiting.get(`${kind}/${id}`) ?? []).reduce(applyIfPossible, null) !== null,
  );
  return true;
}

/** Shifts are the first of the history, so reaching them means that everything needed to sell is here. */
async function finishJoining(write: Write): Promise<void> {
  const link = await readState(write, 'link');
  if (!link?.isJoining) return;
  await writeState(write, 'link', { ...link, isJoining: false });
  write.changed('session');
}

/** Stores each row with this till's unacknowledged operations applied on top of it. */
async function storeRebased(write: Write, rows: readonly PulledRow[]): Promise<void> {
  const localEffects = await unacknowledgedEffects(write);
  const rowsByKind = Map.groupBy(rows, (row) => row.kind);

  for (const kind of ENTITY_KINDS) {
    const rebased = (rowsByKind.get(kind) ?? []).map(({ id, updatedAt, data }) => {
      const effects = localEffects.get(`${kind}/${id}`) ?? [];
      return { id, updatedAt, entity: effects.reduce(applyIfPossible, data as Entity | null) };
    });
    if (rebased.length === 0) continue;

    const live = rebased.flatMap(({ entity, updatedAt }) => (entity ? { entity, updatedAt } : []));
    const deletedIds = rebased.filter((row) => row.entity === null).map((row) => row.id);
    if (kind === 'orders')
      await queueServerOrders(
        write,
        live.map(({ entity }) => entity as Order),
      );
    const offerBack = await keepWhatIsAhead(
      write,
      kind,
      live.map(({ entity }) => entity),
    );
    // The server stamps an item again whenever its stock moves. That must not empty the search index.
    const isKnown = kind === 'items' && (await holdsItemsAlready(write, rebased));
    await writeEntities(write, kind, live);
    await offerBack();
    await removeEntities(write, kind, deletedIds);
    if (kind === 'customers')
      await eraseIfAsked(
        write,
        live.map(({ entity }) => entity as Customer),
      );
    if (!isKnown) write.changed(kind);
  }
}

async function holdsItemsAlready(
  write: Write,
  rows: ReadonlyArray<{ id: string; entity: Entity | null }>,
): Promise<boolean> {
  const ids = rows.map(({ id }) => id);
  const held = new Map((await readEntities(write, 'items', ids)).map((item) => [item.id, item]));
  return rows.every(({ id, entity }) => isDeepStrictEqual(entity, held.get(id)));
}

async function eraseIfAsked(write: Write, customers: readonly Customer[]): Promise<void> {
  for (const customer of customers) if (customer.isErased) await eraseTraces(write, customer);
}

async function unacknowledgedEffects(write: Write): Promise<Map<string, Effect[]>> {
  const rows = await outboxRows(write, ['pending', 'parked']);
  const effects = rows.flatMap((row) => {
    const operation = readOperation(row);
    return operation ? effectsOf(operation) : [];
  });
  return Map.groupBy(effects, (effect) => `${effect.kind}/${effect.id}`);
}

/** An edit that no longer fits will be parked by the server. It must not stop the pull. */
function applyIfPossible(entity: Entity | null, effect: Effect): Entity | null {
  try {
    return effect.apply(entity);
  } catch {
    return entity;
  }
}
