import type { AuditRow } from '../../src-shared/commands/audit.ts';
import type { StoreScope } from '../database/tables.ts';
import { parseRows, readEntities } from '../ledger/entity-rows.ts';

/** Newest first, within a span of time if one is given. */
export async function listAudit(
  scope: StoreScope,
  span: [start: string, end: string] | null,
  limit: number,
): Promise<AuditRow[]> {
  const [start = '', end = ''] = span ?? [];
  const rows = await scope.db
    .selectFrom('auditEntries')
    .select('data')
    .where('storeId', '=', scope.storeId)
    .$if(span !== null, (entries) => entries.where('at', '>=', start).where('at', '<', end))
    .orderBy('at', 'desc')
    .orderBy('id', 'desc')
    .limit(limit)
    .execute();
  const entries = parseRows<'auditEntries'>(rows);
  const orders = await readEntities(
    scope,
    'orders',
    entries.flatMap((entry) => entry.orderId ?? []),
  );
  const numbers = new Map(orders.map((order) => [order.id, order.number]));
  return entries.map((entry) => ({
    ...entry,
    orderNumber: numbers.get(entry.orderId ?? '') ?? '',
  }));
}
