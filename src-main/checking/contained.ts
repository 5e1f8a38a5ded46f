import { toThousandths } from '../../src-shared/money/quantity.ts';
import { type Entity, isRecordKind } from '../../src-shared/operations/entities.ts';
import {
  type Operation,
  type OperationOf,
  partsOf,
} from '../../src-shared/operations/operation.ts';
import { type Discount, leftOf, type Line } from '../../src-shared/orders/line.ts';
import { newDiscounts } from '../../src-shared/orders/order-changes.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import type { Payment } from '../../src-shared/orders/payment.ts';
import type { Shift } from '../../src-shared/shifts/shift.ts';
import { actOf } from '../../src-shared/staff/act.ts';
import type { StockEntry } from '../../src-shared/stock/stock.ts';
import { type Aspect, isSame } from '../../src-store/checking/aspects.ts';
import type { Subject, Verdict } from '../../src-store/checking/check-rows.ts';
import { currentIdOf, isCounted, verdictOn } from '../../src-store/checking/compare.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';

// A till that has had a server holds only part of the log, and its rows have other tills' work in
// them. So it checks that what each of its operations added is in the row, unaltered.

type Part = { id: string };

/** Whether a stored part has every field as the operation gave it, apart from the ones named. */
function holds(parts: readonly Part[], part: Part, changeable: readonly string[] = []): boolean {
  const stored = new Map(Object.entries(parts.find(({ id }) => id === part.id) ?? {}));
  return Object.entries(part).every(
    ([name, value]) => changeable.includes(name) || isSame(stored.get(name), value),
  );
}

/** A copy of a till can finish the same cart. The first to reach the server then stands. */
function isOvertaken(order: Order, operation: Operation): boolean {
  if (operation.type === 'order.place') return order.placed.at !== operation.at;
  const ids = new Set(partsOf(operation).payments.map(({ id }) => id));
  return order.payments.some(({ id, at }) => ids.has(id) && at !== operation.at);
}

function holdsLine(order: Order, line: Line): boolean {
  const stored = order.lines.find(({ id }) => id === line.id);
  // Rebooking changes an appointment's time, provider and price.
  if (!stored || line.slot) return stored !== undefined;
  return (
    holds(order.lines, line, ['quantity']) &&
    toThousandths(stored.quantity) === leftOf(line, order.voids)
  );
}

async function holdsPayment(scope: StoreScope, order: Order, payment: Payment): Promise<boolean> {
  if (!holds(order.payments, payment, ['methodId', 'last4'])) return false;
  const { methodId = '' } = order.payments.find(({ id }) => id === payment.id) ?? {};
  const currentOf = (id: string): Promise<string> => currentIdOf(scope, 'paymentMethods', id);
  return (
    methodId === payment.methodId ||
    (await currentOf(methodId)) === (await currentOf(payment.methodId))
  );
}

async function lackedOfAddition(
  scope: StoreScope,
  order: Order,
  operation: OperationOf<'order.place' | 'order.add'>,
): Promise<Aspect[]> {
  const { lines, fees, discounts, payments, bookings } = operation.payload.addition;
  // A saved discount that two tills gave counts once.
  const isGiven = (discount: Discount): boolean =>
    holds(order.discounts, discount) || newDiscounts(order.discounts, [discount]).length === 0;
  const holdsContents =
    lines.every((line) => holdsLine(order, line)) &&
    fees.every((fee) => holds(order.fees, fee)) &&
    discounts.every(isGiven);

  let holdsMoney = bookings.every((booking) => holds(order.bookings, booking));
  for (const tender of payments)
    holdsMoney &&= await holdsPayment(scope, order, { ...tender, ...actOf(operation) });
  return [...unless(holdsContents, 'lines'), ...unless(holdsMoney, 'payments')];
}

function unless(isHeld: boolean, aspect: Aspect): Aspect[] {
  return isHeld ? [] : [aspect];
}

async function lackedByOrder(
  scope: StoreScope,
  order: Order,
  operation: Operation,
): Promise<Aspect[]> {
  const act = { id: operation.id, ...actOf(operation) };
  switch (operation.type) {
    case 'order.place': {
      const { header, addition } = operation.payload;
      const isSameSale = order.number === header.number && isSame(order.placed, actOf(operation));
      return [
        ...unless(isSameSale && addition.taxes.every((tax) => holds(order.taxes, tax)), 'details'),
        ...(await lackedOfAddition(scope, order, operation)),
      ];
    }
    case 'order.add':
      return lackedOfAddition(scope, order, operation);
    case 'order.void': {
      const { bookings: _bookings, ...voided } = operation.payload;
      return unless(holds(order.voids, { ...act, ...voided }), 'lines');
    }
    case 'order.invoice':
      return unless(holds(order.invoices, { ...act, ...operation.payload }), 'invoices');
    case 'order.move':
      return unless(holds(order.timeline, act), 'status');
    case 'refund.request':
      return unless(holds(order.refunds, operation.payload.refund), 'refunds');
    case 'refund.decide':
      return unless(
        holds(
          order.refunds.flatMap(({ steps }) => steps),
          act,
        ),
        'refunds',
      );
    case 'refund.pay': {
      const payouts = order.refunds.flatMap((refund) => refund.payouts);
      return unless(holds(payouts, operation.payload.payout, ['last4']), 'refunds');
    }
    default:
      return [];
  }
}

function lackedByShift(shift: Shift, operation: Operation): Aspect[] {
  const act = actOf(operation);
  switch (operation.type) {
    case 'shift.open':
      return unless(
        shift.floatMinor === operation.payload.floatMinor && isSame(shift.opened, act),
        'opening',
      );
    case 'shift.cash':
      return unless(holds(shift.entries, { ...operation.payload, ...act }), 'cash');
    case 'shift.close': {
      // If a copy of the till closed the shift too, the first count stands.
      const isOthers = shift.closed !== null && shift.closed.at !== act.at;
      return unless(isOthers || isSame(shift.closed, { ...operation.payload, ...act }), 'closing');
    }
    case 'shift.closeOutside': {
      const { prefix: _prefix, ...closing } = operation.payload;
      return unless(
        holds(shift.outsideClosings ?? [], { id: operation.id, ...closing, ...act }),
        'closing',
      );
    }
    default:
      return [];
  }
}

/** `applied` are the operations that the row must hold, and `rebuilt` is what they make by themselves. */
export async function verdictOnPart(
  scope: StoreScope,
  subject: Subject,
  { applied, rebuilt }: { applied: readonly Operation[]; rebuilt: Entity | null },
): Promise<Verdict> {
  const { kind, stored } = subject;
  // Anyone may have edited a record since, so only its seal vouches for it.
  if (isRecordKind(kind)) return null;
  if (!stored) return rebuilt && { fault: 'missing', expected: rebuilt };
  if (kind !== 'orders' && kind !== 'shifts') {
    // Another till may have moved a count back in time.
    const isCount = kind === 'stockEntries' && isCounted(stored as StockEntry);
    const expected = rebuilt && isCount ? { ...rebuilt, at: (stored as StockEntry).at } : rebuilt;
    return expected && verdictOn(scope, subject, expected as Entity);
  }

  const aspects: Aspect[] = [];
  for (const operation of applied) {
    if (kind === 'shifts') aspects.push(...lackedByShift(stored as Shift, operation));
    else if (!isOvertaken(stored as Order, operation))
      aspects.push(...(await lackedByOrder(scope, stored as Order, operation)));
  }
  return aspects.length > 0 ? { fault: 'differs', aspects: [...new Set(aspects)] } : null;
}
