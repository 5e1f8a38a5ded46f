import { t } from '../messages/translate.ts';
import { sumMinor } from '../money/minor.ts';
import { standingPayments } from '../orders/correction.ts';
import type { BillFigure } from '../orders/labels.ts';
import { isPayable, isVacated, type Order, orderTitle } from '../orders/order.ts';
import { changedHandsMinor } from '../refunds/holdings.ts';
import { entriesOf } from './order-entries.ts';
import { soldMinor } from './report.ts';
import { earnerOf, tipSharesOf } from './tips-report.ts';

/** One person's figures for one day at work. */
export interface WaiterSlip {
  name: string;
  from: string;
  to: string;
  /** The hours of their finished time cards. */
  workedMs: number;
  guests: number;
  salesMinor: number;
  cashTipMinor: number;
  otherTipMinor: number;
  /** Cash that they took on a phone, tips included. The till's drawer expects all of it. */
  cashOwedMinor: number;
  /** The bills that are still theirs to close or hand over. */
  openTitles: string[];
}

export function emptySlip(
  heading: Pick<WaiterSlip, 'name' | 'from' | 'to' | 'workedMs'>,
): WaiterSlip {
  return {
    ...heading,
    guests: 0,
    salesMinor: 0,
    cashTipMinor: 0,
    otherTipMinor: 0,
    cashOwedMinor: 0,
    openTitles: [],
  };
}

/** Adds what an order holds of one person's work within the slip's time. */
export function addToSlip(slip: WaiterSlip, staffId: string, order: Order): void {
  const isWithin = ({ at }: { at: string }): boolean => at >= slip.from && at <= slip.to;
  const isTheirs =
    order.waiter?.id === staffId && order.status !== 'CANCELLED' && !isVacated(order);
  if (isTheirs && isWithin(order.placed)) slip.guests += order.guests ?? 0;
  if (isTheirs && isPayable(order)) slip.openTitles.push(orderTitle(order) || order.number);

  for (const entry of entriesOf(order).filter(isWithin)) {
    if (earnerOf(order, entry).staffId === staffId) slip.salesMinor += soldMinor(entry);
    for (const { payment, tipMinor } of tipSharesOf(entry))
      if (earnerOf(order, payment).staffId === staffId)
        slip[payment.kind === 'cash' ? 'cashTipMinor' : 'otherTipMinor'] += tipMinor;
  }
  const carried = standingPayments(order).filter(
    (payment) =>
      payment.isAtTable &&
      payment.kind === 'cash' &&
      payment.staffId === staffId &&
      isWithin(payment),
  );
  slip.cashOwedMinor += sumMinor(carried, changedHandsMinor);
}

export function slipFigures(slip: WaiterSlip): BillFigure[] {
  return [
    { label: t('columns.sales'), amountMinor: slip.salesMinor },
    { label: t('timeClock.cashTips'), amountMinor: slip.cashTipMinor },
    { label: t('timeClock.otherTips'), amountMinor: slip.otherTipMinor },
  ];
}
