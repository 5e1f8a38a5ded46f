import type { AuditEntry, AuditKind, AuditRow } from '../../src-shared/audit/audit.ts';
import { withoutUndefined } from '../../src-shared/contracts/given-fields.ts';
import { shareMinor } from '../../src-shared/money/minor.ts';
import { toThousandths } from '../../src-shared/money/quantity.ts';
import { discountedMinor, givenDiscounts } from '../../src-shared/orders/bill.ts';
import { lineTitle } from '../../src-shared/orders/line.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import { TRACE_KINDS } from '../../src-shared/reports/exceptions.ts';
import type { StoreScope } from '../database/tables.ts';
import { parseRows, readEntities } from '../ledger/entity-rows.ts';
import { holdsField } from '../ledger/search-text.ts';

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
  return withOrders(scope, parseRows<'auditEntries'>(rows));
}

/**
 * What a typed percentage came to. The operation that gave it does not say, because it may be on
 * lines from an earlier round. `twins` are the entries that are just like this one.
 */
function typedDiscountMinor(
  order: Order,
  entry: AuditEntry,
  twins: AuditEntry[],
): number | undefined {
  const alike = givenDiscounts(order).filter(
    (discount) =>
      discount.savedId === null &&
      !discount.isComp &&
      'percent' in discount &&
      `${discount.percent}%` === entry.subject,
  );
  const discount = alike[twins.filter(({ id }) => id < entry.id).length];
  return discount && discountedMinor(discount, order.lines);
}

/** A price that was changed on a cart is logged for one unit. This is what it came to on its line. */
function overriddenMinor(order: Order, entry: AuditEntry): number | undefined {
  if (order.amendments?.some(({ id }) => entry.id.startsWith(id))) return undefined;
  const line = order.lines.find(
    (each) => each.overriddenBy && each.quantity !== '0' && lineTitle(each) === entry.subject,
  );
  return line && shareMinor(entry.amountMinor ?? 0, toThousandths(line.quantity), 1000);
}

async function withOrders(scope: StoreScope, entries: AuditEntry[]): Promise<AuditRow[]> {
  const ids = [...new Set(entries.flatMap((entry) => entry.orderId ?? []))];
  const orders = new Map((await readEntities(scope, 'orders', ids)).map((each) => [each.id, each]));
  const likenessOf = ({ kind, orderId, subject }: AuditEntry): string =>
    [kind, orderId, subject].join();
  const twins = Map.groupBy(entries, likenessOf);

  return entries.map((entry) => {
    const order = orders.get(entry.orderId ?? '');
    const row = { ...entry, orderNumber: order?.number ?? '' };
    if (order && entry.kind === 'override')
      return { ...row, amountMinor: overriddenMinor(order, entry) ?? entry.amountMinor };
    if (!order || entry.kind !== 'discount' || entry.amountMinor !== undefined) return row;
    const amountMinor = typedDiscountMinor(order, entry, twins.get(likenessOf(entry)) ?? []);
    return { ...row, ...withoutUndefined({ amountMinor }) };
  });
}

async function entriesOfKinds(
  { db, storeId }: StoreScope,
  kinds: readonly AuditKind[],
  [start, end]: [start: string, end?: string],
): Promise<AuditEntry[]> {
  const rows = await db
    .selectFrom('auditEntries')
    .select('data')
    .where('storeId', '=', storeId)
    .where('at', '>=', start)
    .$if(end !== undefined, (entries) => entries.where('at', '<', end ?? ''))
    .where((row) => row.or(kinds.map((kind) => holdsField('kind', kind))))
    .execute();
  return parseRows<'auditEntries'>(rows);
}

/** The exceptions that only the audit log knows of. A parked cart is one until it is taken up again. */
export async function listTraces(
  scope: StoreScope,
  span: [start: string, end: string],
): Promise<AuditRow[]> {
  const resumed = Map.groupBy(
    await entriesOfKinds(scope, ['cartResumed'], [span[0]]),
    ({ holderId }) => holderId,
  );
  const isTakenUp = ({ kind, holderId, at }: AuditEntry): boolean =>
    kind === 'cartParked' && (resumed.get(holderId) ?? []).some((later) => later.at >= at);
  const traces = await entriesOfKinds(scope, TRACE_KINDS, span);
  return withOrders(
    scope,
    traces.filter((trace) => !isTakenUp(trace)),
  );
}
