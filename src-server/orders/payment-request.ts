import { z } from 'zod';
import { CREDIT_METHOD_ID } from '../../src-shared/accounts/account.ts';
import { typedTextSchema } from '../../src-shared/contracts/typed-text.ts';
import { amountSchema, idSchema } from '../../src-shared/contracts/values.ts';
import { balanceMinor, type Order } from '../../src-shared/orders/order.ts';
import type { Tender } from '../../src-shared/orders/payment.ts';
import { takePayment } from '../../src-store/payments/actions.ts';
import type { Call } from '../api/route.ts';
import { HttpFailure, invalidField, worded, type Wordings } from '../http/failure.ts';

export const movementSchema = z.object({
  paymentMethodId: idSchema.describe(
    `Or "${CREDIT_METHOD_ID}", for the store credit of the order’s customer.`,
  ),
  reference: typedTextSchema.optional(),
  provider: typedTextSchema.optional(),
  cardBrand: typedTextSchema.optional(),
  note: typedTextSchema.optional(),
});

export const paymentRequestSchema = movementSchema.extend({
  amountMinor: amountSchema.min(1),
  tipMinor: amountSchema.default(0).describe('On top of the amount.'),
});

/** `path` leads to the payment, where it is a part of a larger request. */
export function methodWordings(path: Array<string | number> = []): Wordings {
  return {
    method_unavailable: () =>
      invalidField([...path, 'paymentMethodId'], 'Payment method not found or inactive'),
    reference_needed: () =>
      invalidField([...path, 'reference'], 'Required for this payment method'),
  };
}

export function recordPayment(
  call: Call,
  order: Order,
  { paymentMethodId: methodId, ...offer }: z.output<typeof paymentRequestSchema>,
  path: Array<string | number> = [],
): Promise<Tender> {
  return worded(takePayment(call, order, { ...offer, methodId, allowsAnyAmount: true }), {
    ...methodWordings(path),
    order_closed: () =>
      new HttpFailure(
        422,
        'invalid_order_status',
        `An order that is ${order.status} cannot be paid`,
      ),
    already_paid: () => new HttpFailure(422, 'order_fully_paid', 'Nothing remains to be paid'),
    bad_part: () =>
      invalidField([...path, 'amountMinor'], `At most ${balanceMinor(order)} remains to be paid`),
  });
}
