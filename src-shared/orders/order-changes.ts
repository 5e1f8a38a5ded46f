import { sumMinor } from '../money/minor.ts';
import type { OperationOf } from '../operations/operation.ts';
import { billFor, NO_CONTENTS, unionById } from './bill.ts';
import {
  type Act,
  balanceMinor,
  type Flag,
  type FlagCode,
  type Order,
  type Payment,
  type Tender,
} from './order.ts';
import { liesAhead, OPEN_STATUSES } from './status.ts';

export function placeOrder(operation: OperationOf<'order.place'>): Order {
  const { header, addition, totalMinor } = operation.payload;
  const placed = actOf(operation);
  const bill = billFor(NO_CONTENTS, addition, header);
  const payments = paymentsOf(addition.payments, placed);
  const paidMinor = sumMinor(payments, (payment) => payment.amountMinor);

  const isHandedOver =
    paidMinor >= bill.totalMinor &&
    header.fulfillmentType !== 'DELIVERY' &&
    !bill.lines.some((line) => line.needsPreparation);
  const status = isHandedOver ? 'COMPLETED' : 'RECEIVED';

  const order: Order = {
    id: operation.entityId,
    ...header,
    source: 'POS',
    status,
    placed,
    receivedAt: null,
    ...bill,
    payments,
    paidMinor,
    timeline: [{ id: operation.id, status, note: '', late: false, ...placed }],
    flags: [],
  };
  return withMoneyFlags(bill.totalMinor === totalMinor ? order : withFlag(order, 'total_differs'));
}

export function addToOrder(order: Order, operation: OperationOf<'order.add'>): Order {
  const { addition } = operation.payload;
  const payments = unionById(order.payments, paymentsOf(addition.payments, actOf(operation)));
  const grown: Order = {
    ...order,
    ...billFor(order, addition, order),
    payments,
    paidMinor: sumMinor(payments, (payment) => payment.amountMinor),
  };
  const kitchenWillMissIt =
    !OPEN_STATUSES.includes(order.status) && addition.lines.some((line) => line.needsPreparation);
  return withMoneyFlags(kitchenWillMissIt ? withFlag(grown, 'added_after_close') : grown);
}

export function moveOrder(order: Order, operation: OperationOf<'order.move'>): Order {
  const { status, note } = operation.payload;
  const late = !liesAhead(order.status, status);
  const entry = { id: operation.id, status, note, late, ...actOf(operation) };
  return withMoneyFlags({
    ...order,
    status: late ? order.status : status,
    timeline: unionById(order.timeline, [entry]),
  });
}

export function withFlag(order: Order, code: FlagCode, subject = ''): Order {
  const isThere = order.flags.some((flag) => flag.code === code && flag.subject === subject);
  return isThere ? order : { ...order, flags: [...order.flags, { code, subject }] };
}

/** These two flags follow from the figures, so they go again when the figures agree. */
function withMoneyFlags(order: Order): Order {
  const flags: Flag[] = order.flags.filter(
    (flag) => flag.code !== 'overpaid' && flag.code !== 'paid_and_cancelled',
  );
  if (balanceMinor(order) < 0) flags.push({ code: 'overpaid', subject: '' });
  if (order.status === 'CANCELLED' && order.paidMinor > 0) {
    flags.push({ code: 'paid_and_cancelled', subject: '' });
  }
  return { ...order, flags };
}

function actOf({ tillId, staffId, staffName, at }: Act): Act {
  return { tillId, staffId, staffName, at };
}

function paymentsOf(tenders: readonly Tender[], act: Act): Payment[] {
  return tenders.map((tender) => ({ ...tender, ...act }));
}
