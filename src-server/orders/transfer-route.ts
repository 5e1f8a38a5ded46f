import { z } from 'zod';
import { idSchema, unitsSchema } from '../../src-shared/contracts/values.ts';
import { MAX_LINES, type Portion } from '../../src-shared/orders/line.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import { transferLines } from '../../src-store/tables/transfers.ts';
import { route } from '../api/route.ts';
import { invalidField } from '../http/failure.ts';
import { orderFor } from './order-answers.ts';
import { requireOrder } from './order-resource.ts';
import { orderSchema } from './order-schemas.ts';

const lineSchema = z.object({ lineId: idSchema, quantity: z.number().positive() });

function portionsOf(order: Order, lines: ReadonlyArray<z.output<typeof lineSchema>>): Portion[] {
  return lines.map(({ lineId, quantity: wanted }, index) => {
    const line = order.lines.find(({ id, quantity }) => id === lineId && quantity !== '0');
    if (!line) throw invalidField(['lines', index, 'lineId'], 'The order has no such line');
    const quantity = unitsSchema.safeParse(String(wanted)).data;
    if (!quantity)
      throw invalidField(['lines', index, 'quantity'], 'Must have at most three decimals');
    return { lineId, quantity };
  });
}

export const transferRoute = route({
  method: 'POST',
  path: '/orders/:id/transfers',
  summary: 'Move lines to another open order',
  scope: 'orders:write',
  body: z.object({
    toOrderId: idSchema,
    lines: z
      .array(lineSchema)
      .min(1)
      .max(MAX_LINES)
      .optional()
      .describe('By default, all of them.'),
  }),
  status: 201,
  reply: orderSchema.extend({ toOrder: orderSchema }),
  async handle(call) {
    const { toOrderId, lines } = call.body;
    const order = await requireOrder(call, call.id);
    await requireOrder(call, toOrderId);
    await transferLines(call, {
      orderId: order.id,
      toOrderId,
      portions: lines && portionsOf(order, lines),
    });
    return { ...(await orderFor(call, order.id)), toOrder: await orderFor(call, toOrderId) };
  },
});
