import { z } from 'zod';
import { parseInput } from '../../src-shared/contracts/parse-input.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { typedTextSchema } from '../../src-shared/contracts/typed-text.ts';
import { amountSchema, idSchema, unitsSchema } from '../../src-shared/contracts/values.ts';
import { MAX_TAB_LINES, type Portion, portionSchema } from '../../src-shared/orders/line.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import { REFUND_REASONS, refundRequestSchema } from '../../src-shared/orders/refund.ts';
import { unclaimedMinor } from '../../src-shared/orders/refundable.ts';
import type { RefundExtent } from '../../src-shared/refunds/refund-figures.ts';
import { requireEntity } from '../../src-store/ledger/records.ts';
import { recordPaidElsewhere } from '../../src-store/payments/actions.ts';
import { figuresOfRefund, requestRefund, requireRefund } from '../../src-store/refunds/actions.ts';
import type { Call } from '../api/route.ts';
import { invalidField } from '../http/failure.ts';

export const newRefundSchema = z.object({
  orderId: idSchema,
  type: z.enum(['FULL', 'PARTIAL']),
  reason: z.enum(REFUND_REASONS),
  reasonText: typedTextSchema.nullish(),
  refundAmountMinor: amountSchema.min(1),
  items: refundRequestSchema.shape.breakdown
    .nullable()
    .describe('Kept as given. It does not change the amount.'),
  lines: z
    .array(z.object({ lineId: idSchema, quantity: z.number().positive() }))
    .min(1)
    .max(MAX_TAB_LINES)
    .nullish()
    .describe('What comes back, for a partial refund. The amount must be what was paid for it.'),
  restock: z
    .boolean()
    .default(false)
    .describe('A partial refund needs lines, or items that name lines and come to the amount.'),
});

type RefundCall = Call<unknown, z.output<typeof newRefundSchema>>;

/**
 * Whether a quantity is a fraction of a counted item. Only items sold by weight can be refunded in
 * fractions.
 */
function splitsAUnit(order: Order, lineId: string, quantity: number): boolean {
  return !Number.isInteger(quantity) && order.lines.some(({ id, unit }) => id === lineId && !unit);
}

/**
 * Finds the lines that `items` names. Each name must match exactly one line, and the lines must add
 * up to the refund's amount.
 */
async function extentOfItems(call: RefundCall, order: Order): Promise<RefundExtent | null> {
  const portions: Portion[] = [];
  for (const { productName, qty } of call.body.items ?? []) {
    const [line, twin] = order.lines.filter(({ name }) => name === productName);
    const quantity = unitsSchema.safeParse(String(qty)).data;
    if (!line || twin || !quantity || splitsAUnit(order, line.id, qty)) return null;
    portions.push({ lineId: line.id, quantity });
  }
  const extent = { by: 'lines', portions } as const;
  try {
    const { amountMinor } = await figuresOfRefund(call, order, extent);
    return amountMinor === call.body.refundAmountMinor ? extent : null;
  } catch (error) {
    if (error instanceof Refusal) return null;
    throw error;
  }
}

async function extentOf(call: RefundCall, order: Order): Promise<RefundExtent> {
  const { type, lines, restock, refundAmountMinor: amountMinor } = call.body;
  if (type === 'FULL') {
    if (lines) call.ignore('lines');
    return { by: 'everything' };
  }
  if (lines) {
    const index = lines.findIndex(({ lineId, quantity }) => splitsAUnit(order, lineId, quantity));
    if (index >= 0) throw invalidField(['lines', index, 'quantity'], 'Must be a whole number');
    const portions = lines.map(({ lineId, quantity }) => ({ lineId, quantity: String(quantity) }));
    return {
      by: 'lines',
      portions: parseInput(z.object({ lines: z.array(portionSchema) }), { lines: portions }).lines,
    };
  }
  // Restocking needs the lines, because an amount alone does not say which items came back.
  const named = restock ? await extentOfItems(call, order) : null;
  if (restock && !named) call.ignore('restock');
  return named ?? { by: 'amount', amountMinor };
}

/** Returns the new refund's id. */
export async function requestApiRefund(call: RefundCall, found: Order): Promise<string> {
  await recordPaidElsewhere(call, found);
  const order = await requireEntity(call, 'orders', found.id);
  const { type, reason, restock, refundAmountMinor: amountMinor } = call.body;
  const leftMinor = unclaimedMinor(order);
  if (amountMinor > leftMinor)
    throw invalidField(
      ['refundAmountMinor'],
      `At most ${leftMinor} is left of what was paid, counting pending refunds`,
    );

  const ref = { orderId: order.id, refundId: call.newId() };
  const extent = await extentOf(call, order);
  await requestRefund(call, {
    ...ref,
    extent,
    reason,
    reasonText: call.body.reasonText ?? '',
    restock: restock && extent.by !== 'amount',
    breakdown: call.body.items ?? undefined,
    mayOmitReason: true,
  });
  // The client states the amount that it expects. If that is wrong, the request fails and is rolled
  // back.
  const dueMinor = (await requireRefund(call, ref)).refund.amountMinor;
  if (dueMinor !== amountMinor)
    throw invalidField(
      ['refundAmountMinor'],
      type === 'FULL' ? `A full refund is for ${dueMinor}` : `These lines come to ${dueMinor}`,
    );
  return ref.refundId;
}
