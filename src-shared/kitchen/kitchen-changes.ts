import { unionById } from '../orders/bill.ts';
import { withFlag } from '../orders/flags.ts';
import { withStatus } from '../orders/order-changes.ts';
import { isClosed, type Order } from '../orders/order.ts';
import { canMove, liesAhead, type OrderStatus } from '../orders/status.ts';
import { entryFor, type TimelineEntry } from '../orders/timeline.ts';
import type { Act, Performed } from '../staff/act.ts';
import { meansMade, unmadeLines } from '../orders/preparation.ts';

/**
 * The statuses that lead to "ready". A station's work moves an order through them one at a time.
 */
const MAKING_STEPS: readonly OrderStatus[] = ['CONFIRMED', 'PREPARING', 'READY'];

export function moveOrder(
  order: Order,
  operation: Performed<{ status: OrderStatus; note: string; lineIds: string[] }>,
): Order {
  const { status, note, lineIds } = operation.payload;
  const late = !liesAhead(order.status, status);
  const madeIds = meansMade(status) ? unmadeAmong(order, lineIds) : [];
  const entry = { ...entryFor(order, status, operation), note, late, madeIds };
  const moved = {
    ...order,
    status: late ? order.status : status,
    madeLineIds: [...order.madeLineIds, ...madeIds],
    isRestocked: order.isRestocked || (status === 'CANCELLED' && !late),
    timeline: unionById(order.timeline, [entry]),
  };
  const cancelsUnseen =
    status === 'CANCELLED' && !late && order.lines.some(({ id }) => !lineIds.includes(id));
  return cancelsUnseen ? withFlag(moved, 'added_to_closed') : moved;
}

/**
 * The first station to finish marks the order as being prepared, and the last marks it as ready.
 */
export function serveLines(order: Order, operation: Performed<{ lineIds: string[] }>): Order {
  const madeIds = unmadeAmong(order, operation.payload.lineIds);
  const entry: TimelineEntry = {
    ...entryFor(order, order.status, operation),
    kind: 'lines',
    madeIds,
  };
  const served = {
    ...order,
    madeLineIds: [...order.madeLineIds, ...madeIds],
    timeline: [...order.timeline, entry],
  };

  const reached = unmadeLines(served).length === 0 ? 'READY' : 'PREPARING';
  return MAKING_STEPS.slice(0, MAKING_STEPS.indexOf(reached) + 1).reduce((current, status) => {
    if (!canMove(current.status, status)) return current;
    const step = { ...entryFor(current, status, operation), id: `${operation.id}-${status}` };
    return { ...current, status, timeline: [...current.timeline, step] };
  }, served);
}

/**
 * If one station has finished, and the other stations' lines are all withdrawn, the order is ready.
 */
export function readyIfAllMade(order: Order | null, cause: Act & { id: string }): Order | null {
  const isDone =
    order?.status === 'PREPARING' &&
    order.madeLineIds.length > 0 &&
    unmadeLines(order).length === 0;
  return isDone ? withStatus(order, 'READY', cause) : order;
}

function standingEntriesOf(order: Order, tapId: string): TimelineEntry[] {
  return order.timeline.filter((entry) => entry.operationId === tapId && !entry.isRecalled);
}

/** A tap can be undone if it made the order's latest status change, or marked lines as made. */
export function isRecallable(order: Order, tapId: string): boolean {
  const entries = standingEntriesOf(order, tapId);
  return (
    !isClosed(order) &&
    (isLatestMove(order, tapId) ||
      entries.some(({ kind, madeIds }) => kind === 'lines' && madeIds.length > 0))
  );
}

function latestMove(order: Order): TimelineEntry | undefined {
  return order.timeline.findLast(
    (entry) => entry.kind === 'status' && !entry.late && !entry.isRecalled,
  );
}

function isLatestMove(order: Order, tapId: string): boolean {
  return latestMove(order)?.operationId === tapId;
}

/**
 * Finds a "ready" status that another station's tap set. It depended on the lines that are being
 * recalled, so it is undone too.
 */
function restingOnLines(order: Order): TimelineEntry[] {
  const latest = latestMove(order);
  if (latest?.status !== 'READY') return [];
  return standingEntriesOf(order, latest.operationId).some(({ kind }) => kind === 'lines')
    ? [latest]
    : [];
}

/**
 * Undoes a wrong tap. This is the only way that an order's status goes backwards, and it never
 * undoes a status change that was made by hand after the tap. Returns null if the tap has not
 * arrived yet.
 */
export function recallTap(order: Order, operation: Performed<{ tapId: string }>): Order | null {
  const { tapId } = operation.payload;
  if (!order.timeline.some((entry) => entry.operationId === tapId)) return null;

  const late = !isRecallable(order, tapId);
  const goesBack = !late && isLatestMove(order, tapId);
  const undone = late
    ? []
    : standingEntriesOf(order, tapId).filter(({ kind }) => goesBack || kind === 'lines');
  const unmadeIds = undone.flatMap((entry) => entry.madeIds);
  const dependent = late || goesBack ? [] : restingOnLines(order);
  const status = (goesBack ? undone : dependent)[0]?.from ?? order.status;
  const timeline = order.timeline.map((entry) =>
    undone.includes(entry) || dependent.includes(entry) ? { ...entry, isRecalled: true } : entry,
  );
  return {
    ...order,
    status,
    madeLineIds: order.madeLineIds.filter((id) => !unmadeIds.includes(id)),
    timeline: unionById(timeline, [
      { ...entryFor(order, status, operation), kind: 'recall', late },
    ]),
  };
}

function unmadeAmong(order: Order, lineIds: readonly string[]): string[] {
  const heldIds = order.lines.filter(({ isHeld }) => isHeld).map(({ id }) => id);
  return [...new Set(lineIds)].filter(
    (id) => !order.madeLineIds.includes(id) && !heldIds.includes(id),
  );
}
