import { readsOrderCustomers } from '../accounts/customer-access.ts';
import type { Call } from '../api/route.ts';
import type { Stamped } from '../api/stamped.ts';
import type { OrderRequest } from './order-request.ts';
import { presentOrders, requireOrder } from './order-resource.ts';
import type { OrderResource } from './order-schemas.ts';

// An order as one caller may see it. Without `customers:read`, an answer holds no detail of the
// customer that the same request did not send.

export function withoutLast4<Row extends { last4: string | null }>(row: Row): Row {
  return { ...row, last4: null };
}

const HIDDEN_CUSTOMER = { id: null, name: null, phone: null, email: null };

export function withoutCustomer(order: OrderResource): OrderResource {
  return {
    ...order,
    customer: order.customer && HIDDEN_CUSTOMER,
    deliveryAddress: null,
    billingAddress: null,
    latitude: null,
    longitude: null,
    payments: order.payments.map(withoutLast4),
    refunds: order.refunds.map(withoutLast4),
    invoices: order.invoices.map((invoice) => ({ ...invoice, buyer: null })),
  };
}

export async function ordersFor(
  call: Call,
  orders: Array<Stamped<'orders'>>,
): Promise<OrderResource[]> {
  const resources = await presentOrders(call, orders);
  return (await readsOrderCustomers(call)) ? resources : resources.map(withoutCustomer);
}

export async function orderFor(
  call: Call,
  id: string,
  wanted?: { mayBeArchived?: boolean },
): Promise<OrderResource> {
  const [order] = await ordersFor(call, [await requireOrder(call, id, wanted)]);
  return order as OrderResource;
}

/**
 * Returns a newly placed order. The caller sent its contents, so only the details looked up about
 * the customer may need hiding.
 */
export async function placedOrderFor(
  call: Call<unknown, OrderRequest>,
  id: string,
): Promise<OrderResource> {
  const [order] = (await presentOrders(call, [await requireOrder(call, id)])) as [OrderResource];
  if (!order.customer || (await readsOrderCustomers(call))) return order;
  const { customerId } = call.body;
  const sent = customerId
    ? { ...HIDDEN_CUSTOMER, id: customerId }
    : { ...order.customer, id: null };
  return { ...order, customer: sent };
}

/**
 * Returns a function that hides a payment's or refund's card digits from a caller who may not read
 * customers.
 */
export async function movementViewOf(
  call: Call,
): Promise<<Row extends { last4: string | null }>(row: Row) => Row> {
  return (await readsOrderCustomers(call)) ? (row) => row : withoutLast4;
}
