import type { Checkpoint } from '../../src-shared/sync/protocol.ts';
import type { TillDatabase } from '../core/till-database.ts';
import {
  type OutboxRow,
  outboxRows,
  parkOperation,
  readJson,
  readOperation,
} from '../core/outbox.ts';

const MAX_BATCH_BYTES = 600_000;
/** Rows read beyond the length of the batch before, in case these are smaller. */
const SPARE_ROWS = 20;

export interface Batch {
  rows: readonly OutboxRow[];
  /** The rows as a list in JSON, ready before the answer that lets them leave. */
  operations: Buffer;
}

/** The stored text goes as it is, so an operation is the same however often it is sent. */
export function batchOf(rows: readonly OutboxRow[]): Batch {
  const operations = Buffer.alloc(rows.reduce((total, row) => total + bytesOf(row) + 1, 1));
  let length = 0;
  for (const row of rows) {
    length += operations.write(length === 0 ? '[' : ',', length);
    length += operations.write(row.body, length);
  }
  operations.write(']', length);
  return { rows, operations };
}

export function requestFor(
  { rows, operations }: Batch,
  checkpoint: Checkpoint | null,
): Buffer<ArrayBuffer> {
  const firstStamps = Object.fromEntries(
    rows.flatMap((row) => (row.firstStamp ? [[readOperation(row)?.id, row.firstStamp]] : [])),
  );
  const opening = `${JSON.stringify({ checkpoint, firstStamps }).slice(0, -1)},"operations":`;
  return Buffer.concat([Buffer.from(opening), operations, Buffer.from('}')]);
}

/** The next waiting operations. One that is no longer JSON is parked, as it would spoil the rest. */
export async function nextBatch(
  database: TillDatabase,
  maxRows: number,
  previous?: Batch,
): Promise<Batch> {
  const limit = Math.min(maxRows, (previous?.rows.length ?? maxRows) + SPARE_ROWS);
  const lastSequence = previous?.rows.at(-1)?.sequence;
  const rows = withinByteLimit(await outboxRows(database, ['pending'], limit, lastSequence));
  const damaged = rows.filter((row) => readJson(row) === undefined);
  if (damaged.length === 0) return batchOf(rows);
  await database.write(async (write) => {
    const reason = { code: 'unreadable', detail: 'damaged on the till' };
    for (const row of damaged) await parkOperation(write, row.sequence, reason);
  });
  return nextBatch(database, maxRows, previous);
}

function bytesOf(row: OutboxRow): number {
  return Buffer.byteLength(row.body);
}

function withinByteLimit(rows: readonly OutboxRow[]): OutboxRow[] {
  let bytes = 0;
  return rows.filter((row, index) => {
    bytes += bytesOf(row);
    return index === 0 || bytes <= MAX_BATCH_BYTES;
  });
}
