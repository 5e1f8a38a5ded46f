import { z } from 'zod';
import { fromThousandths } from '../money/quantity.ts';
import type { Measure } from '../pricing/basket.ts';
import { actOf, type Performed } from '../staff/act.ts';
import { type Amendment, amendmentSchema, type BillChange, type LineTerms } from './amendment.ts';
import { isOpenBill } from './appointment.ts';
import { billFor, type Contents, NO_CONTENTS, unionById } from './bill.ts';
import { correctionSchema, paidFigures } from './correction.ts';
import { type Discount, leftOf, type Line } from './line.ts';
import { withStatus } from './order-changes.ts';
import type { Fee } from './order-charges.ts';
import { isPayable, type Order } from './order.ts';
import { needsWork } from './preparation.ts';
import { OPEN_STATUSES } from './status.ts';

function atZero<Charge extends Measure>(charge: Charge): Charge {
  return 'percent' in charge ? { ...charge, percent: '0' } : { ...charge, amountMinor: 0 };
}

export function waived(fee: Fee): Fee {
  return { ...atZero(fee), isWaived: true };
}

function withTerms(lines: readonly Line[], changed: readonly LineTerms[]): Line[] {
  const byId = new Map(changed.map((terms) => [terms.id, terms]));
  return lines.map((line) => {
    const terms = byId.get(line.id);
    const { exempt: _replaced, ...bare } = line;
    return terms ? { ...bare, ...terms } : line;
  });
}

function withFees(present: readonly Fee[], changed: readonly Fee[]): Fee[] {
  const replaced = present.map((fee) => changed.find(({ id }) => id === fee.id) ?? fee);
  return unionById(replaced, changed);
}

/** A removed discount forgets which saved one it was, so that it can be given again. */
function withoutGiven<Holder extends { discounts: Discount[] }>(
  holder: Holder,
  discountId: string,
): Holder {
  const discounts = holder.discounts.map((discount) =>
    discount.id === discountId
      ? { ...atZero(discount), savedId: null, isRemoved: true as const }
      : discount,
  );
  return { ...holder, discounts };
}

/** Part of a line becomes a line of its own, so that a split bill can give it to one guest. */
function withLineDiscount(order: Order, change: BillChange & { kind: 'discount' }): Order | null {
  const { lineId, quantity, splitId, discount } = change;
  const line = order.lines.find(({ id }) => id === lineId);
  if (!line) return null;
  const restThousandths = leftOf(line, [change]);
  const isWhole = restThousandths === 0;
  // A fixed amount stays with the rest of the line, or it would be given twice.
  const kept = line.discounts.filter((each) => isWhole || 'percent' in each);
  const discounted = { ...line, discounts: [...kept, discount] };
  const parts = isWhole
    ? [discounted]
    : [
        { ...line, quantity: fromThousandths(restThousandths) },
        { ...discounted, id: splitId, quantity },
      ];
  const lines = order.lines.flatMap((each) => (each === line ? parts : each));
  if (isWhole) return { ...order, lines };

  const addedAt = order.addedAt[lineId];
  const withSplit = (ids: string[]): string[] => (ids.includes(lineId) ? [...ids, splitId] : ids);
  return {
    ...order,
    lines,
    discounts: order.discounts.map((each) =>
      each.lineIds ? { ...each, lineIds: withSplit(each.lineIds) } : each,
    ),
    fees: order.fees.map((fee) =>
      'percent' in fee && fee.lineIds ? { ...fee, lineIds: withSplit(fee.lineIds) } : fee,
    ),
    addedAt: addedAt ? { ...order.addedAt, [splitId]: addedAt } : order.addedAt,
    madeLineIds: withSplit(order.madeLineIds),
  };
}

/** Puts the services back, takes the fee off, and reopens the order if the no-show closed it. */
function withoutNoShow(order: Order, services: readonly Line[]): Order {
  const { isNoShow, missed: _missed, ...shown } = order;
  if (!isNoShow) return order;
  const lines = order.lines.map((line) => {
    const { quantity = line.quantity } = services.find(({ id }) => id === line.id) ?? {};
    return { ...line, quantity: line.isNoShowFee ? '0' : quantity };
  });
  const isOver = !OPEN_STATUSES.includes(order.status) && order.refundedMinor === 0;
  const ending = isOver
    ? order.timeline.findLast(({ status, late }) => status === order.status && !late)
    : undefined;
  return {
    ...shown,
    lines,
    status: ending?.from ?? order.status,
    isRestocked: order.isRestocked && !ending,
    timeline: order.timeline.map((entry) =>
      entry === ending ? { ...entry, isRecalled: true } : entry,
    ),
  };
}

/** The order's contents after a change, not yet priced. Null if a part has not arrived. */
function changedContents(
  order: Order,
  change: BillChange,
): (Omit<Order, keyof Contents> & Contents) | null {
  switch (change.kind) {
    case 'feeWaived': {
      const fee = order.fees.find(({ id }) => id === change.feeId);
      if (!fee) return null;
      return { ...order, fees: withFees(order.fees, [waived(fee)]) };
    }
    case 'feeCharged':
      return {
        ...order,
        fees: withFees(order.fees, [change.fee]),
        taxes: unionById(order.taxes, change.taxes),
      };
    case 'discountRemoved':
      return {
        ...withoutGiven(order, change.discountId),
        lines: order.lines.map((line) => withoutGiven(line, change.discountId)),
      };
    case 'discount':
      return withLineDiscount(order, change);
    case 'override':
      return { ...order, lines: withTerms(order.lines, change.terms) };
    case 'taxChanged':
      return {
        ...order,
        lines: withTerms(order.lines, change.terms),
        fees: withFees(order.fees, change.fees),
        taxes: unionById(order.taxes, change.taxes),
      };
    case 'noShowUndone':
      return withoutNoShow(order, change.lines);
    default:
      return order;
  }
}

/** The order as a change would leave it. Null if a part that it names has not arrived. */
export function afterChange(order: Order, change: BillChange): Order | null {
  const changed = changedContents(order, change);
  return changed && { ...changed, ...billFor(changed, NO_CONTENTS, changed) };
}

export function withAmendment(order: Order, amendment: Amendment): Order | null {
  const { amendments = [] } = order;
  if (amendments.some(({ id }) => id === amendment.id)) return order;
  const changed = afterChange(order, amendment.change);
  if (!changed) return null;
  return {
    ...changed,
    amendments: [...amendments, amendment],
    bookings: unionById(order.bookings, amendment.bookings),
  };
}

export function amendOrder(
  order: Order,
  operation: Performed<z.output<typeof amendmentSchema>>,
): Order | null {
  const amendment = { id: operation.id, ...operation.payload, ...actOf(operation) };
  const amended = withAmendment(order, amendment);
  if (!amended) return null;
  const isSettled = isPayable(order) && !isOpenBill(amended);
  const isFinished = isSettled && amended.status === 'RECEIVED' && !needsWork(amended);
  return isFinished ? withStatus(amended, 'COMPLETED', operation) : amended;
}

/** Null if the payment has not arrived yet. */
export function withCorrection(
  order: Order,
  operation: Performed<z.output<typeof correctionSchema>>,
): Order | null {
  if (!order.payments.some(({ id }) => id === operation.payload.paymentId)) return null;
  const correction = { id: operation.id, ...operation.payload, ...actOf(operation) };
  const corrected = { ...order, corrections: unionById(order.corrections ?? [], [correction]) };
  const { paidMinor, tipMinor } = paidFigures(corrected);
  const totalMinor = order.totalMinor - order.tipMinor + tipMinor;
  return { ...corrected, paidMinor, tipMinor, totalMinor };
}
