import { sumMinor } from '../money/minor.ts';
import { fromThousandths } from '../money/quantity.ts';
import type { OperationOf } from '../operations/operation.ts';
import { type Act, actOf } from '../staff/act.ts';
import { type Bill, billFor, EMPTY_BILL, NO_CONTENTS, unionById } from './bill.ts';
import { withFlag } from './flags.ts';
import { meansMade, needsWork } from './kitchen.ts';
import { leftOf, type Portion } from './line.ts';
import { type Addition, balanceMinor, type Order } from './order.ts';
import { liesAhead, type OrderStatus } from './status.ts';

export function placeOrder(operation: OperationOf<'order.place'>): Order {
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
    voids: [],
    refunds: [],
    refundedMinor: 0,
    invoices: [],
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

export function addToOrder(order: Order, operation: OperationOf<'order.add'>): Order {
  const grown = withAddition(order, operation.payload.addition, operation);
  const isFinished = grown.status === 'RECEIVED' && isHandedOver(grown);
  return isFinished ? withStatus(grown, 'COMPLETED', operation) : grown;
}

/** Null if the line has not arrived yet. Two tills' voids of one line stop at nothing. */
export function voidFromOrder(order: Order, operation: OperationOf<'order.void'>): Order | null {
  const { payload } = operation;
  if (!order.lines.some((line) => line.id === payload.lineId)) return null;
  if (order.voids.some(({ id }) => id === operation.id)) return order;

  const voids = [...order.voids, { id: operation.id, ...payload, ...actOf(operation) }];
  return { ...order, ...billWithout(order, payload), voids };
}

export function billWithout(order: Order, portion: Portion): Bill {
  const lines = order.lines.map((line) => ({
    ...line,
    quantity: fromThousandths(leftOf(line, [portion])),
  }));
  return billFor({ ...order, lines }, NO_CONTENTS, order);
}

export function editOrder(order: Order, operation: OperationOf<'order.edit'>): Order {
  const { details } = operation.payload;
  return { ...order, ...details, customValues: { ...order.customValues, ...details.customValues } };
}

export function moveOrder(order: Order, operation: OperationOf<'order.move'>): Order {
  const { status, note, lineIds } = operation.payload;
  const late = !liesAhead(order.status, status);
  const entry = { id: operation.id, status, note, late, ...actOf(operation) };
  return {
    ...(meansMade(status) ? withMadeLines(order, lineIds) : order),
    status: late ? order.status : status,
    isRestocked: order.isRestocked || (status === 'CANCELLED' && !late),
    timeline: unionById(order.timeline, [entry]),
  };
}

export function withMadeLines(order: Order, lineIds: readonly string[]): Order {
  return { ...order, madeLineIds: [...new Set([...order.madeLineIds, ...lineIds])] };
}

export function invoiceOrder(order: Order, operation: OperationOf<'order.invoice'>): Order {
  const invoice = { id: operation.id, ...operation.payload, ...actOf(operation) };
  return { ...order, invoices: unionById(order.invoices, [invoice]) };
}

export function withReviewedFlags(order: Order, flagKeys: readonly string[]): Order {
  return { ...order, reviewedFlags: [...new Set([...order.reviewedFlags, ...flagKeys])] };
}

/** For a status that follows from something else, and that nobody chose. */
export function withStatus(order: Order, status: OrderStatus, cause: Act & { id: string }): Order {
  const entry = { id: cause.id, status, note: '', late: false, ...actOf(cause) };
  return { ...order, status, timeline: unionById(order.timeline, [entry]) };
}

function withAddition(order: Order, addition: Addition, act: Act): Order {
  const newPayments = addition.payments.map((tender) => ({ ...tender, ...actOf(act) }));
  const payments = unionById(order.payments, newPayments);
  const tipMinor = sumMinor(payments, (payment) => payment.tipMinor);
  return {
    ...order,
    ...billFor(order, addition, { ...order, tipMinor }),
    payments,
    paidMinor: sumMinor(payments, (payment) => payment.amountMinor),
  };
}

function isHandedOver(order: Order): boolean {
  return order.payments.length > 0 && balanceMinor(order) <= 0 && !needsWork(order);
}
