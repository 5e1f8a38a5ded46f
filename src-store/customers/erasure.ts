import { type Expression, sql, type SqlBool } from 'kysely';
import type { Customer } from '../../src-shared/customers/customer.ts';
import { erasedDetails, type Erasure } from '../../src-shared/customers/erasure.ts';
import { operationSchema, redacted } from '../../src-shared/operations/operation.ts';
import { chunksOf } from '../database/chunks.ts';
import type { StoreScope } from '../database/tables.ts';
import { Ledger } from '../ledger/ledger.ts';
import { ordersOfCustomer } from '../orders/orders.ts';

/** Takes an erased customer's details out of their orders, and says what else must be redacted. */
export async function eraseFromOrders(ledger: Ledger, customer: Customer): Promise<Erasure> {
  await ledger.flush();
  const orders = await ordersOfCustomer(ledger.scope, customer.id);
  for (const order of orders) ledger.put('orders', erasedDetails(order));
  return {
    customerIds: new Set([customer.id, ...customer.mergedIds]),
    orderIds: new Set(orders.map((order) => order.id)),
  };
}

const CARD_DIGITS = '"last4":"';
/** The start of the customer object in an API answer to a key that may not read customers. */
const HIDDEN_CUSTOMER = '"customer":{"id":null';
/** SQLite limits how many conditions one statement can join. */
const ORDERS_PER_STATEMENT = 200;

function holdsAny(texts: readonly string[]): Expression<SqlBool> {
  const conditions = texts.map((text) => sql`"body" like ${`%${text}%`}`);
  return sql<SqlBool>`(${sql.join(conditions, sql` or `)})`;
}

const quoted = (ids: Iterable<string>): string[] => [...ids].map((id) => `"${id}"`);

/** Matches the stored operations that might need redacting, so that few have to be parsed. */
export function mentionsAny({ customerIds, orderIds }: Erasure): Expression<SqlBool> {
  const ofOrders = orderIds.size > 0 ? ['"order.edit"', CARD_DIGITS] : [];
  return holdsAny([...quoted(customerIds), ...ofOrders]);
}

/** Between them these match each answer that names the customer, or holds their details under an order's id. */
function answerConditions({ customerIds, orderIds }: Erasure): Array<Expression<SqlBool>> {
  const isPersonal = holdsAny([CARD_DIGITS, HIDDEN_CUSTOMER]);
  const ofOrders = [...chunksOf(quoted(orderIds), ORDERS_PER_STATEMENT)].map(
    (ids) => sql<SqlBool>`(${isPersonal} and ${holdsAny(ids)})`,
  );
  return [holdsAny(quoted(customerIds)), ...ofOrders];
}

/** A stored operation without the erased details, or null if it stays as it is. */
export function redactedBody(body: string, erasure: Erasure): string | null {
  try {
    const operation = redacted(operationSchema.parse(JSON.parse(body)), erasure);
    return operation && JSON.stringify(operation);
  } catch {
    return null;
  }
}

/** For the server. Hashes stay, so a till that sends the original again still gets its answer. */
export async function redactLog({ db, storeId }: StoreScope, erasure: Erasure): Promise<void> {
  for (const condition of answerConditions(erasure))
    await redactAnswers({ db, storeId }, condition);
  for (const [table, key] of [
    ['operations', 'id'],
    ['parkedOperations', 'hash'],
  ] as const) {
    const rows = await db
      .selectFrom(table)
      .select([sql.ref<string>(key).as('key'), 'body'])
      .where('storeId', '=', storeId)
      .where(mentionsAny(erasure))
      .execute();
    for (const row of rows) {
      const body = redactedBody(row.body, erasure);
      if (body === null) continue;
      await db
        .updateTable(table)
        .set({ body })
        .where('storeId', '=', storeId)
        .where(sql.ref(key), '=', row.key)
        .execute();
    }
  }
}

/** The API's kept answers and webhook bodies are cut down to the id of what they were about. */
async function redactAnswers(
  { db, storeId }: StoreScope,
  isTheirs: Expression<SqlBool>,
): Promise<void> {
  const answers = await db
    .selectFrom('idempotencyKeys')
    .select(['key', 'body'])
    .where('storeId', '=', storeId)
    .where(isTheirs)
    .execute();
  for (const { key, body: answer } of answers) {
    const body = JSON.stringify({ id: JSON.parse(answer).id });
    await db
      .updateTable('idempotencyKeys')
      .set({ body })
      .where('storeId', '=', storeId)
      .where('key', '=', key)
      .execute();
  }

  const deliveries = await db
    .selectFrom('deliveries')
    .select(['id', 'body'])
    .where('storeId', '=', storeId)
    .where(isTheirs)
    .execute();
  for (const { id, body: sent } of deliveries) {
    const event = JSON.parse(sent);
    await db
      .updateTable('deliveries')
      .set({ body: JSON.stringify({ ...event, data: { id: event.data.id } }) })
      .where('id', '=', id)
      .execute();
  }
}
