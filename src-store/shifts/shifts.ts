import { sql, type SqlBool } from 'kysely';
import { correctionMoves, type MoneyMove } from '../../src-shared/orders/money-moves.ts';
import { shiftReport, type ShiftReport } from '../../src-shared/shifts/shift-report.ts';
import type { Shift } from '../../src-shared/shifts/shift.ts';
import { type Corrected, correctedBy } from '../../src-shared/shifts/takings.ts';
import { runSql, TEXT_VALUE } from '../database/statements.ts';
import type { StoreScope } from '../database/tables.ts';
import { parseRows, readEntities } from '../ledger/entity-rows.ts';
import { correctionLookup, idsWithKey, shiftLookup } from '../ledger/lookups.ts';
import { requireEntity } from '../ledger/records.ts';

export async function openShiftOf(
  { db, storeId }: StoreScope,
  tillId: string,
): Promise<Shift | null> {
  const rows = await runSql<{ data: string }>(
    db,
    `select "data" from "shifts" where "storeId" = ${TEXT_VALUE} and "tillId" = ${TEXT_VALUE}
     and "closingCounter" is null order by "openedAt" desc limit 1`,
    [storeId, tillId],
  );
  return parseRows<'shifts'>(rows)[0] ?? null;
}

/** A condition on a shift's row: neither its own till nor any other has closed it. */
export const IS_OPEN = sql<SqlBool>`("closingCounter" is null and "data" not like '%"outsideClosings":%')`;

export async function openShifts({ db, storeId }: StoreScope): Promise<Shift[]> {
  const rows = await db
    .selectFrom('shifts')
    .select('data')
    .where('storeId', '=', storeId)
    .where(IS_OPEN)
    .orderBy('openedAt', 'desc')
    .execute();
  return parseRows<'shifts'>(rows);
}

export async function lastClosingCounter(
  { db, storeId }: StoreScope,
  tillId: string,
): Promise<number> {
  const { last } = await db
    .selectFrom('shifts')
    .select((row) => row.fn.max('closingCounter').as('last'))
    .where('storeId', '=', storeId)
    .where('tillId', '=', tillId)
    .executeTakeFirstOrThrow();
  return last ?? 0;
}

/**
 * Returns each till's last closed shift, or an open one if the till has closed none. It reads only
 * an index and one row for each till.
 */
export async function lastShiftOfEachTill({ db, storeId }: StoreScope): Promise<Shift[]> {
  const text = `select (select "data" from "shifts" where "storeId" = ? and "tillId" = "known"."tillId"
                        order by "closingCounter" desc nulls last limit 1) as "data"
    from (select distinct "tillId" from "shifts" where "storeId" = ?) as "known"`;
  return parseRows<'shifts'>(await runSql(db, text, [storeId, storeId]));
}

export async function latestShifts(
  { db, storeId }: StoreScope,
  limit: number,
  span: [start: string, end: string] | null = null,
): Promise<Shift[]> {
  const [start = '', end = ''] = span ?? [];
  const rows = await db
    .selectFrom('shifts')
    .select('data')
    .where('storeId', '=', storeId)
    .$if(span !== null, (shifts) =>
      shifts.where('openedAt', '>=', start).where('openedAt', '<', end),
    )
    .orderBy('openedAt', 'desc')
    .limit(limit)
    .execute();
  return parseRows<'shifts'>(rows);
}

export async function reportOn(scope: StoreScope, shiftId: string): Promise<ShiftReport> {
  const shift = await requireEntity(scope, 'shifts', shiftId);
  const orders = await readEntities(scope, 'orders', await idsWithKey(scope, shiftLookup(shiftId)));
  // The orders are sorted, so that every copy of the report lists methods and taxes in one order.
  return shiftReport(shift, orders.toSorted(byId), await correctedIn(scope, shift));
}

function byId(left: { id: string }, right: { id: string }): number {
  return left.id < right.id ? -1 : 1;
}

async function correctionsMeantFor(scope: StoreScope, shift: Shift): Promise<MoneyMove[]> {
  const ids = await idsWithKey(scope, correctionLookup(shift.id));
  const orders = await readEntities(scope, 'orders', ids);
  return orders
    .toSorted(byId)
    .flatMap(correctionMoves)
    .filter(({ shiftId }) => shiftId === shift.id);
}

/**
 * What a shift's corrections come to. Another device may have corrected a payment just as the
 * till's previous shift closed. That Z report stands, so the correction counts in this shift.
 */
export async function correctedIn(scope: StoreScope, shift: Shift): Promise<Corrected> {
  if (shift.closed) return shift.closed.corrected ?? correctedBy([], shift.id);

  const rows = await scope.db
    .selectFrom('shifts')
    .select('data')
    .where('storeId', '=', scope.storeId)
    .where('tillId', '=', shift.opened.tillId)
    .where('closingCounter', 'is not', null)
    .orderBy('closingCounter', 'desc')
    .limit(1)
    .execute();
  const [previous] = parseRows<'shifts'>(rows);
  const countedIds = new Set(previous?.closed?.corrected?.ids);
  const late = (previous ? await correctionsMeantFor(scope, previous) : []).filter(
    ({ correction }) => !countedIds.has(correction?.id ?? ''),
  );
  return correctedBy([...late, ...(await correctionsMeantFor(scope, shift))], shift.id);
}
