import { z } from 'zod';
import { idSchema, noteSchema } from '../contracts/values.ts';
import { moveOrder, recallTap, serveLines } from '../kitchen/kitchen-changes.ts';
import { MAX_TAB_LINES } from '../orders/line.ts';
import { ORDER_STATUSES } from '../orders/status.ts';
import { changingOrder } from './effect.ts';
import { NO_AUDIT, NO_PARTS, NOTHING_PERSONAL, operationEntry } from './entry.ts';
import { ORDER_CHANGE_EVENTS } from './order-operations.ts';

/** The lines that were on the ticket. They are listed because another till may have added more. */
const lineIds = z.array(idSchema).max(MAX_TAB_LINES);

export const kitchenOperations = {
  'order.move': operationEntry(
    { status: z.enum(ORDER_STATUSES), note: noteSchema, lineIds },
    {
      subject: () => 'orders',
      nature: 'fact',
      permission: () => 'moveOrders',
      effects: changingOrder(moveOrder),
      audit: ({ entityId: orderId, payload: { status, note } }) =>
        status === 'CANCELLED' ? [{ kind: 'cancel', orderId, reason: note }] : [],
      events: () => ORDER_CHANGE_EVENTS,
      parts: NO_PARTS,
      redact: NOTHING_PERSONAL,
    },
  ),

  'order.serve': operationEntry(
    { lineIds },
    {
      subject: () => 'orders',
      nature: 'fact',
      permission: () => 'moveOrders',
      effects: changingOrder(serveLines),
      audit: NO_AUDIT,
      events: () => ['order.updated', 'order.status_changed'],
      parts: NO_PARTS,
      redact: NOTHING_PERSONAL,
    },
  ),

  'order.recall': operationEntry(
    { tapId: idSchema },
    {
      subject: () => 'orders',
      nature: 'fact',
      permission: () => 'moveOrders',
      effects: changingOrder(recallTap),
      audit: NO_AUDIT,
      events: () => ['order.updated', 'order.status_changed'],
      parts: NO_PARTS,
      redact: NOTHING_PERSONAL,
    },
  ),
};
