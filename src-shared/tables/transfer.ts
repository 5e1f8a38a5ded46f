import { z } from 'zod';
import { idSchema, noteSchema, signedAmountSchema, timeSchema } from '../contracts/values.ts';
import { fromThousandths, toThousandths } from '../money/quantity.ts';
import { unionById } from '../orders/bill.ts';
import { bookingSchema } from '../orders/booking.ts';
import { MAX_LINES, type Portion } from '../orders/line.ts';
import { addToOrder, withStatus } from '../orders/order-changes.ts';
import { additionSchema, NOTHING_ADDED, type Order } from '../orders/order.ts';
import { readyLines, unmadeLines } from '../orders/preparation.ts';
import { liesAhead } from '../orders/status.ts';
import { movedInSchema, movedOutSchema, stepsOf } from '../orders/steps.ts';
import { actOf, type Performed } from '../staff/act.ts';
import { takeStep, withStep } from './step-changes.ts';

/** One operation on two orders. Each half needs only its own order, as every effect must. */
export const transferSchema = z.strictObject({
  out: movedOutSchema,
  into: movedInSchema,
  /** What the other bill gains. */
  contents: additionSchema.pick({ lines: true, fees: true, taxes: true }),
  /** By the new lines' ids, when each was rung up. Stock and the kitchen's timers go by this. */
  addedAt: z.record(idSchema, timeSchema),
  madeLineIds: z.array(idSchema).max(MAX_LINES),
  /** A move that leaves a part-paid bill exactly paid books what is left of its sale. */
  bookings: z.array(bookingSchema).max(1),
  /** What was moved, in words, and what it came to. */
  subject: noteSchema,
  amountMinor: signedAmountSchema,
});
export type Transfer = z.output<typeof transferSchema>;

export function transferOut(order: Order, operation: Performed<Transfer>): Order | null {
  const { out, bookings } = operation.payload;
  const rest = takeStep(order, { ...operation, payload: { change: out } });
  return rest && { ...rest, bookings: unionById(rest.bookings, bookings) };
}

export function transferIn(order: Order, operation: Performed<Transfer>): Order {
  const { into, contents, addedAt, madeLineIds } = operation.payload;
  const step = { id: operation.id, ...actOf(operation), change: into };
  const noted = withStep(order, step);
  if (!noted || noted === order) return order;

  const addition = { ...NOTHING_ADDED, ...contents };
  const added = addToOrder(noted, { ...operation, payload: { addition } });
  const grown = {
    ...added,
    addedAt: { ...added.addedAt, ...addedAt },
    madeLineIds: [...added.madeLineIds, ...madeLineIds],
  };
  // Dishes that are already made must not come up on the kitchen's board as a new order.
  const isAllMade = madeLineIds.length > 0 && unmadeLines(grown).length === 0;
  if (!isAllMade || !liesAhead(grown.status, 'READY')) return grown;
  return withStatus(grown, readyLines(grown).length > 0 ? 'READY' : 'COMPLETED', operation);
}

/**
 * What other bills hold of this one's lines that was not there to be moved, by those bills' ids.
 * A void counts first, and then the earliest move, whatever order they arrived in.
 */
export function overdrawnMoves(order: Order): Map<string, Portion[]> {
  const left = new Map(Object.entries(order.overdrawn ?? {}));
  const byOrderId = new Map<string, Portion[]>();
  const latestFirst = stepsOf(order, 'movedOut').toSorted((a, b) => (a.id < b.id ? 1 : -1));
  for (const { change } of latestFirst) {
    for (const { lineId, toLineId, quantity } of change.portions) {
      const overdrawn = left.get(lineId) ?? 0;
      const short = Math.min(overdrawn, toThousandths(quantity));
      if (short === 0) continue;
      left.set(lineId, overdrawn - short);
      const portion = { lineId: toLineId, quantity: fromThousandths(short) };
      byOrderId.set(change.toOrderId, [...(byOrderId.get(change.toOrderId) ?? []), portion]);
    }
  }
  return byOrderId;
}
