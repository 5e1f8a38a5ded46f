import {
  billAfter,
  noShowFee,
  type Rebooking,
  unpricedLine,
} from '../../src-shared/appointments/rebooking.ts';
import type { CheckedInputOf } from '../../src-shared/commands/table.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { formatMoney } from '../../src-shared/money/amount-text.ts';
import { bookedLines, isAwaited, slottedLines } from '../../src-shared/orders/appointment.ts';
import type { Line } from '../../src-shared/orders/line.ts';
import { balanceMinor, type Order, writtenOffMinor } from '../../src-shared/orders/order.ts';
import type { Tender } from '../../src-shared/orders/payment.ts';
import { wantedLines } from '../../src-shared/orders/preparation.ts';
import { isPastCancelling } from '../../src-shared/orders/refundable.ts';
import { MINUTE_MS } from '../../src-shared/settings/durations.ts';
import { amend } from '../bills/amend.ts';
import type { ActionContext } from '../ledger/action.ts';
import { requireEntity, requireSettings } from '../ledger/records.ts';
import { takePayment } from '../payments/actions.ts';
import { bookSale } from '../payments/movements.ts';
import { slotted } from './diary.ts';

export function requireAwaited(order: Order): void {
  if (!isAwaited(order)) throw new Refusal('appointment_over');
}

/** Someone who walks in at five past can still have the slot on the hour. */
export const WALK_IN_GRACE_MS = 15 * MINUTE_MS;

export function requireNotPast(
  { now }: ActionContext,
  start: string,
  graceMs = WALK_IN_GRACE_MS,
): void {
  if (Date.parse(start) < Date.parse(now) - graceMs) throw new Refusal('slot_past');
}

export async function commitRebooking(
  context: ActionContext,
  order: Order,
  change: Partial<Omit<Rebooking, 'bookings'>>,
): Promise<void> {
  requireAwaited(order);
  const { lines = [], isOfPackage = false, ending = null, note = '' } = change;
  const bill = billAfter(order, { lines, isOfPackage, ending });
  // If the change leaves the bill exactly paid, no payment will follow to book the sale.
  const settles =
    order.paidMinor > 0 &&
    bill.totalMinor === order.paidMinor &&
    bill.totalMinor !== order.totalMinor;
  const bookings = settles
    ? [await bookSale(context, { bill, earlier: order.bookings, partMinor: 0 })]
    : [];
  const payload = { lines, isOfPackage, ending, note, bookings };
  await context.apply({ type: 'order.rebook', entityId: order.id, payload });
}

/**
 * `staffIds` maps a line's id to its new provider. A line that is not listed keeps its provider,
 * and null lets any provider take the line.
 */
function wantedAgain(
  order: Order,
  staffIds: Readonly<Record<string, string | null>>,
): Array<{ line: Line; staffId?: string | null; keepsPrice: boolean }> {
  return bookedLines(order).map((line) => ({
    line: unpricedLine(line),
    staffId: Object.hasOwn(staffIds, line.id) ? staffIds[line.id] : line.providerId,
    // A tax-exempt customer's prices have had their tax taken out, so they are not priced again.
    keepsPrice: order.customer?.taxExempt === true,
  }));
}

export async function moveAppointment(
  context: ActionContext,
  input: CheckedInputOf<'appointments.move'> & { graceMs?: number },
): Promise<void> {
  const { orderId, start, staffIds, graceMs } = input;
  const order = await requireEntity(context, 'orders', orderId);
  if (start !== order.scheduledAt) requireNotPast(context, start, graceMs);
  requireAwaited(order);
  const diary = { ...context, branchId: order.branchId, exceptOrderId: order.id };
  await commitRebooking(context, order, {
    lines: await slotted(diary, wantedAgain(order, staffIds), start),
  });
}

export async function cancelAppointment(
  context: ActionContext,
  { orderId, reason }: CheckedInputOf<'appointments.cancel'>,
): Promise<void> {
  const order = await requireEntity(context, 'orders', orderId);
  requireAwaited(order);
  // If anything else has been rung up on it, only a manager can cancel the order.
  if (wantedLines(order).some((line) => !line.slot)) throw new Refusal('more_than_booking');
  if (isPastCancelling(order)) throw new Refusal('too_late_to_cancel');
  await commitRebooking(context, order, { ending: 'CANCELLED', note: reason });
}

export async function markNoShow(
  context: ActionContext,
  { orderId, feeMinor }: CheckedInputOf<'appointments.noShow'>,
): Promise<void> {
  const order = await requireEntity(context, 'orders', orderId);
  if (Date.parse(context.now) < Date.parse(order.scheduledAt ?? ''))
    throw new Refusal('not_due_yet');
  await commitRebooking(context, order, {
    ending: 'NO_SHOW',
    lines: [
      ...bookedLines(order).map(unpricedLine),
      ...noShowFee(order, context.newId(), feeMinor),
    ],
  });
}

/** Puts the services back and takes the fee off. Anything that was paid counts towards the visit. */
export async function undoNoShow(
  context: ActionContext,
  { orderId }: CheckedInputOf<'appointments.undoNoShow'>,
): Promise<void> {
  const order = await requireEntity(context, 'orders', orderId);
  if (!order.isNoShow) throw new Refusal('not_a_no_show');
  if (isPastCancelling(order) || writtenOffMinor(order) > 0) throw new Refusal('too_late_to_undo');

  // Release 1 did not keep the quantities, which are nearly always one.
  const services = slottedLines(order).map(unpricedLine);
  const { missed = services.map(({ id }) => ({ lineId: id, quantity: '1' })) } = order;
  const lines = missed.flatMap(({ lineId, quantity }) =>
    services.filter(({ id }) => id === lineId).map((line) => ({ ...line, quantity })),
  );
  await amend(context, order, { kind: 'noShowUndone', lines }, { subject: '' });
}

/** Returns null if the payment with that id had already been taken. */
export async function takeDeposit(
  context: ActionContext,
  { orderId, ...offer }: CheckedInputOf<'appointments.deposit'>,
): Promise<Tender | null> {
  const order = await requireEntity(context, 'orders', orderId);
  if (order.payments.some(({ id }) => id === offer.paymentId)) return null;
  requireAwaited(order);
  const dueMinor = Math.max(0, balanceMinor(order));
  if (offer.amountMinor > dueMinor)
    throw new Refusal('deposit_too_large', {
      due: formatMoney(dueMinor, await requireSettings(context)),
    });
  return takePayment(context, order, offer);
}
