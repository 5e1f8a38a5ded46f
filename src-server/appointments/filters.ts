// An appointment's state and providers have no columns, so these conditions look in its document.

import { type Expression, sql, type SqlBool } from 'kysely';
import { type AppointmentState, appointmentStateOf } from '../../src-shared/orders/appointment.ts';
import { OPEN_STATUSES } from '../../src-shared/orders/status.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { parseRows } from '../../src-store/ledger/entity-rows.ts';
import { holdsField, holdsText } from '../../src-store/ledger/search-text.ts';

/** A line names its first provider in a field, and any others only in its list of providers. */
export function isPerformedBy(staffId: string): Array<Expression<SqlBool>> {
  return [holdsField('providerId', staffId), holdsText(`},{"id":"${staffId}","name":`)];
}

/** An appointment whose services have all been voided counts as cancelled, whatever its status. */
async function idsOfVoided({ db, storeId }: StoreScope): Promise<string[]> {
  const rows = await db
    .selectFrom('orders')
    .select('data')
    .where('storeId', '=', storeId)
    .where('startsAt', 'is not', null)
    .where('status', '!=', 'CANCELLED')
    .where(holdsText('"voids":[{'))
    .execute();
  return parseRows<'orders'>(rows)
    .filter((order) => appointmentStateOf(order) === 'CANCELLED')
    .map(({ id }) => id);
}

/** The same rule as `appointmentStateOf`, as a condition on an order's row. */
export async function hasState(
  scope: StoreScope,
  states: readonly AppointmentState[],
): Promise<Expression<SqlBool>> {
  const voidedIds = ['', ...(await idsOfVoided(scope))];
  return sql<SqlBool>`(case
    when ${holdsText('"isNoShow":true')} then 'NO_SHOW'
    when "status" = 'CANCELLED' or "id" in (${sql.join(voidedIds)}) then 'CANCELLED'
    when "status" in (${sql.join(OPEN_STATUSES)}) then 'BOOKED'
    else 'COMPLETED' end) in (${sql.join(states)})`;
}
