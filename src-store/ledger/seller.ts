import type { Order } from '../../src-shared/orders/order.ts';
import type { Seller } from '../../src-shared/orders/payment.ts';
import type { StoreScope } from '../database/tables.ts';
import { findEntity, requireSettings } from './records.ts';

/** The shop's details as an invoice or a credit note for this order would show them today. */
export async function sellerFor(scope: StoreScope, { branchId }: Order): Promise<Seller> {
  const { name, address, taxNumber, receiptHeader, country } = await requireSettings(scope);
  const branch = await findEntity(scope, 'branches', branchId);
  return { name, address: branch?.address || address, taxNumber, receiptHeader, country };
}
