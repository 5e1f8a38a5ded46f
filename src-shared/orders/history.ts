import { z } from 'zod';
import { shortTextSchema } from '../contracts/values.ts';
import type { Order } from './order.ts';

export const ORDER_VIEWS = ['all', 'unpaid', 'flagged'] as const;

export const orderFilterSchema = z.strictObject({
  view: z.enum(ORDER_VIEWS).default('all'),
  search: shortTextSchema.default(''),
});
export type OrderFilter = z.output<typeof orderFilterSchema>;

export interface OrderTally {
  count: number;
  totalMinor: number;
}

export interface OrderPage extends OrderTally {
  orders: Order[];
}
