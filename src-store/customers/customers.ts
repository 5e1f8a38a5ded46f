import type { Customer } from '../../src-shared/customers/customer.ts';
import { erasedCustomer } from '../../src-shared/customers/erasure.ts';
import type { StoreScope } from '../database/tables.ts';
import { parseRows } from '../ledger/entity-rows.ts';
import type { Ledger } from '../ledger/ledger.ts';
import { wordConditions } from '../ledger/search-text.ts';
import { ordersOfCustomer } from '../orders/orders.ts';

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
    .where('searchText', '!=', '')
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
    address: survivor.address || merged.address,
    city: survivor.city || merged.city,
    type: merged.type === 'company' ? merged.type : survivor.type,
    taxNumber: survivor.taxNumber || merged.taxNumber,
    note: [...new Set([survivor.note, merged.note])].filter(Boolean).join('\n').slice(0, 1000),
    tags: [...new Set([...survivor.tags, ...merged.tags])].slice(0, 50),
    blocked: survivor.blocked || merged.blocked,
    customValues: { ...merged.customValues, ...survivor.customValues },
    mergedIds: [...survivor.mergedIds, mergedId, ...merged.mergedIds],
  });
  // Its tombstone needs no personal details.
  ledger.put('customers', erasedCustomer(merged));

  for (const order of await ordersOfCustomer(ledger.scope, mergedId)) {
    const customer = order.customer && { ...order.customer, id: survivorId };
    ledger.put('orders', { ...order, customer });
  }
}
