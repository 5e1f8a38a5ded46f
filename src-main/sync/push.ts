import { setImmediate as yieldToCommands, setTimeout as delay } from 'node:timers/promises';
import {
  type Checkpoint,
  type PushReply,
  pushReplySchema,
  type PushResult,
  type ReplyFields,
} from '../../src-shared/sync/protocol.ts';
import { chainRowsAt } from '../core/chain.ts';
import type { Write } from '../core/till-database.ts';
import {
  keepFirstStamp,
  type OutboxRow,
  parkOperation,
  readOperation,
  settle,
} from '../core/outbox.ts';
import { discardParked, isEdit } from './parked.ts';
import {
  advancePosition,
  checkOwnHistory,
  pullAgainIfOvertaken,
  readPosition,
} from './position.ts';
import { type Batch, batchOf, type BatchSource, nextBatch, requestFor } from './push-batch.ts';
import { callServer, type Connection, SyncFailure, whileWaitingFor } from './server-client.ts';

/** A large request leaves in several pieces, which the till's own work would hold up. */
const LARGE_BATCH_SIZE = 100;
const SENDING_MS = 4;

export interface Exchange extends BatchSource {
  connection: Connection;
  timeoutMs: number;
  /** Hears of each answer once it has been stored. It may throw, to end the exchange. */
  onReply(reply: ReplyFields): Promise<void>;
}

interface Answered {
  batch: Batch;
  reply: PushReply;
}

/**
 * Sends the waiting operations in order, and says whether there were any. While the server works
 * on one batch, the till records the one before and reads the next.
 */
export async function pushWaiting(exchange: Exchange): Promise<boolean> {
  const { database } = exchange;
  let batch = await nextBatch(exchange);
  if (batch.rows.length === 0) return false;
  let { checkpoint } = await readPosition(database);
  let answered: Answered | null = null;
  while (batch.rows.length > 0) {
    const [sent, previous]: [Batch, Answered | null] = [batch, answered];
    [answered, batch] = await whileWaitingFor(sendOrSplit(exchange, sent, checkpoint), async () => {
      if (sent.rows.length > LARGE_BATCH_SIZE) await delay(SENDING_MS);
      await record(exchange, previous);
      await yieldToCommands();
      return nextBatch(exchange, sent);
    });
    checkpoint = answered?.reply.checkpoint ?? checkpoint;
    if (answered?.batch !== sent) break;
  }
  await record(exchange, answered);
  return true;
}

/** It may send only the first part of a batch. Null if the first operation is too large by itself. */
async function sendOrSplit(
  exchange: Exchange,
  batch: Batch,
  checkpoint: Checkpoint | null,
): Promise<Answered | null> {
  try {
    return { batch, reply: await send(exchange, batch, checkpoint) };
  } catch (error) {
    if (!(error instanceof SyncFailure) || error.serverCode !== 'too_large') throw error;
  }
  const { rows } = batch;
  if (rows.length > 1)
    return sendOrSplit(exchange, batchOf(rows.slice(0, rows.length >> 1)), checkpoint);
  const reason = { code: 'too_large', detail: 'larger than the server accepts' };
  await exchange.database.write((write) =>
    parkOperation(write, (rows[0] as OutboxRow).sequence, reason),
  );
  return null;
}

async function send(
  exchange: Exchange,
  batch: Batch,
  checkpoint: Checkpoint | null,
): Promise<PushReply> {
  const reply = await callServer(exchange.connection, {
    path: '/sync/push',
    body: await requestFor(exchange.database, batch, checkpoint),
    reply: pushReplySchema,
    timeoutMs: exchange.timeoutMs,
  });
  // An operation leaves the outbox only if the server's result is for that same operation.
  if (!batch.rows.every((row, index) => isAbout(reply.results[index], row)))
    throw new SyncFailure('not_a_server');
  return reply;
}

function isAbout(result: PushResult | undefined, row: OutboxRow): boolean {
  return result !== undefined && (result.id === null || row.body.includes(`"${result.id}"`));
}

async function record(exchange: Exchange, answered: Answered | null): Promise<void> {
  if (!answered) return;
  const { batch, reply } = answered;
  await exchange.database.write(async (write) => {
    const applied: Array<{ row: OutboxRow; stamp: string }> = [];
    for (const [index, row] of batch.rows.entries()) {
      const result = reply.results[index] as PushResult;
      if (result.outcome === 'applied') {
        applied.push({ row, stamp: result.stamp });
        await keepFirstStamp(write, row, result.stamp);
      } else {
        await parkOperation(write, row.sequence, result);
        if (result.code === 'not_permitted') await dropIfCarriedEdit(write, row);
      }
    }
    await settle(
      write,
      applied.map(({ row }) => row.sequence),
      'acknowledged',
    );
    await pullAgainIfOvertaken(write, applied);
    await advancePosition(write, reply);
    await checkOwnHistory(write, reply.till);
  });
  await exchange.onReply(reply);
}

/** A refused edit is for a manager to deal with once, on the till that made it. */
async function dropIfCarriedEdit(write: Write, row: OutboxRow): Promise<void> {
  const place = (await chainRowsAt(write, [row.sequence])).get(row.sequence);
  if (place?.signature && isEdit(readOperation(row))) await discardParked(write, row.sequence);
}
