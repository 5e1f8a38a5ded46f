import type { Checkpoint, PushRequest } from '../../src-shared/sync/protocol.ts';
import { chainRowsAt, storedProofOf } from '../core/chain.ts';
import type { TillDatabase } from '../core/till-database.ts';
import { type OutboxRow, outboxRows, parkOperation, readJson } from '../core/outbox.ts';
import { requireState } from '../core/till-state.ts';

const MAX_BATCH_BYTES = 600_000;
/** Rows read beyond the length of the batch before, in case these are smaller. */
const SPARE_ROWS = 20;

export interface BatchSource {
  database: TillDatabase;
  /** The most operations or rows in one request. */
  batchSize: number;
  /** If set, nothing after this place in the outbox is sent. */
  lastPlace?: number;
}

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

export async function requestFor(
  database: TillDatabase,
  { rows, operations }: Batch,
  checkpoint: Checkpoint | null,
): Promise<Buffer<ArrayBuffer>> {
  const { tillId } = await requireState(database, 'identity');
  const chain = await chainRowsAt(
    database,
    rows.map((row) => row.sequence),
  );
  const request: Omit<PushRequest, 'operations'> = { checkpoint, firstStamps: {}, proofs: {} };
  for (const row of rows) {
    const place = chain.get(row.sequence);
    const proof = place && storedProofOf(place);
    if (place?.tillId === tillId) request.head = { sequence: place.sequence, link: place.link };
    if (proof) request.proofs[idOf(row)] = proof;
    if (row.firstStamp) request.firstStamps[idOf(row)] = row.firstStamp;
  }
  const opening = `${JSON.stringify(request).slice(0, -1)},"operations":`;
  return Buffer.concat([Buffer.from(opening), operations, Buffer.from('}')]);
}

function idOf(row: OutboxRow): string {
  return String((readJson(row) as { id?: unknown } | null)?.id);
}

/** The next waiting operations. One that is no longer JSON is parked, as it would spoil the rest. */
export async function nextBatch(source: BatchSource, previous?: Batch): Promise<Batch> {
  const { database, batchSize, lastPlace = Infinity } = source;
  const limit = Math.min(batchSize, (previous?.rows.length ?? batchSize) + SPARE_ROWS);
  const lastSequence = previous?.rows.at(-1)?.sequence;
  const waiting = await outboxRows(database, ['pending'], limit, lastSequence);
  const rows = withinByteLimit(waiting.filter(({ sequence }) => sequence <= lastPlace));
  const damaged = rows.filter((row) => readJson(row) === undefined);
  if (damaged.length === 0) return batchOf(rows);
  await database.write(async (write) => {
    const reason = { code: 'unreadable', detail: 'damaged on the till' };
    for (const row of damaged) await parkOperation(write, row.sequence, reason);
  });
  return nextBatch(source, previous);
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
