import { t } from '../messages/translate.ts';
import { formatDecimal, formatPlainAmount } from '../money/amount-text.ts';
import type { Settings } from '../operations/entities.ts';
import { discountedMinor, linesSubtotalMinor, taxTotals } from '../orders/bill.ts';
import { discountLabel, taxLabel } from '../orders/labels.ts';
import {
  addressText,
  balanceMinor,
  lineTitle,
  type Order,
  type Payment,
  type PricedLine,
} from '../orders/order.ts';
import { formatTime } from '../settings/store-time.ts';
import type { Block } from './document.ts';

const RULE: Block = { type: 'rule' };
const SPACE: Block = { type: 'space' };

export function receiptBlocks(order: Order, settings: Settings): Block[] {
  return [
    ...heading(order, settings),
    RULE,
    ...order.lines.flatMap((line) => lineBlocks(line, settings)),
    RULE,
    ...totals(order, settings),
    SPACE,
    ...order.payments.flatMap((payment) => paymentBlocks(payment, settings)),
    ...balance(order, settings),
    SPACE,
    { type: 'centred', text: settings.receiptFooter || t('receipt.thanks') },
  ];
}

export function markedAsCopy(blocks: readonly Block[]): Block[] {
  return [{ type: 'centred', text: t('receipt.copy'), bold: true }, SPACE, ...blocks];
}

function amountRow(
  label: string,
  amountMinor: number,
  settings: Settings,
): Block & { type: 'row' } {
  return { type: 'row', label, amount: formatPlainAmount(amountMinor, settings) };
}

function heading(order: Order, settings: Settings): Block[] {
  const details = [
    t('receipt.servedBy', { name: order.placed.staffName }),
    order.customer && t('receipt.customer', { name: order.customer.name }),
    order.deliveryAddress && addressText(order.deliveryAddress),
    order.note,
  ];
  return [
    { type: 'centred', text: settings.name, bold: true, large: true },
    { type: 'centred', text: settings.receiptHeader },
    SPACE,
    { type: 'centred', text: t('bill.order', { number: order.callNumber }), large: true },
    { type: 'centred', text: t(`fulfillment.${order.fulfillmentType}`) },
    ...(order.status === 'CANCELLED' ? [cancelledMark()] : []),
    SPACE,
    {
      type: 'row',
      label: t('receipt.number', { number: order.number }),
      amount: formatTime(order.placed.at, 'printed', settings),
    },
    ...details.map((label): Block => ({ type: 'row', label: label ?? '' })),
  ];
}

function cancelledMark(): Block {
  return { type: 'centred', text: t('receipt.cancelled'), bold: true };
}

function lineBlocks(line: PricedLine, settings: Settings): Block[] {
  const title = `${formatDecimal(line.quantity, settings.locale)} x ${lineTitle(line)}`;
  const options = line.options.map((option) =>
    option.priceMinor === 0
      ? option.name
      : `${option.name} (+${formatPlainAmount(option.priceMinor, settings)})`,
  );
  const discounts = line.discounts.map((discount) =>
    amountRow(
      discountLabel(discount, settings.locale),
      -discountedMinor(discount, [line]),
      settings,
    ),
  );
  return [
    amountRow(title, line.amounts.grossMinor, settings),
    ...[...options, line.note].map((label): Block => ({ type: 'row', label, indented: true })),
    ...discounts.map((discount) => ({ ...discount, indented: true })),
  ];
}

function totals(order: Order, settings: Settings): Block[] {
  const discounts = order.discounts.map((discount) =>
    amountRow(
      discountLabel(discount, settings.locale),
      -discountedMinor(discount, order.lines),
      settings,
    ),
  );
  const taxRows = (inclusive: boolean): Block[] =>
    taxTotals(order)
      .filter(({ tax }) => tax.inclusive === inclusive)
      .map(({ tax, amountMinor }) =>
        amountRow(taxLabel(tax, settings.locale), amountMinor, settings),
      );
  const totalLabel = t('receipt.total', { currency: order.currency });
  return [
    amountRow(t('bill.subtotal'), linesSubtotalMinor(order), settings),
    ...discounts,
    ...taxRows(false),
    { ...amountRow(totalLabel, order.totalMinor, settings), bold: true, large: true },
    ...taxRows(true),
  ];
}

function paymentBlocks(payment: Payment, settings: Settings): Block[] {
  const rounding = amountRow(t('bill.rounding'), payment.roundingMinor, settings);
  return [
    ...(payment.roundingMinor === 0 ? [] : [rounding]),
    amountRow(payment.methodName, payment.tenderedMinor, settings),
    amountRow(t('bill.change'), payment.changeMinor, settings),
  ];
}

function balance(order: Order, settings: Settings): Block[] {
  if (balanceMinor(order) <= 0 || order.status === 'CANCELLED') return [];
  return [{ ...amountRow(t('bill.leftToPay'), balanceMinor(order), settings), bold: true }];
}
