import { billFor, NO_CONTENTS } from './bill.ts';
import { type Invoice, isClosed, isPayable, isVacated, type Order } from './order.ts';

export function invoicedContents(order: Order): Invoice['contents'] {
  const { totalMinor, tipMinor, paidMinor } = order;
  return {
    portions: order.lines.map(({ id, quantity }) => ({ lineId: id, quantity })),
    chargeIds: [...order.discounts, ...order.fees, ...order.taxes].map(({ id }) => id),
    totalMinor,
    tipMinor,
    paidMinor,
  };
}

/** The order as it stood when the invoice was issued, whatever another till has done to it since. */
export function asInvoiced(order: Order, { contents }: Invoice): Order {
  const { portions, chargeIds, tipMinor, paidMinor } = contents;
  const isInvoiced = ({ id }: { id: string }): boolean => chargeIds.includes(id);
  const lines = portions.flatMap(({ lineId, quantity }) =>
    order.lines.filter(({ id }) => id === lineId).map((line) => ({ ...line, quantity })),
  );
  const invoiced = {
    lines,
    discounts: order.discounts.filter(isInvoiced),
    fees: order.fees.filter(isInvoiced),
    taxes: order.taxes.filter(isInvoiced),
    // The steps hold the cents that moved lines were rounded by.
    steps: order.steps,
  };
  const bill = billFor(invoiced, NO_CONTENTS, { ...order, tipMinor });
  return { ...order, ...bill, paidMinor, refundedMinor: 0 };
}

export function isInvoiceable(order: Order): boolean {
  return !isPayable(order) && !isClosed(order) && !isVacated(order);
}
