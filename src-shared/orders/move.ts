import { meansMade } from '../kitchen/preparation.ts';
import type { Intent } from '../operations/operation.ts';
import type { Order } from './order.ts';
import type { OrderStatus } from './status.ts';

/**
 * A move that makes or cancels the order names its lines, since another till may be adding more.
 * `shownIds` narrows them to those that a ticket showed.
 */
export function moveIntent(
  order: Order,
  status: OrderStatus,
  note: string,
  shownIds?: readonly string[],
): Intent {
  const concernsLines = status === 'CANCELLED' || (meansMade(status) && !meansMade(order.status));
  const lineIds = concernsLines
    ? order.lines.map(({ id }) => id).filter((id) => shownIds?.includes(id) ?? true)
    : [];
  return { type: 'order.move', entityId: order.id, payload: { status, note, lineIds } };
}
