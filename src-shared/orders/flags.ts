import { isAwaited } from '../appointments/appointment.ts';
import { sumThousandths, toThousandths } from '../money/quantity.ts';
import type { Refund } from '../refunds/refund.ts';
import type { Order } from './order.ts';

export type FlagCode =
  | 'price_changed'
  | 'item_removed'
  | 'total_differs'
  | 'number_reused'
  | 'not_permitted'
  | 'other_currency'
  | 'refund_rejected'
  | 'added_to_closed'
  | 'double_booked'
  | 'booking_overtaken'
  | 'credit_overspent'
  | 'package_overused'
  | FigureFlagCode;

/** These follow from an order's figures, so they go again when the figures agree. */
const FIGURE_FLAGS = {
  overpaid: (order: Order): boolean => keptMinor(order) > order.totalMinor && !isAwaited(order),
  over_refunded: (order: Order): boolean =>
    keptMinor(order) < 0 || isAnyLineOverReturned(order) || order.refunds.some(isPaidTwice),
  paid_and_cancelled: (order: Order): boolean =>
    order.status === 'CANCELLED' && keptMinor(order) > 0,
  invoiced_twice: (order: Order): boolean => order.invoices.length > 1,
  changed_after_invoice: (order: Order): boolean =>
    order.invoices.some(({ contents }) => contents.totalMinor !== order.totalMinor),
};
type FigureFlagCode = keyof typeof FIGURE_FLAGS;

/** A clash that was kept as it happened, for a manager to look at. */
export interface Flag {
  code: FlagCode;
  /** The item or person concerned, if there is one. */
  subject: string;
}

export function flagKey({ code, subject }: Flag): string {
  return `${code}:${subject}`;
}

export function openFlags(order: Order): Flag[] {
  return order.flags.filter((flag) => !order.reviewedFlags.includes(flagKey(flag)));
}

export function withFlag(order: Order, code: FlagCode, subject = ''): Order {
  const isThere = order.flags.some((flag) => flag.code === code && flag.subject === subject);
  return isThere ? order : { ...order, flags: [...order.flags, { code, subject }] };
}

export function withFigureFlags(order: Order): Order {
  const codes = Object.keys(FIGURE_FLAGS) as FigureFlagCode[];
  const kept = order.flags.filter((flag) => !(flag.code in FIGURE_FLAGS));
  const raised = codes
    .filter((code) => FIGURE_FLAGS[code](order))
    .map((code) => ({ code, subject: '' }));
  return { ...order, flags: [...kept, ...raised] };
}

function keptMinor(order: Order): number {
  return order.paidMinor - order.refundedMinor;
}

function isPaidTwice(refund: Refund): boolean {
  return refund.payouts.length > 1;
}

function isAnyLineOverReturned({ lines, refunds }: Order): boolean {
  const returned = refunds.flatMap((refund) => (refund.status === 'PROCESSED' ? refund.lines : []));
  return lines.some((line) => {
    const portions = returned.filter(({ lineId }) => lineId === line.id);
    return sumThousandths(portions) > toThousandths(line.quantity);
  });
}
