import { z } from 'zod';
import { idSchema } from '../contracts/values.ts';
import type { OrderStatus } from '../orders/status.ts';

/** What a tap on a ticket does. */
const kitchenActionSchema = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('move'),
    status: z.enum(['CONFIRMED', 'PREPARING', 'READY', 'ON_THE_WAY', 'COMPLETED']),
    /** The lines that the ticket showed. */
    lineIds: z.array(idSchema).max(5000),
  }),
  z.strictObject({ type: z.literal('serve'), lineIds: z.array(idSchema).min(1).max(5000) }),
  z.strictObject({ type: z.literal('recall'), tapId: idSchema }),
]);
export type KitchenAction = z.output<typeof kitchenActionSchema>;

export const kitchenTapSchema = z.strictObject({ orderId: idSchema, action: kitchenActionSchema });
export type KitchenTap = z.output<typeof kitchenTapSchema>;

export interface TicketLine {
  id: string;
  quantity: string;
  name: string;
  choices: string;
  note: string;
  /** Its course and seats. */
  place: string;
  allergy: string;
  mark: 'added' | 'voided' | 'made' | 'held' | 'fired' | 'moved' | null;
}

/** An order as the kitchen sees it: in words, and with no prices or phone numbers. */
export interface Ticket {
  key: string;
  orderId: string;
  callNumber: string;
  /** Empty if the order is not for a table. */
  table: string;
  lane: OrderStatus;
  facts: string[];
  /**
   * Measured by the till's clock, since a tablet's may be wrong. It is negative before a scheduled
   * time.
   */
  ageMinutes: number;
  urgency: 'calm' | 'slow' | 'late';
  isUnpaid: boolean;
  lines: TicketLine[];
  note: string;
  actions: KitchenAction[];
}

export interface Board {
  /** Null means that the board is for the whole kitchen. */
  stationName: string | null;
  tickets: Ticket[];
  /** How much of each item is still to be made, most first. */
  allDay: Array<{ name: string; quantity: string }>;
  /** Scheduled orders that it is too early to start on, soonest first. */
  upcoming: Array<{ callNumber: string; time: string }>;
  /** The latest tap that can still be undone. */
  recall: (KitchenTap & { callNumber: string }) | null;
}

export interface GuestBoard {
  preparing: string[];
  ready: string[];
}
