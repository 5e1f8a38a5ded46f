import { movesCash } from '../../src-shared/orders/money-moves.ts';
import type { Payout } from '../../src-shared/orders/payment.ts';
import {
  decideRefund,
  payRefund,
  refundNow,
  type RefundRef,
  requestRefund,
} from '../../src-store/refunds/actions.ts';
import type { TillAction } from '../actions/till-action.ts';
import { queueDrawerPulse, queuePrintout } from '../printing/printouts.ts';
import { type Handlers, running } from './handler.ts';

async function handOver(
  context: TillAction,
  { orderId, refundId }: RefundRef,
  payouts: readonly Payout[],
): Promise<void> {
  if (payouts.length === 0) return;
  if (payouts.some(movesCash)) await queueDrawerPulse(context);
  await queuePrintout(context, { type: 'refund', orderId, refundId });
}

export const refundHandlers: Handlers<'refunds'> = {
  'refunds.request': running(requestRefund),
  'refunds.decide': running(decideRefund),
  'refunds.pay': running(async (context, input) =>
    handOver(context, input, await payRefund(context, input)),
  ),
  'refunds.giveNow': running(async (context, input) =>
    handOver(context, input, await refundNow(context, input)),
  ),
};
