import type { Payout } from '../../src-shared/orders/payment.ts';
import {
  decideRefund,
  payRefund,
  refundNow,
  type RefundRef,
  requestRefund,
} from '../../src-store/refunds/actions.ts';
import type { TillAction } from '../actions/till-action.ts';
import { type Handlers, running } from './handler.ts';
import { queueDrawerPulse, queuePrintout } from '../printing/printouts.ts';

async function handOver(
  context: TillAction,
  { orderId, refundId }: RefundRef,
  payout: Payout | null,
): Promise<void> {
  if (!payout) return;
  if (payout.kind === 'cash' && payout.amountMinor > 0) await queueDrawerPulse(context);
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
