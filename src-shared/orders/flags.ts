import { tOr } from '../messages/translate.ts';
import { formatMoney } from '../money/amount-text.ts';
import { sumMinor } from '../money/minor.ts';
import { sumThousandths, toThousandths } from '../money/quantity.ts';
import type { Settings } from '../settings/settings.ts';
import { isAwaited } from './appointment.ts';
import { isSettling } from './booking.ts';
import { correctionSteps, standingPayments } from './correction.ts';
import type { FigureFlagCode, Flag, FlagCode } from './flag-codes.ts';
import { balanceMinor, isPayable, type Order } from './order.ts';
import { PAID_ELSEWHERE_METHOD_ID, type Payout } from './payment.ts';
import { paidOutMinor, type Refund } from './refund.ts';

const FIGURE_FLAGS: Record<FigureFlagCode, (order: Order) => boolean> = {
  overpaid: (order) => keptMinor(order) > order.totalMinor && !isAwaited(order),
  owing_after_settled: (order) => isPayable(order) && wasSettled(order),
  over_refunded: (order) =>
    isOverdrawn(order) || isAnyLineOverReturned(order) || order.refunds.some(isPaidTwice),
  corrected_and_refunded: isRefundedByWrongMethod,
  paid_and_cancelled: (order) => order.status === 'CANCELLED' && keptMinor(order) > 0,
  paid_elsewhere: (order) =>
    order.payments.some(({ methodId }) => methodId === PAID_ELSEWHERE_METHOD_ID),
  invoiced_twice: (order) => order.invoices.length > 1,
  changed_after_invoice: (order) =>
    order.invoices.some(
      ({ contents }) =>
        contents.totalMinor - contents.tipMinor !== order.totalMinor - order.tipMinor ||
        (!order.corrections && contents.tipMinor !== order.tipMinor),
    ),
};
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

/** A till of release 1 does not mark its bookings, so for its payments `addToOrder` raises the flag. */
function wasSettled({ bookings, flags }: Order): boolean {
  return bookings.some(isSettling) || flags.some(({ code }) => code === 'owing_after_settled');
}

/** More has gone back than came in, or two tills have handed the same payment back. */
function isOverdrawn(order: Order): boolean {
  const reversedIds = order.payments.flatMap(({ reversesId }) => reversesId ?? []);
  if (new Set(reversedIds).size < reversedIds.length) return true;
  return order.refundedMinor > 0 && keptMinor(order) < 0;
}

/** Money went back by a method that a correction says never took it. */
function isRefundedByWrongMethod(order: Order): boolean {
  const payouts = order.refunds.flatMap((refund) => refund.payouts);
  return correctionSteps(order).some(({ before: { methodId }, after }) => {
    const totalOf = (movements: readonly Payout[]): number =>
      sumMinor(movements, (each) => (each.methodId === methodId ? each.amountMinor : 0));
    return after.methodId !== methodId && totalOf(payouts) > totalOf(standingPayments(order));
  });
}

function isPaidTwice({ payouts, amountMinor }: Refund): boolean {
  return payouts.length > 1 && (amountMinor === 0 || paidOutMinor({ payouts }) > amountMinor);
}

function isAnyLineOverReturned({ lines, refunds }: Order): boolean {
  const returned = refunds.flatMap((refund) => (refund.status === 'PROCESSED' ? refund.lines : []));
  return lines.some((line) => {
    const portions = returned.filter(({ lineId }) => lineId === line.id);
    return sumThousandths(portions) > toThousandths(line.quantity);
  });
}

export function flagText(order: Order, { code, subject }: Flag, settings: Settings): string {
  const owed = formatMoney(balanceMinor(order), settings);
  return tOr(`flags.${code}`, 'flags.unknown', { subject, owed });
}
