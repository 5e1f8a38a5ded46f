import type { Customer } from '../../src-shared/operations/entities.ts';
import type { StoreScope } from '../database/tables.ts';
import { parseRows } from '../ledger/entity-rows.ts';
import type { Ledger } from '../ledger/ledger.ts';
import { wordConditions } from '../ledger/search-text.ts';

export async function searchCustomers(
  { db, storeId }: StoreScope,
  query: { search: string; limit: number },
): Promise<Customer[]> {
  // People group a phone number as they like, and write its national form with a leading zero.
  const isPhone = /^[\d\s()+.-]{3,}$/.test(query.search);
  const search = isPhone ? query.search.replace(/\D/g, '').replace(/^0+/, '') : query.search;
  const rows = await db
    .selectFrom('customers')
    .select('data')
    .where('storeId', '=', storeId)
    .where('deleted', '=', 0)
    .where((row) => row.and(wordConditions(search)))
    .orderBy('searchText')
    .limit(query.limit)
    .execute();
  return parseRows<'customers'>(rows);
}

export async function customersWithPhone(
  { db, storeId }: StoreScope,
  phone: string,
): Promise<Customer[]> {
  const rows = await db
    .selectFrom('customers')
    .select('data')
    .where('storeId', '=', storeId)
    .where('phone', '=', phone)
    .where('deleted', '=', 0)
    .execute();
  return parseRows<'customers'>(rows);
}

/** Gives the surviving customer the other's orders, and the details that they lacked. */
export async function mergeCustomer(
  ledger: Ledger,
  mergedId: string,
  survivorId: string,
): Promise<void> {
  const merged = await ledger.get('customers', mergedId);
  const survivor = await ledger.get('customers', survivorId);
  if (!merged || !survivor) return;
  ledger.put('customers', {
    ...survivor,
    email: survivor.email || merged.email,
    note: survivor.note || merged.note,
  });

  const { db, storeId } = ledger.scope;
  const rows = await db
    .selectFrom('orders')
    .select('data')
    .where('storeId', '=', storeId)
    .where('customerId', '=', mergedId)
    .execute();
  for (const order of parseRows<'orders'>(rows)) {
    const customer = order.customer && { ...order.customer, id: survivorId };
    ledger.put('orders', { ...order, customer });
  }
}
