import { CREDIT_METHOD_ID } from '../../src-shared/accounts/account.ts';
import { withoutUndefined } from '../../src-shared/contracts/given-fields.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { cashDueMinor, type CashRounding } from '../../src-shared/money/cash.ts';
import { isAwaited, isOpenBill } from '../../src-shared/orders/appointment.ts';
import type { Bill } from '../../src-shared/orders/bill.ts';
import { asSettling, type Booking, bookingFor } from '../../src-shared/orders/booking.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import type { Payout } from '../../src-shared/orders/payment.ts';
import { wantedLines } from '../../src-shared/orders/preparation.ts';
import { creditMethodFor } from '../accounts/accounts.ts';
import type { StoreScope } from '../database/tables.ts';
import type { ActionContext } from '../ledger/action.ts';
import { listRecords, requireSettings } from '../ledger/records.ts';

/** How money is paid or refunded. If no method is given, cash is used. */
export type Way = Partial<
  Pick<Payout, 'methodId' | 'reference' | 'provider' | 'cardBrand' | 'last4' | 'note'>
>;

export type Method = Pick<Payout, 'methodId' | 'methodName' | 'kind' | 'customerId'>;

/** `credit` says whose store credit it would be, and how much of it would be spent. */
export async function methodFor(
  scope: StoreScope,
  { methodId, reference }: Way,
  credit: { customerId: string | undefined; spentMinor: number },
): Promise<Method> {
  if (methodId === CREDIT_METHOD_ID)
    return creditMethodFor(scope, credit.customerId, credit.spentMinor);
  const methods = await listRecords(scope, 'paymentMethods');
  const method = methods.find(({ id, kind }) => (methodId ? id === methodId : kind === 'cash'));
  if (!method?.active) throw new Refusal('method_unavailable');
  if (method.needsReference && !reference)
    throw new Refusal('reference_needed', { method: method.name });
  return { methodId: method.id, methodName: method.name, kind: method.kind };
}

export async function cashRoundingOf(context: ActionContext): Promise<CashRounding> {
  if (context.place.roundsCash) return requireSettings(context);
  return { cashRoundingMinor: 0, cashRoundingTies: 'up' };
}

export async function roundingMinorOf(
  context: ActionContext,
  { kind, amountMinor }: Pick<Payout, 'kind' | 'amountMinor'>,
): Promise<number> {
  if (kind !== 'cash') return 0;
  return cashDueMinor(amountMinor, await cashRoundingOf(context)) - amountMinor;
}

/** Money that goes in or out by one method, in this place's shift. Only cash is rounded. */
export async function movementOf(
  context: ActionContext,
  method: Method,
  { reference = '', provider, cardBrand, last4, note }: Way,
  amountMinor: number,
): Promise<Payout> {
  return {
    id: context.newId(),
    shiftId: await context.place.shiftId(),
    ...withoutUndefined({ ...method, provider, cardBrand, last4, note }),
    amountMinor,
    roundingMinor: await roundingMinorOf(context, { kind: method.kind, amountMinor }),
    reference,
  };
}

/**
 * Books a paid part of a sale in this place's shift. A void or a discount can settle a bill with no
 * payment. That still needs a booking, of zero.
 */
export async function bookSale(
  context: ActionContext,
  sale: {
    bill: Bill;
    earlier: readonly Booking[];
    partMinor: number;
    /** It leaves nothing to pay on an open bill, which another till may be adding to meanwhile. */
    settles?: boolean;
  },
): Promise<Booking> {
  const booking = {
    id: context.newId(),
    shiftId: await context.place.shiftId(),
    ...bookingFor(sale.bill, sale.earlier, sale.partMinor),
  };
  return sale.settles ? asSettling(booking) : booking;
}

/**
 * If a change leaves nothing to pay, no payment will follow to book the rest of the sale. That does
 * not hold for a free tab that stays open, or for a bill with nothing left on it.
 */
export async function bookingsIfSettled(
  context: ActionContext,
  changed: Order,
): Promise<Booking[]> {
  if (changed.totalMinor !== changed.paidMinor) return [];
  if (changed.paidMinor === 0 && (isOpenBill(changed) || wantedLines(changed).length === 0))
    return [];
  const settles = changed.paidMinor > 0 && !isAwaited(changed);
  return [
    await bookSale(context, { bill: changed, earlier: changed.bookings, partMinor: 0, settles }),
  ];
}
