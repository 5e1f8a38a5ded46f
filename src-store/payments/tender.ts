import { withoutUndefined } from '../../src-shared/contracts/given-fields.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { formatMoney } from '../../src-shared/money/amount-text.ts';
import { isImplausible } from '../../src-shared/money/cash.ts';
import { isAwaited } from '../../src-shared/orders/appointment.ts';
import type { Portion } from '../../src-shared/orders/line.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import type { Tender } from '../../src-shared/orders/payment.ts';
import { isUndecided } from '../../src-shared/orders/refund.ts';
import type { ActionContext } from '../ledger/action.ts';
import { requireSettings } from '../ledger/records.ts';
import { requireRight } from '../ledger/rights.ts';
import { methodFor, movementOf, type Way } from './movements.ts';

/** What a customer offers towards a bill. */
export interface Offer extends Way {
  /** Defaults to all that is left to pay. */
  amountMinor?: number;
  tipMinor?: number;
  /** The cash handed over. It defaults to exactly what is due. */
  tenderedMinor?: number;
  /** The lines that this payment is for, when a bill is split by item. */
  covers?: Portion[];
  /** Whose share this is, when a bill is split by seat. */
  seat?: number;
  /** When the money changed hands, if that was not just now. */
  date?: string;
  /** Skips the guard against a barcode typed as an amount, for a figure that a program sent. */
  allowsAnyAmount?: boolean;
}

export async function tenderFor(
  context: ActionContext,
  { balanceMinor, customerId }: { balanceMinor: number; customerId: string | undefined },
  offer: Offer,
): Promise<Tender> {
  const settings = await requireSettings(context);
  const money = (amountMinor: number): string => formatMoney(amountMinor, settings);
  const { amountMinor: partMinor = balanceMinor, tipMinor = 0, covers = [] } = offer;
  // What the shop owes is paid in one go, and with no tip.
  const isPart = partMinor > 0 && partMinor < balanceMinor;
  if ((!isPart && partMinor !== balanceMinor) || (balanceMinor < 0 && tipMinor > 0))
    throw new Refusal('bad_part', { due: money(balanceMinor) });

  const spentMinor = partMinor + tipMinor;
  const method = await methodFor(context, offer, { customerId, spentMinor });
  if (method.customerId && spentMinor > 0)
    await requireRight(context, { permission: 'spendCredit' });
  const movement = await movementOf(context, method, offer, spentMinor);
  const dueMinor = movement.amountMinor + movement.roundingMinor;
  const { tenderedMinor = dueMinor } = offer;
  const givesChange = movement.kind === 'cash' && dueMinor >= 0;
  if (!givesChange && tenderedMinor !== dueMinor)
    throw new Refusal('no_change_given', { due: money(dueMinor) });
  if (tenderedMinor < dueMinor) throw new Refusal('not_enough_cash', { due: money(dueMinor) });

  const implausibleMinor = [tenderedMinor, tipMinor].find((amountMinor) =>
    isImplausible(amountMinor, partMinor, settings.currency),
  );
  if (implausibleMinor !== undefined && !offer.allowsAnyAmount)
    throw new Refusal('implausible_amount', { amount: money(implausibleMinor) });
  const changeMinor = tenderedMinor - dueMinor;
  const { date, seat } = offer;
  return {
    ...movement,
    tipMinor,
    tenderedMinor,
    changeMinor,
    covers,
    ...withoutUndefined({ date, seat }),
  };
}

/** If a bill were paid up while a refund of its part payment waited, it would close short. */
export function requireNoRefundWaiting(order: Order): void {
  if (!isAwaited(order) && order.refunds.some(isUndecided)) throw new Refusal('refund_waiting');
}
