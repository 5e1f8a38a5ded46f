import type { Order, OrderDetails } from '../orders/order.ts';
import type { Payout } from '../orders/payment.ts';
import { type Customer, customerSchema } from './customer.ts';

/** Stands where an erased name was. It is the same in every language. */
export const NO_NAME = '—';

export function erasedCustomer(customer: Customer): Customer {
  const { id, deleted, mergedInto, mergedIds } = customer;
  const blank = customerSchema.parse({ name: NO_NAME, isErased: true, mergedIds });
  return { id, ...blank, ...(deleted && { deleted }), ...(mergedInto && { mergedInto }) };
}

/** These are absent unless they are used, so erasing removes them and leaves no blank. */
const OPTIONAL_DETAILS = ['deliveryDetails', 'billingAddress', 'coordinates', 'title'] as const;

type Erasable = OrderDetails & Pick<Order, 'payments' | 'refunds'>;

export function withoutCardDigits<Movement extends Payout>(movement: Movement): Movement {
  const { last4: _last4, ...rest } = movement;
  return rest as Movement;
}

/** An order, or its details, without what identifies its customer. Its figures and invoices stay. */
export function erasedDetails<Details extends Partial<Erasable>>(details: Details): Details {
  const { customer, payments, refunds } = details;
  const blank: Partial<Erasable> = {
    customer: customer && { ...customer, name: NO_NAME, phone: '', email: '' },
    deliveryAddress: null,
    tabName: '',
    note: '',
    merchantNote: '',
    customValues: {},
    payments: payments?.map(withoutCardDigits),
    refunds: refunds?.map((refund) => ({
      ...refund,
      payouts: refund.payouts.map(withoutCardDigits),
    })),
  };
  const held = Object.entries(blank).filter(([key]) => key in details);
  const erased = { ...details, ...Object.fromEntries(held) };
  for (const key of OPTIONAL_DETAILS) delete erased[key];
  return erased;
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
