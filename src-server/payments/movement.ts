import { z } from 'zod';
import { typedTextSchema } from '../../src-shared/contracts/typed-text.ts';
import { idSchema } from '../../src-shared/contracts/values.ts';
import type { Payout } from '../../src-shared/orders/payment.ts';
import { findEntity } from '../../src-store/ledger/records.ts';
import type { Call } from '../api/route.ts';
import { invalidField } from '../http/failure.ts';

/** Money that the API records passes through no till's drawer. */
export const NO_SHIFT = 'none';

export const movementSchema = z.object({
  paymentMethodId: idSchema,
  reference: typedTextSchema.optional(),
  provider: typedTextSchema.optional(),
  cardBrand: typedTextSchema.optional(),
  note: typedTextSchema.optional(),
});

export async function movementFor(
  call: Call,
  wanted: z.output<typeof movementSchema>,
  amountMinor: number,
): Promise<Payout> {
  const { paymentMethodId: methodId, reference = '', provider, cardBrand, note } = wanted;
  const method = await findEntity(call, 'paymentMethods', methodId);
  if (!method?.active)
    throw invalidField(['paymentMethodId'], 'Payment method not found or inactive');
  if (method.needsReference && !reference)
    throw invalidField(['reference'], 'Required for this payment method');
  return {
    id: call.context.newId(),
    shiftId: NO_SHIFT,
    methodId,
    methodName: method.name,
    kind: method.kind,
    amountMinor,
    roundingMinor: 0,
    reference,
    provider,
    cardBrand,
    note,
  };
}
