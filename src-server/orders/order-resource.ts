import { sumMinor } from '../../src-shared/money/minor.ts';
import type { Customer } from '../../src-shared/operations/entities.ts';
import type { PricedLine } from '../../src-shared/orders/line.ts';
import { balanceMinor, type Order } from '../../src-shared/orders/order.ts';

/** An order as the public API gives it. */
export function orderResource(order: Order, customer: Customer | null): Record<string, unknown> {
  const deliveryFees = order.fees.filter((fee) => fee.kind === 'delivery');
  return {
    id: order.id,
    orderId: order.number,
    callNumber: order.callNumber,
    status: order.status,
    fulfillmentType: order.fulfillmentType,
    source: order.source,
    paymentStatus: paymentStatusOf(order),
    customer: order.customer && {
      id: order.customer.id,
      name: order.customer.name,
      phone: order.customer.phone || null,
      email: customer?.email || null,
    },
    items: order.lines.filter((line) => line.quantity !== '0').map(itemResource),
    subtotalMinor: order.subtotalMinor,
    discountMinor: order.discountMinor,
    feeMinor: order.feeMinor,
    deliveryFeeMinor: sumMinor(deliveryFees, (fee) => fee.amounts.grossMinor),
    taxMinor: order.taxMinor,
    tipMinor: order.tipMinor,
    totalMinor: order.totalMinor,
    currency: order.currency,
    notes: order.note || null,
    deliveryAddress: order.deliveryAddress,
    scheduledAt: order.scheduledAt,
    createdAt: order.placed.at,
    timeline: order.timeline
      .filter((entry) => entry.kind === 'status' && !entry.late && !entry.isRecalled)
      .map(({ status, at, staffId, staffName, note }) => ({
        status,
        timestamp: at,
        actor: staffId ?? 'system',
        actorName: staffName || undefined,
        note: note || null,
      })),
  };
}

function paymentStatusOf(order: Order): string {
  if (order.paidMinor > 0 && order.refundedMinor >= order.paidMinor) return 'REFUNDED';
  return balanceMinor(order) > 0 ? 'PENDING' : 'COMPLETED';
}

function itemResource(line: PricedLine): Record<string, unknown> {
  return {
    id: line.id,
    productId: line.itemId,
    productName: line.name,
    variantId: line.variantName ? line.variantId : null,
    variantName: line.variantName || null,
    quantity: Number(line.quantity),
    unitPriceMinor: line.unitPriceMinor,
    totalMinor: line.amounts.grossMinor,
    options: line.options.map(({ groupName, name, priceMinor }) => ({
      optionGroupName: groupName,
      choiceName: name,
      priceMinor,
    })),
    notes: line.note || null,
  };
}
