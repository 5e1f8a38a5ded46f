import { t } from '../messages/translate.ts';
import { formatDecimal, formatMoney, type MoneyStyle } from '../money/amount-text.ts';
import { sumMinor } from '../money/minor.ts';
import type { Measure } from '../pricing/basket.ts';
import { type Amendment, amendmentKind } from './amendment.ts';
import { isAppointment } from './appointment.ts';
import { type Bill, chargedTaxTotals, discountedMinor, linesSubtotalMinor } from './bill.ts';
import { type CorrectionStep, standingPayments } from './correction.ts';
import { type Discount, standingDiscounts } from './line.ts';
import { type OrderTax, standingFees } from './order-charges.ts';
import { balanceMinor, isPayable, type Order, overpaidMinor, writtenOffMinor } from './order.ts';
import type { Payment } from './payment.ts';
import { seatsText } from './serving-line.ts';

// An order's figures in words, for both the screen and the printer.

export interface BillFigure {
  label: string;
  amountMinor: number;
}

function withPercent(name: string, measure: Measure, locale: string): string {
  if (!('percent' in measure)) return name;
  return t('bill.withPercent', { name, percent: formatDecimal(measure.percent, locale) });
}

export function discountLabel(discount: Discount, locale: string): string {
  if (discount.isComp) return t('bill.comp');
  return withPercent(discount.name || t('bill.discount'), discount, locale);
}

export function taxLabel(tax: OrderTax, locale: string): string {
  const values = { name: tax.name, percent: formatDecimal(tax.ratePercent, locale) };
  return t(tax.inclusive ? 'bill.includedTax' : 'bill.withPercent', values);
}

/** The figures listed above the total add up to it. Included taxes are listed below it. */
export function billFigures(
  bill: Bill,
  locale: string,
): { aboveTotal: BillFigure[]; belowTotal: BillFigure[] } {
  const taxes = (inclusive: boolean): BillFigure[] =>
    chargedTaxTotals(bill)
      .filter(({ tax }) => tax.inclusive === inclusive)
      .map(({ tax, amountMinor }) => ({ label: taxLabel(tax, locale), amountMinor }));
  const aboveTotal = [
    { label: t('bill.subtotal'), amountMinor: linesSubtotalMinor(bill) },
    ...standingDiscounts(bill).map((discount) => ({
      label: discountLabel(discount, locale),
      amountMinor: -discountedMinor(discount, bill.lines),
    })),
    // A fee that came with moved lines is left at zero once they have gone.
    ...standingFees(bill)
      .filter((fee) => !fee.originId || fee.amounts.grossMinor !== 0)
      .map((fee) => ({
        label: withPercent(fee.name, fee, locale),
        amountMinor: fee.amounts.grossMinor,
      })),
    ...taxes(false),
    ...unlessZero(t('bill.tip'), bill.tipMinor),
  ];
  return { aboveTotal, belowTotal: taxes(true) };
}

/** What a payment was made by, as in "Deposit · Card · 4821". */
export function paymentLabel(payment: Payment): string {
  if (payment.exchangedWith) return t('bill.exchangedFrom', { number: payment.exchangedWith });
  return [
    payment.isDeposit && t('calendar.deposit'),
    payment.amountMinor < 0 && t('bill.paidBack'),
    payment.methodName,
    payment.seat && seatsText({ seats: [payment.seat] }),
    payment.reference,
  ]
    .filter(Boolean)
    .join(' · ');
}

/** The returned goods at their whole value, less what was left over and paid back. */
function exchangeFigures(payment: Payment): BillFigure[] {
  const paidBack = payment.returned?.paidBack ?? [];
  const amountMinor = payment.amountMinor + sumMinor(paidBack, (each) => each.amountMinor);
  return [
    { label: paymentLabel(payment), amountMinor },
    ...paidBack.flatMap((each) => [
      ...unlessZero(t('bill.rounding'), -each.roundingMinor),
      {
        label: `${t('bill.paidBack')} · ${each.methodName}`,
        amountMinor: 0 - each.amountMinor - each.roundingMinor,
      },
    ]),
  ];
}

export function paymentFigures(payment: Payment): BillFigure[] {
  // A deposit or a package had left nothing to pay.
  if (payment.amountMinor === 0) return [];
  if (payment.exchangedWith) return exchangeFigures(payment);
  return [
    ...unlessZero(t('bill.rounding'), payment.roundingMinor),
    { label: paymentLabel(payment), amountMinor: payment.tenderedMinor },
    ...unlessZero(t('bill.change'), payment.changeMinor),
  ];
}

/** How an order was paid, as corrected, and what is left of it. */
export function settlementFigures(order: Order): BillFigure[] {
  return [...standingPayments(order).flatMap(paymentFigures), ...standingFigures(order)];
}

export function amendmentText(amendment: Amendment): string {
  const kind = t(`auditKinds.${amendmentKind(amendment)}`);
  return [kind, amendment.subject].filter(Boolean).join(' · ');
}

export function correctionText({ before, after }: CorrectionStep, style: MoneyStyle): string {
  const tips = {
    from: formatMoney(before.tipMinor, style),
    to: formatMoney(after.tipMinor, style),
  };
  return [
    after.methodId !== before.methodId &&
      t('corrections.method', { from: before.methodName, to: after.methodName }),
    after.reference !== before.reference &&
      after.reference &&
      `${t('fields.reference')} ${after.reference}`,
    after.tipMinor !== before.tipMinor && t('corrections.tip', tips),
  ]
    .filter(Boolean)
    .join(' · ');
}

/** What is still to pay, or has been given back. */
export function standingFigures(order: Order): BillFigure[] {
  return [
    ...unlessZero(t('bill.leftToPay'), isPayable(order) ? balanceMinor(order) : 0),
    ...unlessZero(t('bill.writtenOff'), writtenOffMinor(order)),
    ...unlessZero(t('status.REFUNDED'), -order.refundedMinor),
    ...unlessZero(t('bill.owedBack'), isAppointment(order) ? overpaidMinor(order) : 0),
  ];
}

export function unlessZero(label: string, amountMinor: number): BillFigure[] {
  return amountMinor === 0 ? [] : [{ label, amountMinor }];
}
