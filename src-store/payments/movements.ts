import { CREDIT_METHOD_ID } from '../../src-shared/accounts/account.ts';
import { withoutUndefined } from '../../src-shared/contracts/given-fields.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { cashDueMinor } from '../../src-shared/money/cash.ts';
import type { Bill } from '../../src-shared/orders/bill.ts';
import type { Payout } from '../../src-shared/orders/payment.ts';
import { asSettling, type Booking, bookingFor } from '../../src-shared/orders/booking.ts';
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

/** Money that goes in or out by one method, in this place's shift. Only cash is rounded. */
export async function movementOf(
  context: ActionContext,
  method: Method,
  { reference = '', provider, cardBrand, last4, note }: Way,
  amountMinor: number,
): Promise<Payout> {
  const isRounded = method.kind === 'cash' && context.place.roundsCash;
  const dueMinor = isRounded
    ? cashDueMinor(amountMinor, await requireSettings(context))
    : amountMinor;
  return {
    id: context.newId(),
    shiftId: await context.place.shiftId(),
    ...withoutUndefined({ ...method, provider, cardBrand, last4, note }),
    amountMinor,
    roundingMinor: dueMinor - amountMinor,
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
