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
import type { Payment, Payout } from '../../src-shared/orders/payment.ts';
import { stepsOf } from '../../src-shared/orders/steps.ts';
import { payoutsIn } from '../../src-shared/refunds/refund-changes.ts';
import type { Shift } from '../../src-shared/shifts/shift.ts';
import { actOf } from '../../src-shared/staff/act.ts';
import { recosted, type StockEntry } from '../../src-shared/stock/stock.ts';
import { reclaimedOf } from '../../src-shared/tables/step-changes.ts';
import { type Aspect, isSame } from '../../src-store/checking/aspects.ts';
import type { Subject, Verdict } from '../../src-store/checking/check-rows.ts';
import { isCounted, verdictOn } from '../../src-store/checking/compare.ts';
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

/** The ids of the lines, fees and discounts that an amendment has changed since they were rung up. */
function amendedIds({ amendments = [] }: Order): string[] {
  return amendments.flatMap(({ change }) => {
    if (change.kind === 'feeWaived') return change.feeId;
    if (change.kind === 'feeCharged') return change.fee.id;
    if (change.kind === 'discountRemoved') return change.discountId;
    if (change.kind === 'discount') return change.lineId;
    const changed = [
      ...('terms' in change ? change.terms : []),
      ...('fees' in change ? change.fees : []),
    ];
    return changed.map(({ id }) => id);
  });
}

/** The ids of the fixed discounts and fees that have gone, in part or whole, with moved lines. */
function movedAwayIds(order: Order): string[] {
  return stepsOf(order, 'movedOut').flatMap(({ change }) => [
    ...change.feeIds,
    ...change.reductions.map(({ discountId }) => discountId),
  ]);
}

function holdsLine(order: Order, line: Line): boolean {
  const stored = order.lines.find(({ id }) => id === line.id);
  // Rebooking changes an appointment's time, provider and price.
  if (!stored || line.slot) return stored !== undefined;
  const amended = amendedIds(order);
  if ([line, ...line.discounts].some(({ id }) => amended.includes(id))) return true;

  const movedAway = movedAwayIds(order);
  const changeable = [
    'quantity',
    ...(stored.firedAt ? ['isHeld'] : []),
    ...(stepsOf(order, 'reseated').some(({ change }) => change.lineId === line.id)
      ? ['seats']
      : []),
    ...(line.discounts.some(({ id }) => movedAway.includes(id)) ? ['discounts'] : []),
  ];
  const moved = stepsOf(order, 'movedOut').flatMap(({ change }) => change.portions);
  const left = leftOf(line, [...order.voids, ...moved]) - reclaimedOf(order, line.id);
  return (
    holds(order.lines, line, changeable) && toThousandths(stored.quantity) === Math.max(0, left)
  );
}

function holdsPayment(order: Order, payment: Payment): boolean {
  // The server merges two cash methods into one, and erasure takes a card's digits away.
  return holds(
    order.payments,
    payment,
    payment.kind === 'cash' ? ['methodId', 'last4'] : ['last4'],
  );
}

function lackedOfAddition(
  order: Order,
  operation: OperationOf<'order.place' | 'order.add'>,
): Aspect[] {
  const { lines, fees, discounts, payments, bookings } = operation.payload.addition;
  const amended = [...amendedIds(order), ...movedAwayIds(order)];
  // A saved discount that two tills gave counts once.
  const isGiven = (discount: Discount): boolean =>
    amended.includes(discount.id) ||
    holds(order.discounts, discount, ['lineIds']) ||
    newDiscounts(order.discounts, [discount]).length === 0;
  const holdsContents =
    lines.every((line) => holdsLine(order, line)) &&
    fees.every((fee) => amended.includes(fee.id) || holds(order.fees, fee, ['lineIds'])) &&
    discounts.every(isGiven);
  const holdsMoney =
    bookings.every((booking) => holds(order.bookings, booking)) &&
    payments.every((tender) => holdsPayment(order, { ...tender, ...actOf(operation) }));
  return [...unless(holdsContents, 'lines'), ...unless(holdsMoney, 'payments')];
}

function unless(isHeld: boolean, aspect: Aspect): Aspect[] {
  return isHeld ? [] : [aspect];
}

function lackedByOrder(order: Order, operation: Operation): Aspect[] {
  if (isOvertaken(order, operation)) return [];
  const act = { id: operation.id, ...actOf(operation) };
  switch (operation.type) {
    case 'order.place': {
      const { header, addition } = operation.payload;
      const isSameSale = order.number === header.number && isSame(order.placed, actOf(operation));
      return [
        ...unless(isSameSale && addition.taxes.every((tax) => holds(order.taxes, tax)), 'details'),
        ...lackedOfAddition(order, operation),
      ];
    }
    case 'order.add':
      return lackedOfAddition(order, operation);
    case 'order.void': {
      const { bookings: _bookings, ...voided } = operation.payload;
      return unless(holds(order.voids, { ...act, ...voided }), 'lines');
    }
    case 'order.amend':
      return unless(holds(order.amendments ?? [], { ...act, ...operation.payload }), 'lines');
    case 'order.step':
      return unless(holds(order.steps ?? [], { ...act, ...operation.payload }), 'lines');
    case 'order.transfer': {
      const { out, into, contents } = operation.payload;
      const isSource = order.id === operation.entityId;
      const step = { ...act, change: isSource ? out : into };
      const holdsLines = isSource || contents.lines.every((line) => holdsLine(order, line));
      return unless(holds(order.steps ?? [], step) && holdsLines, 'lines');
    }
    case 'payment.correct': {
      const { was: _was, ...correction } = operation.payload;
      return unless(holds(order.corrections ?? [], { ...act, ...correction }), 'payments');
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
      const isHeld = (payout: Payout): boolean => holds(payouts, payout, ['last4']);
      return unless(payoutsIn(operation.payload).every(isHeld), 'refunds');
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

/**
 * The server may have merged an entry's branch. Another till may have moved a count back, corrected a
 * cost, or been the first to receive a transfer.
 */
function asSynced(entry: StockEntry, stored: StockEntry): StockEntry {
  const isReceipt = entry.documentId && (entry.kind === 'transferIn' || entry.kind === 'waste');
  if (isReceipt && !isSame(actOf(entry), actOf(stored))) return stored;
  return {
    ...recosted(entry, stored),
    branchId: stored.branchId,
    ...(isCounted(entry) && { at: stored.at }),
  };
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
    if (!rebuilt) return null;
    const isStock = kind === 'stockEntries';
    return verdictOn(
      scope,
      subject,
      isStock ? asSynced(rebuilt as StockEntry, stored as StockEntry) : rebuilt,
    );
  }

  const aspects = applied.flatMap((operation) =>
    kind === 'shifts'
      ? lackedByShift(stored as Shift, operation)
      : lackedByOrder(stored as Order, operation),
  );
  return aspects.length > 0 ? { fault: 'differs', aspects: [...new Set(aspects)] } : null;
}
