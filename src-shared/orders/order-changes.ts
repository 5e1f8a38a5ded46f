import { z } from 'zod';
import { fromThousandths, sumThousandths, toThousandths } from '../money/quantity.ts';
import { type Act, actOf, type Performed } from '../staff/act.ts';
import { isAppointment, isOpenBill } from './appointment.ts';
import { type Bill, billFor, EMPTY_BILL, NO_CONTENTS, unionById } from './bill.ts';
import type { Booking } from './booking.ts';
import { paidFigures } from './correction.ts';
import { withFlag } from './flags.ts';
import { type Discount, leftOf, type Line, type Portion } from './line.ts';
import {
  type Addition,
  balanceMinor,
  invoiceSchema,
  isClosed,
  isPayable,
  isVacated,
  type Order,
  type OrderDetails,
  type OrderHeader,
  voidSchema,
} from './order.ts';
import { firedIfPaidUp, needsWork } from './preparation.ts';
import { OPEN_STATUSES, type OrderStatus } from './status.ts';
import { stepsOf } from './steps.ts';
import { entryFor } from './timeline.ts';

export function placeOrder(
  operation: Performed<{ header: OrderHeader; addition: Addition; totalMinor: number }>,
): Order {
  const { header, addition, totalMinor } = operation.payload;
  const blank: Order = {
    id: operation.entityId,
    ...header,
    status: 'RECEIVED',
    placed: actOf(operation),
    receivedAt: null,
    ...EMPTY_BILL,
    payments: [],
    paidMinor: 0,
    bookings: [],
    voids: [],
    refunds: [],
    refundedMinor: 0,
    invoices: [],
    addedAt: {},
    madeLineIds: [],
    isRestocked: false,
    timeline: [],
    flags: [],
    reviewedFlags: [],
  };
  const order = withAddition(blank, addition, operation);
  const placed = withStatus(order, isHandedOver(order) ? 'COMPLETED' : 'RECEIVED', operation);
  const isAsShown = placed.totalMinor - placed.tipMinor === totalMinor;
  return isAsShown ? placed : withFlag(placed, 'total_differs');
}

export function addToOrder(order: Order, operation: Performed<{ addition: Addition }>): Order {
  const { addition } = operation.payload;
  const addedAt = {
    ...order.addedAt,
    ...Object.fromEntries(addition.lines.map(({ id }) => [id, operation.at])),
  };
  const grown = withAddition({ ...order, addedAt }, addition, operation);
  if (isClosed(order) && grown.lines.length > order.lines.length)
    return withFlag(grown, 'added_to_closed');
  if (isVacated(order) && grown.lines.length > order.lines.length)
    return withFlag(grown, 'table_clash');
  // No till adds to a bill that it knows to be paid, so this one had not heard of the payment.
  if (order.paidMinor > 0 && !isOpenBill(order) && isPayable(grown))
    return withFlag(grown, 'owing_after_settled');

  const isWaiting =
    grown.status === 'RECEIVED' || (isAppointment(grown) && OPEN_STATUSES.includes(grown.status));
  const isFinished = isWaiting && isHandedOver(grown);
  return isFinished ? withStatus(grown, 'COMPLETED', operation) : grown;
}

/** Null if the line has not arrived yet. If two tills void the same line, its quantity stops at zero. */
export function voidFromOrder(
  order: Order,
  operation: Performed<z.output<typeof voidSchema> & { bookings: Booking[] }>,
): Order | null {
  const { bookings, ...payload } = operation.payload;
  if (!order.lines.some((line) => line.id === payload.lineId)) return null;
  if (order.voids.some(({ id }) => id === operation.id)) return order;

  const voids = [...order.voids, { id: operation.id, ...payload, ...actOf(operation) }];
  return {
    ...order,
    ...billWithout(order, payload),
    ...overdrawnBy(order, [payload]),
    voids,
    bookings: unionById(order.bookings, bookings),
  };
}

/** Notes what these portions take beyond what is left, of any line that has been moved from. */
export function overdrawnBy(
  order: Pick<Order, 'steps' | 'overdrawn'> & { lines: readonly Line[] },
  portions: readonly Portion[],
): Pick<Order, 'overdrawn'> {
  const moved = stepsOf(order, 'movedOut').flatMap(({ change }) => change.portions);
  const overdrawn = { ...order.overdrawn };
  for (const line of order.lines.filter(({ id }) => moved.some(({ lineId }) => lineId === id))) {
    const taken = sumThousandths(portions.filter(({ lineId }) => lineId === line.id));
    const beyond = taken - toThousandths(line.quantity);
    if (beyond > 0) overdrawn[line.id] = (overdrawn[line.id] ?? 0) + beyond;
  }
  return Object.keys(overdrawn).length > 0 ? { overdrawn } : {};
}

export function billWithout(order: Order, portion: Portion): Bill {
  const lines = order.lines.map((line) => ({
    ...line,
    quantity: fromThousandths(leftOf(line, [portion])),
  }));
  return billFor({ ...order, lines }, NO_CONTENTS, order);
}

export function editOrder(
  order: Order,
  operation: Performed<{ details: Partial<OrderDetails> }>,
): Order {
  const { details } = operation.payload;
  return { ...order, ...details, customValues: { ...order.customValues, ...details.customValues } };
}

export function withInvoice(
  order: Order,
  operation: Performed<z.output<typeof invoiceSchema>>,
): Order {
  const invoice = { id: operation.id, ...operation.payload, ...actOf(operation) };
  return { ...order, invoices: unionById(order.invoices, [invoice]) };
}

export function withReviewedFlags(order: Order, flagKeys: readonly string[]): Order {
  return { ...order, reviewedFlags: [...new Set([...order.reviewedFlags, ...flagKeys])] };
}

/** For a status that follows from something else, and that nobody chose. */
export function withStatus(
  order: Order,
  status: OrderStatus,
  cause: Act & { id: string },
  note = '',
): Order {
  const entry = { ...entryFor(order, status, cause), note };
  return { ...order, status, timeline: unionById(order.timeline, [entry]) };
}

function withAddition(order: Order, addition: Addition, act: Act): Order {
  const newPayments = addition.payments.map((tender) => ({ ...tender, ...actOf(act) }));
  const payments = unionById(order.payments, newPayments);
  const { paidMinor, tipMinor } = paidFigures({ ...order, payments });
  const discounts = newDiscounts(order.discounts, addition.discounts);
  const bill = billFor(order, { ...addition, discounts }, { ...order, tipMinor });
  const bookings = unionById(order.bookings, addition.bookings);
  return firedIfPaidUp({ ...order, ...bill, payments, bookings, paidMinor }, act.at);
}

function isHandedOver(order: Order): boolean {
  const latest = order.payments.at(-1);
  if (!latest || balanceMinor(order) > 0) return false;
  return isAppointment(order) ? !latest.isDeposit || order.isNoShow === true : !needsWork(order);
}

/** Two tills may each have given the same saved discount. It counts once. */
export function newDiscounts(present: readonly Discount[], added: readonly Discount[]): Discount[] {
  return added.filter(
    ({ savedId }) => savedId === null || !present.some((given) => given.savedId === savedId),
  );
}
