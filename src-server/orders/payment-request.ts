import { z } from 'zod';
import { CREDIT_METHOD_ID } from '../../src-shared/accounts/account.ts';
import { withoutUndefined } from '../../src-shared/contracts/given-fields.ts';
import { typedTextSchema } from '../../src-shared/contracts/typed-text.ts';
import { amountSchema, daySchema, idSchema } from '../../src-shared/contracts/values.ts';
import { balanceMinor, type Order } from '../../src-shared/orders/order.ts';
import { last4Schema, type Tender } from '../../src-shared/orders/payment.ts';
import { takePayment } from '../../src-store/payments/actions.ts';
import type { Way } from '../../src-store/payments/movements.ts';
import { creditWordings } from '../accounts/customer-access.ts';
import { firstGiven } from '../api/first-given.ts';
import { keptIfValid } from '../api/kept-if-valid.ts';
import type { Call } from '../api/route.ts';
import { instantFrom, startSchema } from '../api/time-span.ts';
import { HttpFailure, invalidField, worded, type Wordings } from '../http/failure.ts';

export const movementSchema = z.object({
  paymentMethodId: idSchema.describe(
    `Or "${CREDIT_METHOD_ID}", for the store credit of the order’s customer.`,
  ),
  reference: typedTextSchema.optional(),
  provider: typedTextSchema.optional(),
  cardBrand: typedTextSchema.optional(),
  last4: keptIfValid(last4Schema).describe('The last four digits of the card’s number.'),
  cardLast4: keptIfValid(last4Schema).describe('The same as last4.'),
  paymentDetails: keptIfValid(
    z.object({
      last4: keptIfValid(last4Schema),
      brand: keptIfValid(typedTextSchema),
      cardBrand: keptIfValid(typedTextSchema),
    }),
  ).describe('Another place for last4 and cardBrand, as card providers give them.'),
  note: typedTextSchema.optional(),
});

export const paymentRequestSchema = movementSchema.extend({
  amountMinor: amountSchema.min(1),
  tipMinor: amountSchema.default(0).describe('On top of the amount.'),
  date: keptIfValid(z.union([startSchema, daySchema])).describe(
    'When it was paid, if not now. It still counts on the day that it is recorded.',
  ),
});

/**
 * Reads how a request wants money paid or refunded. `path` locates the payment in a larger request,
 * for error messages.
 */
export function wayFrom(
  call: Call,
  given: Partial<z.output<typeof movementSchema>>,
  path: Array<string | number> = [],
): Way {
  const { paymentMethodId: methodId, reference, provider, note, paymentDetails: details } = given;
  const at = (...fields: string[]): string => z.core.toDotPath([...path, ...fields]);
  const last4 = firstGiven(call, {
    [at('last4')]: given.last4,
    [at('cardLast4')]: given.cardLast4,
    [at('paymentDetails', 'last4')]: details?.last4,
  });
  const cardBrand = firstGiven(call, {
    [at('cardBrand')]: given.cardBrand,
    [at('paymentDetails', 'cardBrand')]: details?.cardBrand,
    [at('paymentDetails', 'brand')]: details?.brand,
  });
  return withoutUndefined({ methodId, reference, provider, note, cardBrand, last4 });
}

/** `path` locates the payment in a larger request, so that errors name the right field. */
export function methodWordings(path: Array<string | number> = []): Wordings {
  return {
    method_unavailable: () =>
      invalidField([...path, 'paymentMethodId'], 'Payment method not found or inactive'),
    reference_needed: () =>
      invalidField([...path, 'reference'], 'Required for this payment method'),
  };
}

export async function recordPayment(
  call: Call,
  order: Order,
  given: z.output<typeof paymentRequestSchema>,
  path: Array<string | number> = [],
): Promise<Tender> {
  const { amountMinor, tipMinor } = given;
  const date = given.date && (await instantFrom(call, given.date));
  const offer = { ...wayFrom(call, given, path), amountMinor, tipMinor, date };
  return worded(takePayment(call, order, { ...offer, allowsAnyAmount: true }), {
    ...creditWordings(call.caller),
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
