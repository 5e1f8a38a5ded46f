import { localName } from '../../src-shared/catalog/catalog.ts';
import type { CheckedInputOf } from '../../src-shared/commands/table.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { toThousandths } from '../../src-shared/money/quantity.ts';
import { isAppointment } from '../../src-shared/orders/appointment.ts';
import { leftOf, MAX_LINES, type Portion } from '../../src-shared/orders/line.ts';
import {
  isBare,
  isExempt,
  isUnbooked,
  type Order,
  seatCountOf,
} from '../../src-shared/orders/order.ts';
import { returnedPortions } from '../../src-shared/orders/refundable.ts';
import { paymentsBySeat } from '../../src-shared/orders/seat-shares.ts';
import { MAX_GUESTS, seatedAfter } from '../../src-shared/orders/serving-line.ts';
import { paidPortions } from '../../src-shared/payments/next-payment.ts';
import { billsOn } from '../../src-shared/tables/floor.ts';
import { planTransfer } from '../../src-shared/tables/plan-transfer.ts';
import { requireOpenBill, requireSentLine } from '../bills/amend.ts';
import type { ActionContext } from '../ledger/action.ts';
import { requireEntity } from '../ledger/records.ts';
import { requireRight } from '../ledger/rights.ts';
import { bookingsIfSettled } from '../payments/movements.ts';
import { requireNoRefundWaiting } from '../payments/tender.ts';
import { openBillBeside, requireOwnTable, takeBillStep, vacate } from './parties.ts';

function allOf({ lines }: Order): Portion[] {
  return lines
    .filter(({ quantity }) => quantity !== '0')
    .map(({ id, quantity }) => ({ lineId: id, quantity }));
}

function requireAlike(source: Order, target: Order): void {
  if (source.id === target.id) throw new Refusal('same_bill');
  if (isAppointment(source) || isAppointment(target)) throw new Refusal('appointment_not_moved');
  if (source.branchId !== target.branchId || source.currency !== target.currency)
    throw new Refusal('other_branch');
  if (isExempt(source) !== isExempt(target)) throw new Refusal('exempt_differs');
  requireNoRefundWaiting(source);
}

function requireMovable(source: Order, portions: readonly Portion[]): void {
  if (portions.length === 0) throw new Refusal('quantity_needed');
  if (portions.length > MAX_LINES) throw new Refusal('too_many_lines', { limit: MAX_LINES });
  if (new Set(portions.map(({ lineId }) => lineId)).size < portions.length)
    throw new Refusal('line_listed_twice');
  const paid = [...paidPortions({ sentOrder: source }), ...returnedPortions(source)];
  const paidSeats = new Set(paymentsBySeat(source).map(({ seat }) => seat));

  for (const { lineId, quantity } of portions) {
    const line = requireSentLine(source, lineId);
    const item = localName(line);
    const thousandths = toThousandths(quantity);
    if (thousandths === 0) throw new Refusal('quantity_needed');
    if (thousandths > toThousandths(line.quantity))
      throw new Refusal('more_than_on_bill', { item });
    if (line.returned || line.contents || line.redemption)
      throw new Refusal('line_stays', { item });
    if (thousandths > leftOf(line, paid) || line.seats?.some((seat) => paidSeats.has(seat)))
      throw new Refusal('paid_line_stays', { item });
  }
}

async function moveLines(
  context: ActionContext,
  source: Order,
  target: Order,
  portions: Portion[],
  takenSeatCount = 0,
): Promise<void> {
  requireMovable(source, portions);
  await requireRight(context, { permission: 'moveLines' });
  if (source.waiter?.id !== target.waiter?.id) await requireOwnTable(context, source);
  const { transfer, rest } = planTransfer(source, target, portions, context.newId);
  if (rest.totalMinor < source.paidMinor) throw new Refusal('move_below_paid');
  const bookings = source.paidMinor === 0 ? [] : await bookingsIfSettled(context, rest);
  const lines = transfer.contents.lines.map((line) => seatedAfter(line, takenSeatCount));
  await context.apply({
    type: 'order.transfer',
    entityId: source.id,
    payload: { ...transfer, contents: { ...transfer.contents, lines }, bookings },
  });
}

/** With no portions, all of the lines move. An emptied bill closes, unless guests still sit at it. */
export async function transferLines(
  context: ActionContext,
  { orderId, toOrderId, portions }: { orderId: string; toOrderId: string; portions?: Portion[] },
): Promise<void> {
  const source = await requireOpenBill(context, orderId);
  const target = await requireOpenBill(context, toOrderId);
  requireAlike(source, target);
  await moveLines(context, source, target, portions ?? allOf(source));
  const rest = await requireEntity(context, 'orders', orderId);
  if (isBare(rest) && !rest.guests) await vacate(context, { orderId, intoOrderId: toOrderId });
}

export async function addBill(
  context: ActionContext,
  { orderId, portions }: CheckedInputOf<'tables.addBill'>,
): Promise<string> {
  const toOrderId = await openBillBeside(context, await requireOpenBill(context, orderId));
  if (portions.length > 0) await transferLines(context, { orderId, toOrderId, portions });
  return toOrderId;
}

export async function mergeBills(
  context: ActionContext,
  { orderId, toOrderId }: CheckedInputOf<'tables.merge'>,
): Promise<void> {
  const source = await requireOpenBill(context, orderId);
  const target = await requireOpenBill(context, toOrderId);
  requireAlike(source, target);
  if (!isUnbooked(source)) throw new Refusal('part_paid_not_merged');

  // Two bills with guests at one table are the same party, seated on two devices.
  const counts = [source.guests ?? 0, target.guests ?? 0] as const;
  const isSameParty = billsOn([source], target.table).length > 0;
  const takenSeatCount = isSameParty || !target.guests ? 0 : seatCountOf(target);
  if (!isBare(source)) await moveLines(context, source, target, allOf(source), takenSeatCount);
  const guests = Math.min(MAX_GUESTS, isSameParty ? Math.max(...counts) : counts[0] + counts[1]);
  if (guests !== counts[1]) await takeBillStep(context, target, { kind: 'counted', guests });
  await vacate(context, { orderId, intoOrderId: toOrderId });
}
