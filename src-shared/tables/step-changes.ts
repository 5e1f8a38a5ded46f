// What each step does to an order.

import { readyIfAllMade } from '../kitchen/kitchen-changes.ts';
import { fromThousandths, toThousandths } from '../money/quantity.ts';
import { waived } from '../orders/amending.ts';
import { billFor, type Contents, NO_CONTENTS } from '../orders/bill.ts';
import { withFlag } from '../orders/flags.ts';
import { type Discount, leftOf, type Line, type Portion } from '../orders/line.ts';
import { overdrawnBy, withStatus } from '../orders/order-changes.ts';
import { isBare, isClosed, type Order } from '../orders/order.ts';
import { fired, readyLines } from '../orders/preparation.ts';
import { withServing } from '../orders/serving-line.ts';
import { OPEN_STATUSES } from '../orders/status.ts';
import { type MovedOut, type Step, type StepChange, stepsOf } from '../orders/steps.ts';
import { actOf, type Performed } from '../staff/act.ts';

type Changed = Omit<Order, keyof Contents> & Contents;

/** Null if one of the lines has not arrived yet. */
function withLines(
  order: Order,
  ids: readonly string[],
  change: (line: Line) => Line,
): Changed | null {
  if (!ids.every((id) => order.lines.some((line) => line.id === id))) return null;
  return {
    ...order,
    lines: order.lines.map((line) => (ids.includes(line.id) ? change(line) : line)),
  };
}

function without(order: Order, portions: readonly Portion[]): Changed | null {
  const lessened = withLines(
    order,
    portions.map(({ lineId }) => lineId),
    (line) => ({ ...line, quantity: fromThousandths(leftOf(line, portions)) }),
  );
  return lessened && { ...lessened, ...overdrawnBy(order, portions) };
}

function afterMovingOut(order: Order, { portions, reductions, feeIds }: MovedOut): Changed | null {
  const reduced = (discounts: readonly Discount[], lineId: string | null): Discount[] =>
    discounts.map((discount) => {
      const cut = reductions.find(
        (each) => each.lineId === lineId && each.discountId === discount.id,
      );
      if (!cut || 'percent' in discount) return discount;
      return { ...discount, amountMinor: Math.max(0, discount.amountMinor - cut.amountMinor) };
    });
  const rest = without(order, portions);
  return (
    rest && {
      ...rest,
      lines: rest.lines.map((line) => ({ ...line, discounts: reduced(line.discounts, line.id) })),
      discounts: reduced(rest.discounts, null),
      fees: rest.fees.map((fee) => (feeIds.includes(fee.id) ? waived(fee) : fee)),
    }
  );
}

/** How much of a moved line has been taken off again, in thousandths. */
export function reclaimedOf(order: Pick<Order, 'steps'>, lineId: string): number {
  const portions = stepsOf(order, 'reclaimed').flatMap(({ change }) => change.portions);
  const own = portions.filter((portion) => portion.lineId === lineId);
  return Math.max(0, ...own.map(({ quantity }) => toThousandths(quantity)));
}

/** `order` already lists the step, and `before` does not. */
function changedBy(order: Order, { change, at }: Step, before: Order): Changed | null {
  switch (change.kind) {
    case 'fired':
      return withLines(order, change.lineIds, (line) => fired(line, at));
    case 'served':
      return withLines(order, change.lineIds, (line) => ({ ...line, isServed: true }));
    case 'reseated':
      return withLines(order, [change.lineId], (line) =>
        withServing(line, { ...line, seats: change.seats }),
      );
    case 'counted':
      return { ...order, guests: change.guests };
    case 'moved':
      return { ...order, table: change.to };
    case 'handedOver':
      return { ...order, waiter: change.to };
    case 'movedOut':
      return afterMovingOut(order, change);
    case 'reclaimed':
      return without(
        order,
        change.portions.map(({ lineId, quantity }) => ({
          lineId,
          quantity: fromThousandths(
            Math.max(0, toThousandths(quantity) - reclaimedOf(before, lineId)),
          ),
        })),
      );
    default:
      return order;
  }
}

/** Makes a step once. Null if a line that it names has not arrived yet. */
export function withStep(order: Order, step: Step): Order | null {
  const { steps = [] } = order;
  if (steps.some(({ id }) => id === step.id)) return order;
  const changed = changedBy({ ...order, steps: [...steps, step] }, step, order);
  return changed && { ...changed, ...billFor(changed, NO_CONTENTS, changed) };
}

/** Whether the device that made a step must have seen the bill otherwise than it is. */
function isOvertaken(order: Order, change: StepChange): boolean {
  switch (change.kind) {
    case 'moved':
      return order.table !== change.from && order.table !== change.to;
    case 'handedOver':
      return order.waiter?.id !== change.from?.id && order.waiter?.id !== change.to.id;
    case 'vacated':
      return !isBare(order);
    case 'movedOut':
      return isClosed(order);
    case 'fired':
      // The dish is still held on the bill that it went to, where it could be fired again.
      return stepsOf(order, 'movedOut').some(({ change: { portions } }) =>
        portions.some(({ lineId }) => change.lineIds.includes(lineId) && isGone(order, lineId)),
      );
    default:
      return false;
  }
}

function isGone({ lines }: Order, lineId: string): boolean {
  return lines.some(({ id, quantity }) => id === lineId && quantity === '0');
}

/** A ticket leaves the kitchen's board once all that was made has gone out, or nothing is left of it. */
function withStatusAfter(order: Order, step: Step): Order | null {
  const { kind } = step.change;
  const isOver =
    (kind === 'vacated' && isBare(order) && OPEN_STATUSES.includes(order.status)) ||
    (kind === 'served' && order.status === 'READY' && readyLines(order).length === 0);
  return isOver ? withStatus(order, 'COMPLETED', step) : readyIfAllMade(order, step);
}

export function takeStep(order: Order, operation: Performed<{ change: StepChange }>): Order | null {
  const { change } = operation.payload;
  const step = { id: operation.id, ...actOf(operation), change };
  const stepped = withStep(order, step);
  if (!stepped || stepped === order) return stepped;
  const moved = withStatusAfter(stepped, step) ?? stepped;
  const isMovedTwice =
    change.kind === 'reclaimed' ||
    JSON.stringify(moved.overdrawn) !== JSON.stringify(order.overdrawn);
  if (isMovedTwice) return withFlag(moved, 'moved_twice');
  return isOvertaken(order, change) ? withFlag(moved, 'table_clash') : moved;
}
