import { z } from 'zod';
import { CREDIT_METHOD_ID } from '../../src-shared/accounts/account.ts';
import { isAwaited } from '../../src-shared/appointments/appointment.ts';
import { typedTextSchema } from '../../src-shared/contracts/typed-text.ts';
import { idSchema } from '../../src-shared/contracts/values.ts';
import type { Bill } from '../../src-shared/orders/bill.ts';
import { NOTHING_ADDED, type Order } from '../../src-shared/orders/order.ts';
import type { Payout } from '../../src-shared/orders/payment.ts';
import { type Booking, bookingFor } from '../../src-shared/shifts/booking.ts';
import { creditMethodFor } from '../../src-store/accounts/accounts.ts';
import { findEntity } from '../../src-store/ledger/records.ts';
import type { Call } from '../api/route.ts';
import { invalidField } from '../http/failure.ts';

/** Money that the API records passes through no till's drawer. */
export const NO_SHIFT = 'none';

export const movementSchema = z.object({
  paymentMethodId: idSchema.describe(
    `Or "${CREDIT_METHOD_ID}", for the store credit of the order’s customer.`,
  ),
  reference: typedTextSchema.optional(),
  provider: typedTextSchema.optional(),
  cardBrand: typedTextSchema.optional(),
  note: typedTextSchema.optional(),
});

type WantedMovement = z.output<typeof movementSchema>;

async function methodFor(
  call: Call,
  { paymentMethodId: methodId, reference }: WantedMovement,
): Promise<Pick<Payout, 'methodId' | 'methodName' | 'kind'>> {
  const method = await findEntity(call, 'paymentMethods', methodId);
  if (!method?.active)
    throw invalidField(['paymentMethodId'], 'Payment method not found or inactive');
  if (method.needsReference && !reference)
    throw invalidField(['reference'], 'Required for this payment method');
  return { methodId, methodName: method.name, kind: method.kind };
}

export async function movementFor(
  call: Call,
  order: Order,
  wanted: WantedMovement & { amountMinor: number },
  way: 'in' | 'out',
): Promise<Payout> {
  const { paymentMethodId, amountMinor, reference = '', provider, cardBrand, note } = wanted;
  const method =
    paymentMethodId === CREDIT_METHOD_ID
      ? await creditMethodFor(call, order.customer?.id, way === 'in' ? amountMinor : 0)
      : await methodFor(call, wanted);
  return {
    id: call.context.newId(),
    shiftId: NO_SHIFT,
    ...method,
    amountMinor,
    roundingMinor: 0,
    reference,
    provider,
    cardBrand,
    note,
  };
}

export function bookingOutsideShifts(
  call: Call,
  bill: Bill,
  earlier: readonly Booking[],
  partMinor: number,
): Booking {
  return { id: call.context.newId(), shiftId: NO_SHIFT, ...bookingFor(bill, earlier, partMinor) };
}

/** On an appointment it is a deposit: only a till or a change of status checks one out. Returns its id. */
export async function recordPayment(
  call: Call,
  order: Order,
  wanted: WantedMovement & { amountMinor: number; tipMinor: number },
): Promise<string> {
  const { amountMinor, tipMinor } = wanted;
  const movement = await movementFor(
    call,
    order,
    { ...wanted, amountMinor: amountMinor + tipMinor },
    'in',
  );
  const payment = {
    ...movement,
    tipMinor,
    tenderedMinor: movement.amountMinor,
    changeMinor: 0,
    covers: [],
    ...(isAwaited(order) && { isDeposit: true as const }),
  };
  const booking = bookingOutsideShifts(call, order, order.bookings, amountMinor);
  const addition = { ...NOTHING_ADDED, payments: [payment], bookings: [booking] };
  await call.apply({ type: 'order.add', entityId: order.id, payload: { addition } });
  return movement.id;
}
