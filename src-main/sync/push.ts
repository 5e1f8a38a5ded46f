import { type PushReply, pushReplySchema } from '../../src-shared/sync/protocol.ts';
import type { TillDatabase, Write } from '../core/till-database.ts';
import {
  keepFirstStamp,
  type OutboxRow,
  outboxRows,
  parkOperation,
  readJson,
  readOperation,
  settle,
} from './outbox.ts';
import { advancePosition, readPosition } from './position.ts';
import { callServer, type Connection, SyncFailure } from './server-client.ts';

const MAX_BATCH_BYTES = 900_000;

export interface Exchange {
  database: TillDatabase;
  connection: Connection;
  /** The most operations or rows in one request. */
  batchSize: number;
  timeoutMs: number;
}

/** Sends the oldest waiting operations. Returns null when there are none. */
export async function pushBatch(exchange: Exchange): Promise<PushReply | null> {
  const { database } = exchange;
  const pending = await outboxRows(database, ['pending'], exchange.batchSize);
  if (pending.length === 0) return null;

  const batch = withinByteLimit(pending);
  const damaged = batch.filter((row) => readJson(row) === undefined);
  if (damaged.length === 0) return sendOrSplit(exchange, batch);

  await database.write(async (write) => {
    const reason = { code: 'unreadable', detail: 'damaged on the till' };
    for (const row of damaged) await parkOperation(write, row.sequence, reason);
  });
  return pushBatch(exchange);
}

function withinByteLimit(rows: readonly OutboxRow[]): OutboxRow[] {
  let bytes = 0;
  return rows.filter((row, index) => {
    bytes += Buffer.byteLength(row.body);
    return index === 0 || bytes <= MAX_BATCH_BYTES;
  });
}

async function sendOrSplit(exchange: Exchange, batch: OutboxRow[]): Promise<PushReply | null> {
  try {
    return await send(exchange, batch);
  } catch (error) {
    if (!(error instanceof SyncFailure) || error.serverCode !== 'too_large') throw error;
  }
  if (batch.length > 1) return sendOrSplit(exchange, batch.slice(0, batch.length >> 1));

  const reason = { code: 'too_large', detail: 'larger than the server accepts' };
  await exchange.database.write((write) =>
    parkOperation(write, (batch[0] as OutboxRow).sequence, reason),
  );
  return pushBatch(exchange);
}

async function send(exchange: Exchange, batch: readonly OutboxRow[]): Promise<PushReply> {
  const { checkpoint } = await readPosition(exchange.database);
  // The stored text goes as it is, so an operation is the same however often it is sent.
  const operations = batch.map((row) => row.body).join(',');
  const firstStamps = Object.fromEntries(
    batch.flatMap((row) => (row.firstStamp ? [[readOperation(row)?.id, row.firstStamp]] : [])),
  );
  const reply = await callServer(exchange.connection, {
    path: '/sync/push',
    body: `{"operations":[${operations}],${JSON.stringify({ checkpoint, firstStamps }).slice(1)}`,
    reply: pushReplySchema,
    timeoutMs: exchange.timeoutMs,
  });
  await exchange.database.write((write) => record(write, batch, reply));
  return reply;
}

async function record(write: Write, batch: readonly OutboxRow[], reply: PushReply): Promise<void> {
  const acknowledged: number[] = [];
  for (const [index, row] of batch.entries()) {
    const result = reply.results[index];
    // Nothing leaves the queue on an answer that is not about it.
    const isAboutIt = result && (result.id === null || row.body.includes(`"${result.id}"`));
    if (!isAboutIt) throw new SyncFailure('not_a_server');
    if (result.outcome === 'applied') {
      acknowledged.push(row.sequence);
      await keepFirstStamp(write, row, result.stamp);
    } else {
      await parkOperation(write, row.sequence, result);
    }
  }
  await settle(write, acknowledged, 'acknowledged');
  await advancePosition(write, reply);
}
