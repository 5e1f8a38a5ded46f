import { t } from '../messages/translate.ts';
import { formatDecimal } from '../money/amount-text.ts';
import type { Measure } from '../pricing/basket.ts';
import { isAppointment } from './appointment.ts';
import { type Bill, discountedMinor, linesSubtotalMinor, taxTotals } from './bill.ts';
import type { Discount } from './line.ts';
import type { OrderTax } from './order-charges.ts';
import { balanceMinor, isPayable, type Order, overpaidMinor } from './order.ts';
import type { Payment } from './payment.ts';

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
    taxTotals(bill)
      .filter(({ tax }) => tax.inclusive === inclusive)
      .map(({ tax, amountMinor }) => ({ label: taxLabel(tax, locale), amountMinor }));
  const aboveTotal = [
    { label: t('bill.subtotal'), amountMinor: linesSubtotalMinor(bill) },
    ...bill.discounts.map((discount) => ({
      label: discountLabel(discount, locale),
      amountMinor: -discountedMinor(discount, bill.lines),
    })),
    ...bill.fees.map((fee) => ({
      label: withPercent(fee.name, fee, locale),
      amountMinor: fee.amounts.grossMinor,
    })),
    ...taxes(false),
    ...unlessZero(t('bill.tip'), bill.tipMinor),
  ];
  return { aboveTotal, belowTotal: taxes(true) };
}

export function paymentFigures(payment: Payment): BillFigure[] {
  // A deposit or a package had left nothing to pay.
  if (payment.amountMinor === 0) return [];
  const method = [payment.isDeposit && t('calendar.deposit'), payment.methodName, payment.reference]
    .filter(Boolean)
    .join(' · ');
  return [
    ...unlessZero(t('bill.rounding'), payment.roundingMinor),
    { label: method, amountMinor: payment.tenderedMinor },
    ...unlessZero(t('bill.change'), payment.changeMinor),
  ];
}

/** What is still to pay, or has been given back. */
export function standingFigures(order: Order): BillFigure[] {
  return [
    ...unlessZero(t('bill.leftToPay'), isPayable(order) ? balanceMinor(order) : 0),
    ...unlessZero(t('status.REFUNDED'), -order.refundedMinor),
    ...unlessZero(t('bill.owedBack'), isAppointment(order) ? overpaidMinor(order) : 0),
  ];
}

function unlessZero(label: string, amountMinor: number): BillFigure[] {
  return amountMinor === 0 ? [] : [{ label, amountMinor }];
}
