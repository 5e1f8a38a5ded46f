import { t } from '../messages/translate.ts';
import { formatDecimal, formatPlainAmount } from '../money/amount-text.ts';
import { addressLines, deliveryAddressOf } from '../orders/addresses.ts';
import { isAppointment } from '../orders/appointment.ts';
import { chargedTaxTotals, discountedMinor } from '../orders/bill.ts';
import { owedOn } from '../orders/cart.ts';
import { standingPayments } from '../orders/correction.ts';
import { asInvoiced } from '../orders/invoice.ts';
import {
  type BillFigure,
  billFigures,
  discountLabel,
  paymentFigures,
  standingFigures,
} from '../orders/labels.ts';
import {
  type Line,
  localLineTitle,
  type PricedLine,
  quantityText,
  standingDiscounts,
} from '../orders/line.ts';
import { invoiceNumber } from '../orders/numbers.ts';
import { type Invoice, isPayable, type Order, orderTitle } from '../orders/order.ts';
import type { Payment } from '../orders/payment.ts';
import { seatShares } from '../orders/seat-shares.ts';
import { seatsText } from '../orders/serving-line.ts';
import { hasServings } from '../orders/servings.ts';
import type { Settings } from '../settings/settings.ts';
import { formatTime } from '../settings/store-time.ts';
import { amountRow, letterhead, RULE, SPACE, textRows, timeRow, timesText } from './blocks.ts';
import type { Block } from './document.ts';
import { serviceFacts } from './line-facts.ts';
import { isSaudi, saudiQrBlocks } from './saudi-qr.ts';

/** `standingBlocks` say what the customer has left with the store. */
export function receiptBlocks(
  order: Order,
  settings: Settings,
  standingBlocks: Block[] = [],
): Block[] {
  const isServedInPlace =
    (settings.takesAppointments && order.fulfillmentType === 'PICKUP') ||
    !hasServings(settings, order.fulfillmentType);
  const scheduled = order.scheduledAt && formatTime(order.scheduledAt, 'printed', settings);
  const address = deliveryAddressOf(order);
  const isBill = order.guests !== undefined && isPayable(order);
  return [
    ...letterhead(settings, t('bill.order', { number: order.callNumber })),
    { type: 'centred', text: isServedInPlace ? '' : t(`fulfillment.${order.fulfillmentType}`) },
    {
      type: 'centred',
      text: isSaudi(settings) && !isPayable(order) ? t('invoice.simplified') : '',
      bold: true,
    },
    {
      type: 'centred',
      text: order.status === 'CANCELLED' ? t('receipt.cancelled') : '',
      bold: true,
    },
    { type: 'centred', text: isBill ? t('tables.notAReceipt') : '', bold: true },
    SPACE,
    timeRow(
      isBill ? order.number : t('receipt.number', { number: order.number }),
      order.placed.at,
      settings,
    ),
    ...textRows([
      order.placed.staffId &&
        t('receipt.servedBy', { name: order.waiter?.name ?? order.placed.staffName }),
      order.customer && t('receipt.customer', { name: order.customer.name }),
      orderTitle({ ...order, customer: null }),
      Boolean(order.guests) && t('tables.guestCount', { number: order.guests ?? 0 }),
      scheduled &&
        t(isAppointment(order) ? 'calendar.bookedFor' : 'bill.scheduledFor', { time: scheduled }),
      ...(address ? addressLines(address) : []),
      order.note,
    ]),
    ...billBlocks(order, settings),
    SPACE,
    ...standingPayments(order).flatMap((payment) => paymentBlocks(payment, settings)),
    ...textRows([order.corrections && t('receipt.corrected')]),
    ...standing(order, settings),
    ...seatBlocks(order, settings),
    ...standingBlocks,
    SPACE,
    ...(isPayable(order) ? [] : saudiQrBlocks(settings, taxableSale(order, order.placed.at))),
    { type: 'barcode', value: order.number },
    { type: 'centred', text: settings.receiptFooter || t('receipt.thanks') },
  ];
}

/** On a bill that is still to be paid, what each seat owes. */
function seatBlocks(order: Order, settings: Settings): Block[] {
  const shares = seatShares(owedOn(order));
  if (!isPayable(order) || shares.length < 2) return [];
  return shares.map(({ seat, dueMinor }) => ({
    ...amountRow(seatsText({ seats: [seat] }), dueMinor, settings),
    indented: true,
  }));
}

export function buyerBlocks({ buyer: { name, address, taxNumber } }: Invoice): Block[] {
  return [
    SPACE,
    { type: 'row', label: t('invoice.buyer'), bold: true },
    ...textRows([name, address, taxNumber && t('receipt.taxNumber', { number: taxNumber })]),
  ];
}

export function invoiceBlocks(current: Order, invoice: Invoice, today: Settings): Block[] {
  const order = asInvoiced(current, invoice);
  const settings = { ...today, ...invoice.seller };
  return [
    ...letterhead(settings, t('invoice.title')),
    SPACE,
    timeRow(invoiceNumber(invoice), invoice.at, settings),
    timeRow(t('receipt.number', { number: order.number }), order.placed.at, settings),
    ...buyerBlocks(invoice),
    ...billBlocks(order, settings),

    SPACE,
    amountRow(t('bill.paid'), order.paidMinor, settings),
    ...standing(order, settings),
    ...saudiQrBlocks(settings, taxableSale(order, invoice.at)),
  ];
}

/** It proves the purchase, and shows no price. */
export function giftReceiptBlocks(order: Order, settings: Settings): Block[] {
  const lines = order.lines.filter((line) => line.quantity !== '0' && !line.returned);
  return [
    ...letterhead(settings, t('receipt.gift')),
    SPACE,
    timeRow(t('receipt.number', { number: order.number }), order.placed.at, settings),
    RULE,
    ...textRows(lines.map((line) => titleOf(line, settings))),
    RULE,
    { type: 'barcode', value: order.number },
    { type: 'centred', text: settings.receiptFooter },
  ];
}

/** A tip is no part of what was sold. */
function taxableSale(
  { totalMinor, tipMinor, taxMinor }: Order,
  at: string,
): { at: string; totalMinor: number; taxMinor: number } {
  return { at, totalMinor: totalMinor - tipMinor, taxMinor };
}

function netFigures(order: Order, { locale }: Settings): BillFigure[] {
  return chargedTaxTotals(order).map(({ tax, netMinor }) => ({
    label: t('invoice.netAt', { percent: formatDecimal(tax.ratePercent, locale) }),
    amountMinor: netMinor,
  }));
}

export function titleOf(line: Line, { locale }: Settings): string {
  return timesText(quantityText(line, locale), localLineTitle(line));
}

export function totalRow(order: Order, amountMinor: number, settings: Settings): Block {
  const label = t('receipt.total', { currency: order.currency });
  return { ...amountRow(label, amountMinor, settings), bold: true, large: true };
}

function billBlocks(order: Order, settings: Settings): Block[] {
  const rows = (figures: readonly BillFigure[]): Block[] =>
    figures.map(({ label, amountMinor }) => amountRow(label, amountMinor, settings));
  const { aboveTotal, belowTotal } = billFigures(order, settings.locale);
  return [
    RULE,
    ...order.lines
      .filter((line) => line.quantity !== '0')
      .flatMap((line) => lineBlocks(line, settings)),
    RULE,
    ...rows(aboveTotal),
    totalRow(order, order.totalMinor, settings),
    ...rows(belowTotal),
    ...rows(netFigures(order, settings)),
    ...textRows([order.customer?.taxExempt && t('customers.taxExempt')]),
  ];
}

function lineBlocks(line: PricedLine, settings: Settings): Block[] {
  const amount = (amountMinor: number): string => formatPlainAmount(amountMinor, settings);
  const unitPrice =
    line.unit &&
    t('bill.perUnit', { price: amount(line.unitPriceMinor), unit: t(`units.${line.unit}`) });
  const options = line.options.map(({ name, priceMinor }) =>
    priceMinor === 0 ? name : `${name} (+${amount(priceMinor)})`,
  );
  const discounts = standingDiscounts(line).map((discount) =>
    amountRow(
      discountLabel(discount, settings.locale),
      -discountedMinor(discount, [line]),
      settings,
    ),
  );
  const details = [
    ...textRows([
      line.returned && t('bill.returned'),
      seatsText(line),
      unitPrice,
      ...options,
      ...serviceFacts(line),
      line.note,
    ]),
    ...discounts,
  ];
  return [
    amountRow(titleOf(line, settings), line.amounts.grossMinor, settings),
    ...details.map((row) => ({ ...row, indented: true })),
  ];
}

function paymentBlocks(payment: Payment, settings: Settings): Block[] {
  const rows = paymentFigures(payment).map(({ label, amountMinor }) =>
    amountRow(label, amountMinor, settings),
  );
  const goods = textRows([payment.returned?.text]).map((row) => ({ ...row, indented: true }));
  return rows.toSpliced(1, 0, ...goods);
}

function standing(order: Order, settings: Settings): Block[] {
  return standingFigures(order).map(({ label, amountMinor }) => ({
    ...amountRow(label, amountMinor, settings),
    bold: true,
  }));
}
