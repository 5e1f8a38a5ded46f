import type { OrderDetails } from '../orders/order.ts';
import { type Customer, customerSchema } from './customer.ts';

/** Stands where an erased name was. It is the same in every language. */
export const NO_NAME = '—';

export function erasedCustomer(customer: Customer): Customer {
  const { id, deleted, mergedInto, mergedIds } = customer;
  const blank = customerSchema.parse({ name: NO_NAME, isErased: true, mergedIds });
  return { id, ...blank, ...(deleted && { deleted }), ...(mergedInto && { mergedInto }) };
}

/** An order's details without what identifies its customer. Its figures and invoices stay. */
export function erasedDetails<Details extends Partial<OrderDetails>>(details: Details): Details {
  const { customer } = details;
  const blank: Partial<OrderDetails> = {
    customer: customer && { ...customer, name: NO_NAME, phone: '', email: '' },
    deliveryAddress: null,
    tabName: '',
    note: '',
    merchantNote: '',
    customValues: {},
  };
  const held = Object.entries(blank).filter(([key]) => key in details);
  return { ...details, ...Object.fromEntries(held) };
}

export interface Erasure {
  customerIds: ReadonlySet<string>;
  orderIds: ReadonlySet<string>;
}

export function isErasedOrder(
  erasure: Erasure,
  orderId: string,
  details: Partial<OrderDetails>,
): boolean {
  return erasure.orderIds.has(orderId) || erasure.customerIds.has(details.customer?.id ?? '');
}
