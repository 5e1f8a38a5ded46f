import { unpricedLine } from '../appointments/rebooking.ts';
import { sumMinor } from '../money/minor.ts';
import { fromThousandths } from '../money/quantity.ts';
import { withAmendment } from '../orders/amending.ts';
import { billFor, unionById } from '../orders/bill.ts';
import { paidFigures } from '../orders/correction.ts';
import { flagKey } from '../orders/flags.ts';
import { leftOf } from '../orders/line.ts';
import { newDiscounts, overdrawnBy } from '../orders/order-changes.ts';
import type { Order } from '../orders/order.ts';
import { type Refund, REFUND_STATUSES } from '../orders/refund.ts';
import { liesAhead } from '../orders/status.ts';
import { limitedTo } from '../orders/steps.ts';
import { withStep } from '../tables/step-changes.ts';
import type { RecoveredOrder } from './recovered-history.ts';

/** An order without the figures that follow from the rest of it. */
export function unpriced(order: Order): RecoveredOrder {
  const {
    id: _id,
    subtotalMinor: _subtotal,
    discountMinor: _discount,
    feeMinor: _fee,
    taxMinor: _tax,
    ...rest
  } = order;
  const {
    tipMinor: _tip,
    totalMinor: _total,
    paidMinor: _paid,
    refundedMinor: _refunded,
    ...facts
  } = rest;
  return {
    ...facts,
    lines: order.lines.map(unpricedLine),
    fees: order.fees.map(({ amounts: _amounts, ...fee }) => fee),
  };
}

function eventIdsOf(order: Order): string[] {
  const steps = order.refunds.flatMap((refund) => refund.steps);
  const { lines, discounts, fees, payments, voids, invoices, timeline } = order;
  const { corrections = [], amendments = [] } = order;
  const events = [
    lines,
    discounts,
    fees,
    payments,
    voids,
    invoices,
    steps,
    corrections,
    amendments,
    order.steps ?? [],
  ].flat();
  // A status that followed from something else may be put down to another cause on each copy.
  const moves = timeline.map(({ status }) => status);
  const marks = [
    ...order.flags.map((flag) => `flagged ${flagKey(flag)}`),
    ...order.reviewedFlags.map((key) => `reviewed ${key}`),
    ...(order.customer ? ['has a customer'] : []),
    ...(order.isArchived ? ['archived'] : []),
  ];
  return [...events.map(({ id }) => id), ...moves, ...marks, ...(order.rebookIds ?? [])];
}

/** Whether something has happened to one copy of an order that has not happened to another. */
export function holdsMore(order: Order, other: Order): boolean {
  const known = new Set(eventIdsOf(other));
  return eventIdsOf(order).some((id) => !known.has(id));
}

function mergedRefund(refund: Refund, other: Refund | undefined): Refund {
  const statuses = [refund.status, other?.status];
  return {
    ...refund,
    status: REFUND_STATUSES.findLast((status) => statuses.includes(status)) ?? refund.status,
    steps: unionById(refund.steps, other?.steps ?? []),
    payouts: unionById(refund.payouts, other?.payouts ?? []),
  };
}

/** The copy that has been rebooked more often says when an appointment is, and what it costs. */
function withLaterBooking(base: RecoveredOrder, offered: RecoveredOrder): RecoveredOrder {
  const { rebookIds = [], scheduledAt, isNoShow, missed } = offered;
  if (rebookIds.length <= (base.rebookIds?.length ?? 0)) return base;
  const lines = base.lines.map((line) => {
    const rebooked = offered.lines.find(({ id, slot }) => id === line.id && slot);
    return rebooked ? { ...rebooked, quantity: isNoShow ? '0' : line.quantity } : line;
  });
  return {
    ...base,
    lines,
    scheduledAt,
    ...(isNoShow && { isNoShow }),
    ...(missed && { missed }),
    rebookIds: [...new Set([...(base.rebookIds ?? []), ...rebookIds])],
  };
}

/** Makes the amendments that only the offered copy has. Parts that only it has come amended. */
function withLaterAmendments(present: Order, offered: RecoveredOrder): Order {
  return (offered.amendments ?? []).reduce(
    (order, amendment) =>
      withAmendment(order, amendment) ?? {
        ...order,
        amendments: [...(order.amendments ?? []), amendment],
      },
    present,
  );
}

/** Makes the steps that only the offered copy has. Lines that only it has come as they left them. */
function withLaterSteps(present: Order, offered: RecoveredOrder): Order {
  const isHere = (lineId: string): boolean => present.lines.some(({ id }) => id === lineId);
  return (offered.steps ?? []).reduce((order, step) => {
    const stepped = withStep(order, { ...step, change: limitedTo(step.change, isHere) }) ?? order;
    return { ...stepped, steps: unionById(order.steps ?? [], [step]) };
  }, present);
}

/** Whether the offered copy still shows a no-show that has since been undone. */
function missesUndoing(base: RecoveredOrder, offered: RecoveredOrder): boolean {
  return (base.amendments ?? []).some(
    ({ id, change }) =>
      change.kind === 'noShowUndone' && !offered.amendments?.some((each) => each.id === id),
  );
}

/** Everything that has happened to either copy, once. */
export function mergedOrder(id: string, present: Order | null, offered: RecoveredOrder): Order {
  const base = present
    ? withLaterBooking(
        unpriced(withLaterSteps(withLaterAmendments(present, offered), offered)),
        offered,
      )
    : offered;
  const laterVoids = offered.voids.filter(
    (each) => !base.voids.some((known) => known.id === each.id),
  );
  const lines = base.lines.map((line) => ({
    ...line,
    quantity: fromThousandths(leftOf(line, laterVoids)),
  }));
  const payments = unionById(base.payments, offered.payments);
  const refunds = unionById(base.refunds, offered.refunds).map((refund) =>
    mergedRefund(
      refund,
      offered.refunds.find((other) => other.id === refund.id),
    ),
  );
  const corrections = unionById(base.corrections ?? [], offered.corrections ?? []);
  const { paidMinor, tipMinor } = paidFigures({ payments, corrections });
  const discounts = newDiscounts(base.discounts, offered.discounts);
  const isAhead = liesAhead(base.status, offered.status) && !missesUndoing(base, offered);
  const overdrawn = {
    ...offered.overdrawn,
    ...base.overdrawn,
    ...overdrawnBy(base, laterVoids).overdrawn,
  };

  return {
    id,
    ...base,
    ...(Object.keys(overdrawn).length > 0 && { overdrawn }),
    ...billFor({ ...base, lines }, { ...offered, discounts }, { ...base, tipMinor }),
    status: isAhead ? offered.status : base.status,
    customer: base.customer ?? offered.customer,
    ...(offered.isArchived && { isArchived: true }),
    payments,
    ...(corrections.length > 0 && { corrections }),
    paidMinor,
    bookings: unionById(base.bookings, offered.bookings),
    voids: [...base.voids, ...laterVoids],
    refunds,
    refundedMinor: sumMinor(
      refunds.flatMap((refund) => refund.payouts),
      (payout) => payout.amountMinor,
    ),
    invoices: unionById(base.invoices, offered.invoices),
    addedAt: { ...offered.addedAt, ...base.addedAt },
    madeLineIds: [...new Set([...base.madeLineIds, ...offered.madeLineIds])],
    isRestocked: base.isRestocked || (isAhead && offered.isRestocked),
    timeline: unionById(base.timeline, offered.timeline),
    flags: [
      ...new Map([...base.flags, ...offered.flags].map((flag) => [flagKey(flag), flag])).values(),
    ],
    reviewedFlags: [...new Set([...base.reviewedFlags, ...offered.reviewedFlags])],
  };
}
