import { t } from '../messages/translate.ts';
import { sumMinor } from '../money/minor.ts';
import { taxSharesMinor } from '../orders/bill.ts';
import { type BillFigure, taxLabel, unlessZero } from '../orders/labels.ts';
import { creditNoteNumber, invoiceNumber } from '../orders/numbers.ts';
import type { Order } from '../orders/order.ts';
import type { Payout } from '../orders/payment.ts';
import { creditNoteOf, type Refund, refundReasonText } from '../orders/refund.ts';
import { changedHandsMinor } from '../refunds/holdings.ts';
import { refundExtras } from '../refunds/refund-rows.ts';
import type { Settings } from '../settings/settings.ts';
import { amountRow, letterhead, RULE, SPACE, textRows, timeRow } from './blocks.ts';
import type { Block } from './document.ts';
import { buyerBlocks, titleOf, totalRow } from './receipt.ts';
import { saudiQrBlocks } from './saudi-qr.ts';

function creditNoteBlocks(order: Order, refund: Refund, at: string, settings: Settings): Block[] {
  const note = creditNoteOf(refund);
  const [invoice] = order.invoices;
  if (!note || !invoice) return [];
  return [
    timeRow(creditNoteNumber(note), at, settings),
    timeRow(t('invoice.credits', { number: invoiceNumber(invoice) }), invoice.at, settings),
  ];
}

function payoutBlocks(payout: Payout, settings: Settings): Block[] {
  const { methodName, exchangedWith, amountMinor, roundingMinor } = payout;
  if (exchangedWith)
    return [amountRow(t('bill.exchangedFor', { number: exchangedWith }), -amountMinor, settings)];
  return [
    ...unlessZero(t('bill.rounding'), -roundingMinor),
    ...unlessZero(methodName, -changedHandsMinor(payout)),
  ].map((figure) => amountRow(figure.label, figure.amountMinor, settings));
}

/** A refund's receipt. If the order has an invoice, it is a credit note. */
export function refundBlocks(
  order: Order,
  refund: Refund,
  today: Settings,
  standingBlocks: Block[] = [],
): Block[] {
  const note = creditNoteOf(refund);
  const [invoice] = order.invoices;
  const settings = { ...today, ...note?.seller };
  const at = refund.payouts[0]?.at ?? order.placed.at;

  const lines = refund.lines.flatMap(({ lineId, quantity, amountMinor }): Block[] => {
    const line = order.lines.find(({ id }) => id === lineId);
    if (!line) return [];
    const options = textRows(line.options.map(({ name }) => name));
    return [
      amountRow(titleOf({ ...line, quantity }, settings), 0 - amountMinor, settings),
      ...options.map((row) => ({ ...row, indented: true })),
    ];
  });
  const taxes = order.taxes.flatMap((tax) =>
    unlessZero(
      taxLabel({ ...tax, inclusive: true }, settings.locale),
      taxSharesMinor(refund.taxes, tax.id),
    ),
  );
  const givenBack = ({ label, amountMinor }: BillFigure): Block =>
    amountRow(label, 0 - amountMinor, settings);

  return [
    ...letterhead(settings, t(note ? 'invoice.creditNote' : 'refund.title')),
    SPACE,
    ...creditNoteBlocks(order, refund, at, settings),
    timeRow(t('receipt.number', { number: order.number }), note ? order.placed.at : at, settings),
    ...textRows([refundReasonText(refund)]),
    ...(note && invoice ? buyerBlocks(invoice) : []),
    RULE,
    ...lines,
    ...refundExtras(order, refund).map(givenBack),
    totalRow(order, 0 - refund.amountMinor, settings),
    ...taxes.map(givenBack),
    SPACE,
    ...refund.payouts.flatMap((payout) => payoutBlocks(payout, settings)),
    ...standingBlocks,
    ...saudiQrBlocks(settings, {
      at,
      totalMinor: refund.amountMinor - (refund.tipMinor ?? 0),
      taxMinor: sumMinor(refund.taxes, (share) => share.amountMinor),
    }),
  ];
}
