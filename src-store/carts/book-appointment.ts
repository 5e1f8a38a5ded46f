import type { CheckedInputOf } from '../../src-shared/commands/table.ts';
import { emptyCart } from '../../src-shared/orders/cart.ts';
import type { Line } from '../../src-shared/orders/line.ts';
import { requireNotPast } from '../appointments/changes.ts';
import { slotted } from '../appointments/diary.ts';
import type { ActionContext } from '../ledger/action.ts';
import { findEntity } from '../ledger/records.ts';
import { sellCart } from './checkout.ts';
import { withDetails } from './details.ts';
import { catalogLine } from './lines.ts';

/** Gives lines their slots, back to back from `start`, in this place's branch. */
export async function bookLines(
  context: ActionContext,
  wanted: ReadonlyArray<{ line: Line; staffId?: string | null }>,
  { start, graceMs }: { start: string; graceMs?: number },
): Promise<Line[]> {
  requireNotPast(context, start, graceMs);
  return slotted({ ...context, branchId: await context.place.branchId() }, wanted, start);
}

/** Asking again with the same order id changes nothing. */
export async function bookAppointment(
  context: ActionContext,
  { orderId, customerId, services, start, note }: CheckedInputOf<'appointments.book'>,
): Promise<void> {
  if (await findEntity(context, 'orders', orderId)) return;
  const wanted = [];
  for (const { staffId, ...service } of services)
    wanted.push({ line: await catalogLine(context, { ...service, note: '' }), staffId });
  const lines = await bookLines(context, wanted, { start });
  const cart = await withDetails(
    context,
    { ...emptyCart(orderId), lines },
    { customerId, note, scheduledAt: start },
  );
  await sellCart(context, cart, { newOrderId: orderId });
}
