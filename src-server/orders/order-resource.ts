import { sumMinor } from '../../src-shared/money/minor.ts';
import { deliveryAddressOf, recipientOf } from '../../src-shared/orders/addresses.ts';
import { chargedTaxTotals } from '../../src-shared/orders/bill.ts';
import { standingPayments } from '../../src-shared/orders/correction.ts';
import { openFlags } from '../../src-shared/orders/flags.ts';
import {
  balanceMinor,
  type FullAddress,
  isClosed,
  type Order,
  writtenOffMinor,
} from '../../src-shared/orders/order.ts';
import { paymentStatusOf } from '../../src-shared/orders/payment-status.ts';
import type { OrderStatus } from '../../src-shared/orders/status.ts';
import { storeTaxId } from '../../src-shared/orders/tax-versions.ts';
import type { CustomField } from '../../src-shared/settings/settings.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { listRecords } from '../../src-store/ledger/records.ts';
import { readStamped, type Stamped } from '../api/stamped.ts';
import { valuesByName } from '../catalog/custom-fields.ts';
import { notFound } from '../http/failure.ts';
import { lastEditorsOf } from './editors.ts';
import {
  discountsOf,
  feesOf,
  invoiceOf,
  itemsOf,
  redemptionsOf,
  refundOf,
  timelineOf,
  transactionOf,
} from './order-parts.ts';
import type { OrderResource } from './order-schemas.ts';

const MAX_TITLE_NAMES = 3;

export async function requireOrder(
  scope: StoreScope,
  id: string,
  { mayBeArchived = false } = {},
): Promise<Stamped<'orders'>> {
  const [order] = await readStamped(scope, 'orders', [id]);
  if (!order || (order.isArchived && !mayBeArchived)) throw notFound('Order');
  return order;
}

/**
 * Presents orders with all customer details. Routes must use `ordersFor`, which hides the details
 * that a caller may not see.
 */
export async function presentOrders(
  scope: StoreScope,
  orders: Array<Stamped<'orders'>>,
): Promise<OrderResource[]> {
  const fields = await listRecords(scope, 'customFields');
  const editors = await lastEditorsOf(scope, orders);
  return orders.map((order) => orderResource(order, fields, editors.get(order.id) ?? null));
}

/** Such as "Tea, Burger". */
function summaryOf({ lines }: Order): string {
  const standing = lines.filter(({ quantity }) => quantity !== '0');
  const names = [...new Set(standing.map(({ name }) => name))];
  const more = names.length > MAX_TITLE_NAMES ? ', …' : '';
  return names.slice(0, MAX_TITLE_NAMES).join(', ') + more;
}

function addressResource(address: FullAddress | null | undefined): FullAddress | null {
  if (!address) return null;
  const recipient = recipientOf(address);
  return recipient ? { ...address, recipient } : address;
}

function orderResource(
  order: Stamped<'orders'>,
  fields: readonly CustomField[],
  lastUpdatedBy: string | null,
): OrderResource {
  const { id, callNumber, branchId, status, fulfillmentType, source, customer, placed } = order;
  const {
    subtotalMinor,
    discountMinor,
    feeMinor,
    taxMinor,
    tipMinor,
    totalMinor,
    paidMinor,
    refundedMinor,
  } = order;
  const timeline = timelineOf(order);
  const timeOf = (wanted: OrderStatus): string | null =>
    timeline.find((entry) => entry.status === wanted)?.timestamp ?? null;
  return {
    id,
    orderId: order.number,
    callNumber,
    title: order.title || summaryOf(order),
    branchId,
    status,
    fulfillmentType,
    source,
    paymentStatus: paymentStatusOf(order),
    paymentProvider: standingPayments(order).at(-1)?.provider || null,
    customer: customer && {
      id: customer.id,
      name: customer.name,
      phone: customer.phone || null,
      email: customer.email || null,
    },
    table: order.table || null,
    guests: order.guests ?? null,
    waiterId: order.waiter?.id ?? null,
    items: itemsOf(order),
    fees: feesOf(order),
    discounts: discountsOf(order),
    redemptions: redemptionsOf(order),
    taxes: chargedTaxTotals(order).map(
      ({ tax: { id: taxId, name, ratePercent, inclusive }, ...amounts }) => ({
        taxId: storeTaxId(taxId),
        name,
        ratePercent,
        inclusive,
        ...amounts,
      }),
    ),
    subtotalMinor,
    discountMinor,
    feeMinor,
    deliveryFeeMinor: sumMinor(order.fees, (fee) =>
      fee.kind === 'delivery' ? fee.amounts.grossMinor : 0,
    ),
    taxMinor,
    tipMinor,
    totalMinor,
    paidMinor,
    remainingMinor: isClosed(order) ? 0 : Math.max(0, balanceMinor(order)),
    writtenOffMinor: writtenOffMinor(order),
    refundedMinor,
    currency: order.currency,
    payments: standingPayments(order).map((payment) => transactionOf(order, payment)),
    refunds: order.refunds.map((refund) => refundOf(order, refund)),
    invoices: order.invoices.map((invoice) => invoiceOf(order, invoice)),
    notes: order.note || null,
    merchantNote: order.merchantNote || null,
    customFields: valuesByName(fields, order.customValues),
    deliveryAddress: addressResource(deliveryAddressOf(order)),
    billingAddress: addressResource(order.billingAddress),
    latitude: order.coordinates?.latitude ?? null,
    longitude: order.coordinates?.longitude ?? null,
    isArchived: order.isArchived === true,
    flags: openFlags(order).map(({ code }) => code),
    scheduledAt: order.scheduledAt,
    placedAt: placed.at,
    paidAt: balanceMinor(order) > 0 ? null : (order.payments.at(-1)?.at ?? null),
    fulfilledAt: timeOf('COMPLETED'),
    cancelledAt: timeOf('CANCELLED'),
    createdBy: placed.staffId,
    lastUpdatedBy,
    createdAt: placed.at,
    updatedAt: order.updatedAt,
    timeline,
  };
}
