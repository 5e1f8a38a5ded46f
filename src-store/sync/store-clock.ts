import { DAY_MS } from '../../src-shared/settings/durations.ts';
import { type Checkpoint, FIRST_STAMP } from '../../src-shared/sync/protocol.ts';
import { runSql } from '../database/statements.ts';
import type { StoreScope, Tables } from '../database/tables.ts';

type ClockRow = Tables['storeClocks'];

/** A burst of writes can take the stamps this far ahead of a clock that is right. */
const MAX_CATCH_UP_MS = 1000;
/** No server's clock was ever this far wrong, and following such a stamp could overflow the year. */
const MAX_LEAD_MS = 10 * 365 * DAY_MS;

/** Returns the present time, or a microsecond after the last stamp if the clock is not past it. */
export function stampAfter(lastStamp: string, nowStamp: string): string {
  if (nowStamp > lastStamp) return nowStamp;
  const millisecond = lastStamp.slice(0, 23);
  const microseconds = Number(lastStamp.slice(23, 26)) + 1;
  if (microseconds < 1000) return `${millisecond}${String(microseconds).padStart(3, '0')}Z`;
  return stampOf(Date.parse(`${millisecond}Z`) + 1);
}

export function stampOf(ms: number, microseconds = 0): string {
  return `${new Date(ms).toISOString().slice(0, 23)}${String(microseconds).padStart(3, '0')}Z`;
}

export async function createClock({ db, storeId }: StoreScope): Promise<void> {
  await db
    .insertInto('storeClocks')
    .values({
      storeId,
      stamp: FIRST_STAMP,
      lastOperationId: '',
      lastOperationStamp: FIRST_STAMP,
      lastReceipt: 0,
    })
    .execute();
}

export async function readClock({ db, storeId }: StoreScope): Promise<ClockRow> {
  const text = 'select * from "storeClocks" where "storeId" = ?';
  return (await runSql<ClockRow>(db, text, [storeId]))[0] as ClockRow;
}

export function checkpointOf(clock: ClockRow): Checkpoint {
  return { operationId: clock.lastOperationId, stamp: clock.lastOperationStamp };
}

/**
 * Hands out a store's stamps within one write transaction. Its row stays locked until the commit,
 * so stamp order is commit order and a reader that pages by stamp misses nothing.
 */
export class StoreClock {
  readonly #scope: StoreScope;
  readonly #row: ClockRow;
  readonly #nowStamp: string;

  private constructor(scope: StoreScope, row: ClockRow, nowMs: number) {
    this.#scope = scope;
    this.#row = row;
    this.#nowStamp = stampOf(nowMs);
    const lastMs = Date.parse(row.stamp);
    // While the computer's clock is behind, stamps only count up. A restored server would then give
    // the same stamps again, and a till would take its checkpoint for held. This makes them differ.
    if (lastMs - nowMs > MAX_CATCH_UP_MS) this.#nowStamp = stampOf(lastMs + 1, nowMs % 1000);
  }

  static async lock(scope: StoreScope, nowMs: number): Promise<StoreClock> {
    // An update takes the row lock in PostgreSQL, and is valid in SQLite as well.
    const row = await scope.db
      .updateTable('storeClocks')
      .set((clock) => ({ stamp: clock.ref('stamp') }))
      .where('storeId', '=', scope.storeId)
      .returningAll()
      .executeTakeFirstOrThrow();
    return new StoreClock(scope, row, nowMs);
  }

  get checkpoint(): Checkpoint {
    return checkpointOf(this.#row);
  }

  next(): string {
    this.#row.stamp = stampAfter(this.#row.stamp, this.#nowStamp);
    return this.#row.stamp;
  }

  /** Makes every later stamp follow one that an earlier server gave. */
  pass(stamp: string): void {
    const isPlausible = Date.parse(stamp) - Date.parse(this.#nowStamp) < MAX_LEAD_MS;
    if (isPlausible && stamp > this.#row.stamp) this.#row.stamp = stamp;
  }

  stampOperation(operationId: string): string {
    this.#row.lastOperationId = operationId;
    this.#row.lastOperationStamp = this.next();
    return this.#row.lastOperationStamp;
  }

  /** Moves the checkpoint on for a change that is no operation, so that losing it is noticed too. */
  stampAccess(): string {
    this.#row.lastOperationStamp = this.next();
    return this.#row.lastOperationStamp;
  }

  async save(): Promise<void> {
    const { storeId, lastReceipt: _lastReceipt, ...reading } = this.#row;
    await this.#scope.db
      .updateTable('storeClocks')
      .set(reading)
      .where('storeId', '=', storeId)
      .execute();
  }
}
