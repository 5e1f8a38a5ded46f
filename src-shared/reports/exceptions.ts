// An exception is something that is usually honest, and that is also how a till is robbed.

import { redeemedLines } from '../accounts/account.ts';
import type { AuditKind, AuditRow } from '../audit/audit.ts';
import { type MessageName, t } from '../messages/translate.ts';
import { formatDecimal, formatMoney } from '../money/amount-text.ts';
import { sumMinor } from '../money/minor.ts';
import { amendmentKind, standingWriteOffs } from '../orders/amendment.ts';
import { discountedMinor, givenDiscounts } from '../orders/bill.ts';
import { correctionSteps } from '../orders/correction.ts';
import { amendmentText, correctionText, discountLabel } from '../orders/labels.ts';
import { localLineTitle, quantityText } from '../orders/line.ts';
import { isExempt, type Order, writtenOffMinor } from '../orders/order.ts';
import { refundReasonText } from '../orders/refund.ts';
import { cancellationOf } from '../orders/timeline.ts';
import { type Act, actOf } from '../staff/act.ts';
import type { ReportContext } from './tally.ts';

/** The audit entries that are exceptions. Everything else is read from the orders. */
export const TRACE_KINDS = [
  'cartCleared',
  'cartParked',
  'lineRemoved',
  'feeSwitchedOff',
  'discountApproved',
  'noSale',
  'paidOut',
  'override',
  'reprint',
] as const satisfies readonly AuditKind[];

type ExceptionKind = MessageName<'exceptionKinds'>;

export interface Exception extends Act {
  kind: ExceptionKind;
  what: string;
  orderNumber: string;
  reason: string;
  amountMinor: number;
}

type Found = Omit<Exception, 'orderNumber'>;

function found(
  kind: ExceptionKind,
  act: Act,
  amountMinor: number,
  { what = '', reason = '' } = {},
): Found {
  return { kind, ...actOf(act), amountMinor, what, reason };
}

export function exceptionOfTrace(trace: AuditRow): Exception[] {
  const kind = TRACE_KINDS.find((each) => each === trace.kind);
  if (!kind) return [];
  const { amountMinor = 0, subject: what, reason, orderNumber } = trace;
  // A lowered price is logged as a negative change, and counts here as what was given away.
  const givenMinor = kind === 'override' ? 0 - amountMinor : amountMinor;
  return [{ ...found(kind, trace, givenMinor, { what, reason }), orderNumber }];
}

/** A discount that came with a cart has no time of its own, so it takes its line's or its order's. */
function discountsOn(order: Order, { locale, names }: ReportContext): Found[] {
  const amendedIds = (order.amendments ?? []).flatMap(({ change }) =>
    change.kind === 'discount' ? change.discount.id : [],
  );
  const given = givenDiscounts(order).filter(({ id }) => !amendedIds.includes(id));
  return given.map((discount) => {
    const { staffId } = discount;
    const line = order.lines.find(({ discounts }) =>
      discounts.some(({ id }) => id === discount.id),
    );
    const act = {
      ...order.placed,
      at: order.addedAt[line?.id ?? ''] ?? order.placed.at,
      approver: null,
      ...(names.has(staffId) && { staffId, staffName: names.get(staffId) ?? '' }),
    };
    const what = [discountLabel(discount, locale), line && localLineTitle(line)];
    const isFree = 'percent' in discount && Number(discount.percent) >= 100;
    return found(isFree ? 'comp' : 'discount', act, discountedMinor(discount, order.lines), {
      what: what.filter(Boolean).join(' · '),
    });
  });
}

const AMENDMENT_EXCEPTIONS: Partial<Record<ReturnType<typeof amendmentKind>, ExceptionKind>> = {
  comp: 'comp',
  discount: 'discount',
  feeWaived: 'feeWaived',
  writeOff: 'writeOff',
  taxChanged: 'correction',
  writeOffUndone: 'writeOff',
  noShowUndone: 'correction',
  discountRemoved: 'correction',
};

function changesTo(order: Order, { locale }: ReportContext): Found[] {
  // If two tills wrote the same bill off, it was lost only once.
  const writeOffs = standingWriteOffs(order);
  const isRepeated = sumMinor(writeOffs, (each) => each.amountMinor) > writtenOffMinor(order);
  const repeats = isRepeated ? writeOffs.slice(1) : [];

  const amendments = (order.amendments ?? []).flatMap((amendment) => {
    if (repeats.includes(amendment)) return [];
    const kind = AMENDMENT_EXCEPTIONS[amendmentKind(amendment)];
    const { subject, reason, amountMinor } = amendment;
    const what = kind === 'correction' || amountMinor < 0 ? amendmentText(amendment) : subject;
    return kind ? found(kind, amendment, amountMinor, { what, reason }) : [];
  });
  const voids = order.voids.map((each) =>
    found('void', each, each.amountMinor, {
      what: `${formatDecimal(each.quantity, locale)} × ${each.title}`,
      reason: each.reason,
    }),
  );
  const cancellation = cancellationOf(order);
  // An order that was cancelled by its refund is among the refunds.
  const isByHand = cancellation && order.isRestocked;
  const cancellations = isByHand
    ? [found('cancel', cancellation, order.totalMinor, { reason: cancellation.note })]
    : [];
  return [...amendments, ...voids, ...cancellations];
}

function paymentsOn(order: Order, context: ReportContext): Found[] {
  const corrections = correctionSteps(order).map((step) => {
    const { correction, before, after } = step;
    const amountMinor = correction.method ? after.amountMinor : after.tipMinor - before.tipMinor;
    return found(correction.method ? 'correction' : 'tip', correction, amountMinor, {
      what: correctionText(step, context),
      reason: correction.reason,
    });
  });
  const payments = order.payments.flatMap((payment) => {
    const { amountMinor, tipMinor, methodName: what, note: reason } = payment;
    if (payment.reversesId) return found('refund', payment, -amountMinor, { what, reason });
    if (!payment.customerId || payment.exchangedWith) return [];
    const tip = tipMinor > 0 ? t('pay.withTip', { amount: formatMoney(tipMinor, context) }) : '';
    return found('creditSpent', payment, amountMinor, { what: tip });
  });
  const [first] = order.payments;
  const isZeroSale =
    order.totalMinor === 0 && order.bookings.length > 0 && redeemedLines(order).length === 0;
  const what = order.lines.map(localLineTitle).join(', ');
  const zeroSales = isZeroSale ? [found('zeroSale', first ?? order.placed, 0, { what })] : [];
  const exemptSales =
    isExempt(order) && first ? [found('exempt', first, order.totalMinor, { what })] : [];
  return [...corrections, ...payments, ...zeroSales, ...exemptSales];
}

function returnsOn(order: Order, { locale }: ReportContext): Found[] {
  const refunds = order.refunds.flatMap((refund) =>
    refund.payouts.map((payout) =>
      found(payout.exchangedWith ? 'exchange' : 'refund', payout, payout.amountMinor, {
        what: payout.exchangedWith ?? payout.methodName,
        reason: refundReasonText(refund),
      }),
    ),
  );
  const lines = order.lines.flatMap((line) => {
    if (!line.returned) return [];
    const { by, reason } = line.returned;
    const at = order.addedAt[line.id] ?? order.placed.at;
    const act = { ...order.placed, at, approver: by.id === order.placed.staffId ? null : by };
    const what = `${quantityText(line, locale)} × ${localLineTitle(line)}`;
    return found('returned', act, 0 - line.amounts.totalMinor, { what, reason });
  });
  return [...refunds, ...lines];
}

export function exceptionsOf(order: Order, context: ReportContext): Exception[] {
  return [discountsOn, changesTo, paymentsOn, returnsOn]
    .flatMap((find) => find(order, context))
    .filter(({ at }) => context.days.holds(at))
    .map((exception) => ({ ...exception, orderNumber: order.number }));
}
