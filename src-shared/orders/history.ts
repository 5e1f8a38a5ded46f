import { z } from 'zod';
import { idSchema, shortTextSchema } from '../contracts/values.ts';
import type { Order } from './order.ts';

export const ORDER_VIEWS = ['all', 'unpaid', 'refunds', 'flagged'] as const;

export const orderFilterSchema = z.strictObject({
  view: z.enum(ORDER_VIEWS).default('all'),
  /** A number, a name, a table or an amount. */
  search: shortTextSchema.default(''),
  /** A business day. */
  day: z.iso.date().nullable().default(null),
  customerId: idSchema.nullable().default(null),
});
export type OrderFilter = z.output<typeof orderFilterSchema>;

export interface OrderTally {
  count: number;
  totalMinor: number;
}

export interface OrderPage extends OrderTally {
  orders: Order[];
}
