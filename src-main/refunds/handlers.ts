import { usedVisits } from '../../src-shared/accounts/account.ts';
import { isAwaited } from '../../src-shared/appointments/appointment.ts';
import type { CheckedInputOf } from '../../src-shared/commands/table.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { isPayable } from '../../src-shared/orders/order.ts';
import { refundFigures } from '../../src-shared/refunds/refund-figures.ts';
import { isUndecided, type Refund } from '../../src-shared/refunds/refund.ts';
import { packagesSoldBy } from '../../src-store/accounts/accounts.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { requireEntity, requireSettings } from '../../src-store/ledger/records.ts';
import type { Handlers } from '../commands/handler.ts';
import { type Actor, commit } from '../core/commit.ts';
import type { Write } from '../core/till-database.ts';
import { movementOf } from '../orders/tender.ts';
import { queueDrawerPulse, queuePrintout } from '../printing/printouts.ts';

export const refundHandlers: Handlers<'refunds'> = {
  'refunds.request': ({ database, staff }, input) =>
    database.write((write) => request(write, staff, input)),

  'refunds.decide': ({ database, staff }, input) =>
    database.write((write) => decide(write, staff, input)),

  'refunds.pay': ({ database, staff }, input) =>
    database.write((write) => payOut(write, staff, input)),

  'refunds.giveNow': ({ database, staff }, input) =>
    database.write(async (write) => {
      await request(write, staff, input);
      if ((await requireRefund(write, input)).status === 'PROCESSED') return null;
      await decide(write, staff, { ...input, status: 'APPROVED' });
      return payOut(write, staff, input);
    }),
};

async function requireRefund(
  scope: StoreScope,
  { orderId, refundId }: { orderId: string; refundId: string },
): Promise<Refund> {
  const { refunds } = await requireEntity(scope, 'orders', orderId);
  const refund = refunds.find(({ id }) => id === refundId);
  if (!refund) throw new Refusal('record_not_found');
  return refund;
}

async function request(
  write: Write,
  actor: Actor,
  input: CheckedInputOf<'refunds.request'>,
): Promise<null> {
  const { orderId, refundId, extent, reason, reasonText } = input;
  const order = await requireEntity(write, 'orders', orderId);
  if (order.refunds.some(({ id }) => id === refundId)) return null;
  if (isPayable(order) && !isAwaited(order)) throw new Refusal('refund_of_open_bill');
  if (reason === 'OTHER' && !reasonText) throw new Refusal('reason_needed');

  const figures = refundFigures(order, extent, usedVisits(await packagesSoldBy(write, order)));
  const restock = input.restock && figures.lines.length > 0;
  const refund = { id: refundId, reason, reasonText, restock, ...figures };
  await commit(write, actor, { type: 'refund.request', entityId: orderId, payload: { refund } });
  return null;
}

async function decide(
  write: Write,
  actor: Actor,
  input: CheckedInputOf<'refunds.decide'>,
): Promise<null> {
  const { orderId, refundId, status } = input;
  const refund = await requireRefund(write, input);
  if (refund.status === status) return null;
  if (!isUndecided(refund)) throw new Refusal('refund_finished');
  await commit(write, actor, {
    type: 'refund.decide',
    entityId: orderId,
    payload: { refundId, status },
  });
  return null;
}

async function payOut(
  write: Write,
  actor: Actor,
  input: CheckedInputOf<'refunds.pay'>,
): Promise<null> {
  const { orderId, refundId } = input;
  const refund = await requireRefund(write, input);
  if (!isUndecided(refund)) throw new Refusal('refund_finished');
  if (refund.status === 'PENDING') throw new Refusal('refund_not_approved');

  // Two tills may each have asked for the same money. Only what is still held can go back.
  const { paidMinor, refundedMinor, customer } = await requireEntity(write, 'orders', orderId);
  if (refund.amountMinor > paidMinor - refundedMinor) throw new Refusal('more_than_paid');

  const credit = { customerId: customer?.id ?? input.payout.customerId, spentMinor: 0 };
  const wanted = { ...input.payout, amountMinor: refund.amountMinor, credit };
  const payout = await movementOf(write, actor, wanted, await requireSettings(write));
  await commit(write, actor, {
    type: 'refund.pay',
    entityId: orderId,
    payload: { refundId, payout },
  });
  if (payout.kind === 'cash' && payout.amountMinor > 0) await queueDrawerPulse(write);
  await queuePrintout(write, { type: 'refund', orderId, refundId });
  return null;
}
