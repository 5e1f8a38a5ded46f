import { movementOfEntry } from '../../src-shared/stock/stock.ts';
import { erasedDetails, NO_NAME } from '../../src-shared/customers/erasure.ts';
import {
  type Entities,
  type Entity,
  type EntityKind,
  fieldsOf,
  isRecordKind,
  type RecordKind,
  RECORDS,
} from '../../src-shared/operations/entities.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import type { StockEntry } from '../../src-shared/stock/stock.ts';
import type { StoreScope } from '../database/tables.ts';
import { Ledger } from '../ledger/ledger.ts';
import { survivorIdOf } from '../ledger/survivors.ts';
import { aspectsThatDiffer } from './aspects.ts';
import type { Subject, Verdict } from './check-rows.ts';
import type { Logged } from './log-index.ts';

// Some things change in a row without an operation of its own: flags, erasure, the ids of merged
// records and a count's difference. They are evened out on both sides before the rest is compared.

/** Follows merges, which only a server makes. */
function currentIdOf(scope: StoreScope, kind: RecordKind, id: string): Promise<string> {
  return survivorIdOf(new Ledger(scope, () => ''), kind, id);
}

export function isCounted(entry: StockEntry): boolean {
  return movementOfEntry(entry).countedThousandths !== null;
}

async function comparableOrder(
  scope: StoreScope,
  order: Order,
  logged: readonly Logged[],
): Promise<object> {
  const payments = [];
  for (const payment of order.payments)
    payments.push({
      ...payment,
      methodId: await currentIdOf(scope, 'paymentMethods', payment.methodId),
    });
  const customer = order.customer && {
    ...order.customer,
    id: await currentIdOf(scope, 'customers', order.customer.id),
  };
  // Release 1 took neither of these from an order that was recovered on top of another copy.
  const isMerged = logged.slice(1).some(({ operation }) => operation.type === 'history.recover');
  return {
    ...order,
    payments,
    customer,
    branchId: await currentIdOf(scope, 'branches', order.branchId),
    ...(isMerged && { customer: null, isArchived: null }),
    flags: [],
    receivedAt: null,
  };
}

/** A field that a later release has added is given its default, as reading the record would. */
function comparableRecord(kind: RecordKind, record: Entities[RecordKind]): object {
  // Erasure rewrites the operations that made a customer, so they cannot tell of a merge any more.
  if ('isErased' in record && record.isErased) return { isErased: true };
  return { ...record, ...RECORDS[kind].schema.safeParse(fieldsOf(record)).data };
}

async function comparable(
  scope: StoreScope,
  kind: EntityKind,
  entity: Entity,
  logged: readonly Logged[],
): Promise<object> {
  if (isRecordKind(kind)) return comparableRecord(kind, entity as Entities[RecordKind]);
  if (kind === 'orders') return comparableOrder(scope, entity as Order, logged);
  if (!('branchId' in entity)) return entity;
  const branchId = await currentIdOf(scope, 'branches', String(entity.branchId));
  const isRestated = kind === 'stockEntries' && isCounted(entity as StockEntry);
  return { ...entity, branchId, ...(isRestated && { changeThousandths: 0 }) };
}

function withoutPersonalDetails(order: Order): Order {
  return erasedDetails({ ...order, merchantNote: '' });
}

/** Compares a stored entity with the one that the whole of its log makes. */
export async function verdictOn(
  scope: StoreScope,
  { kind, stored, logged }: Subject,
  expected: Entity | null,
): Promise<Verdict> {
  if (!expected) return stored ? { fault: 'unexplained' } : null;
  if (!stored) return { fault: 'missing', expected };
  if (JSON.stringify(expected) === JSON.stringify(stored)) return null;

  const isErased =
    kind === 'orders' &&
    ((stored as Order).customer?.name === NO_NAME ||
      logged.some(({ operation }) => operation.isRedacted));
  const evenedOut = (entity: Entity): Promise<object> =>
    comparable(scope, kind, isErased ? withoutPersonalDetails(entity as Order) : entity, logged);
  const aspects = aspectsThatDiffer(await evenedOut(expected), await evenedOut(stored));
  return aspects.length > 0 ? { fault: 'differs', aspects } : null;
}
