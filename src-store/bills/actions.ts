import { localName } from '../../src-shared/catalog/catalog.ts';
import type { CheckedInputOf } from '../../src-shared/commands/table.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { storedName } from '../../src-shared/messages/translate.ts';
import { toThousandths } from '../../src-shared/money/quantity.ts';
import { afterChange } from '../../src-shared/orders/amending.ts';
import { type BillChange, lineTermsOf } from '../../src-shared/orders/amendment.ts';
import { isAwaited } from '../../src-shared/orders/appointment.ts';
import {
  discountedMinor,
  discountedPercent,
  givenDiscounts,
} from '../../src-shared/orders/bill.ts';
import { taxedContents } from '../../src-shared/orders/cart-contents.ts';
import { discountLabel } from '../../src-shared/orders/labels.ts';
import {
  type Discount,
  lineTitle,
  MAX_DISCOUNTS,
  type Portion,
  typedDiscountOf,
} from '../../src-shared/orders/line.ts';
import type { Fee } from '../../src-shared/orders/order-charges.ts';
import {
  balanceMinor,
  isClosed,
  type Order,
  writtenOffMinor,
} from '../../src-shared/orders/order.ts';
import { isPastCancelling } from '../../src-shared/orders/refundable.ts';
import type { ActionContext } from '../ledger/action.ts';
import { listRecords, requireEntity, requireSettings } from '../ledger/records.ts';
import { requireRight } from '../ledger/rights.ts';
import { requireNoRefundWaiting } from '../payments/tender.ts';
import { amend, requireOpenBill, requireSentLine } from './amend.ts';

/** Puts a discount on some of a sent line. */
export async function discountSentLine(
  context: ActionContext,
  order: Order,
  { discount, reason, ...portion }: Portion & { discount: Discount; reason?: string },
): Promise<void> {
  const line = requireSentLine(order, portion.lineId);
  const thousandths = toThousandths(portion.quantity);
  if (thousandths === 0) throw new Refusal('quantity_needed');
  if (thousandths > toThousandths(line.quantity)) throw new Refusal('more_than_sold');
  const item = localName(line);
  if (line.returned) throw new Refusal('not_discountable', { item });
  if (line.amounts.totalMinor === 0) throw new Refusal('already_free', { item });
  // A booked service or a package is known by its line, so that line cannot be split in two.
  if (portion.quantity !== line.quantity && (line.slot ?? line.contents))
    throw new Refusal('whole_line_only', { item });
  if (line.discounts.length >= MAX_DISCOUNTS)
    throw new Refusal('too_many_discounts', { limit: MAX_DISCOUNTS });

  const change = { kind: 'discount', ...portion, splitId: context.newId(), discount } as const;
  const changed = afterChange(order, change) ?? order;
  if (!discount.isComp) {
    const percent = discountedPercent(changed, [discount]);
    await requireRight(context, {
      permission: 'giveDiscounts',
      extent: ['discountPercent', percent],
    });
  }
  await amend(context, order, change, {
    subject: `${portion.quantity} × ${lineTitle(line)}`,
    reason,
    amountMinor: discountedMinor(discount, changed.lines),
  });
}

export async function compPortion(
  context: ActionContext,
  { orderId, ...wanted }: CheckedInputOf<'bills.comp'>,
): Promise<void> {
  const discount: Discount = {
    ...typedDiscountOf(context.newId(), context.actor.id, { percent: '100' }),
    name: storedName('bill.comp'),
    isComp: true,
  };
  await discountSentLine(context, await requireOpenBill(context, orderId), { ...wanted, discount });
}

export async function removeSentDiscount(
  context: ActionContext,
  { orderId, discountId }: CheckedInputOf<'bills.removeDiscount'>,
): Promise<void> {
  const order = await requireOpenBill(context, orderId);
  const discount = givenDiscounts(order).find(({ id }) => id === discountId);
  if (!discount) throw new Refusal('cart_changed');
  const subject = discountLabel(discount, (await requireSettings(context)).locale);
  await amend(
    context,
    order,
    { kind: 'discountRemoved', discountId },
    { subject, amountMinor: -discountedMinor(discount, order.lines) },
  );
}

export async function waiveFee(
  context: ActionContext,
  { orderId, feeId, reason }: { orderId: string; feeId: string; reason: string },
): Promise<void> {
  const order = await requireOpenBill(context, orderId);
  const fee = order.fees.find(({ id }) => id === feeId);
  if (!fee) throw new Refusal('cart_changed');
  if (fee.isWaived) return;
  await amend(
    context,
    order,
    { kind: 'feeWaived', feeId },
    { subject: fee.name, reason, amountMinor: fee.amounts.grossMinor },
  );
}

/** Puts a fee on a sent order, in the place of any that it has with the same id. */
export async function chargeFee(context: ActionContext, order: Order, wanted: Fee): Promise<void> {
  const ofStore = await listRecords(context, 'taxes');
  const { fees, taxes } = taxedContents({ lines: [], fees: [wanted] }, order, {
    ofStore,
    ofOrder: order.taxes,
  });
  const change: BillChange = { kind: 'feeCharged', fee: fees[0] as Fee, taxes };
  if ((afterChange(order, change) ?? order).totalMinor < order.totalMinor)
    await requireRight(context, { permission: 'amendBills' });
  await amend(context, order, change, { subject: wanted.name });
}

export async function setSentPrice(
  context: ActionContext,
  { orderId, lineId, priceMinor }: CheckedInputOf<'bills.setPrice'>,
): Promise<void> {
  const order = await requireOpenBill(context, orderId);
  const line = requireSentLine(order, lineId);
  if (line.redemption || line.returned)
    throw new Refusal('price_is_fixed', { item: localName(line) });

  const by = await requireRight(context, { permission: 'overridePrice' });
  const overriddenBy = priceMinor === line.listPriceMinor ? null : by;
  // The new price is what the customer pays, so no included tax is taken out of it.
  const { exempt: _ofOldPrice, ...terms } = lineTermsOf(line);
  const change: BillChange = {
    kind: 'override',
    terms: [{ ...terms, unitPriceMinor: priceMinor, overriddenBy }],
  };
  // The audit log gives a changed price as what it added, as it does for a line on a cart.
  const amountMinor = (afterChange(order, change) ?? order).subtotalMinor - order.subtotalMinor;
  await amend(context, order, change, { subject: lineTitle(line), amountMinor });
}

/** Gives up what is left to pay. What was paid stays a sale, and the goods stay sold. */
export async function writeOff(
  context: ActionContext,
  { orderId, balanceMinor: shownMinor, reason }: CheckedInputOf<'bills.writeOff'>,
): Promise<void> {
  const order = await requireOpenBill(context, orderId);
  if (isAwaited(order)) throw new Refusal('write_off_of_appointment');
  requireNoRefundWaiting(order);
  const amountMinor = balanceMinor(order);
  if (amountMinor === 0) throw new Refusal('nothing_to_write_off');
  if (amountMinor !== shownMinor) throw new Refusal('cart_changed');
  await amend(context, order, { kind: 'writeOff' }, { subject: '', reason, amountMinor });
}

/** Opens the bill again, as when the guests come back to pay. */
export async function undoWriteOff(
  context: ActionContext,
  { orderId }: CheckedInputOf<'bills.undoWriteOff'>,
): Promise<void> {
  const order = await requireEntity(context, 'orders', orderId);
  const amountMinor = -writtenOffMinor(order);
  if (amountMinor === 0) throw new Refusal('cart_changed');
  if (isClosed(order) || isPastCancelling(order)) throw new Refusal('too_late_to_undo');
  await amend(context, order, { kind: 'writeOffUndone' }, { subject: '', amountMinor });
}
