import { z } from 'zod';
import { typedNoteSchema, typedTextSchema } from '../../src-shared/contracts/typed-text.ts';
import {
  amountSchema,
  idSchema,
  nameSchema,
  percentSchema,
  shortTextSchema,
} from '../../src-shared/contracts/values.ts';
import { MAX_QUANTITY } from '../../src-shared/orders/cart.ts';
import { MAX_DISCOUNTS, MAX_LINES } from '../../src-shared/orders/line.ts';
import {
  coordinatesSchema,
  FULFILLMENT_TYPES,
  ORDER_SOURCES,
} from '../../src-shared/orders/order.ts';
import { keptIfValid } from '../api/kept-if-valid.ts';
import { instantSchema } from '../api/paging.ts';
import { startSchema } from '../api/time-span.ts';
import { customFieldsSchema } from '../catalog/custom-fields.ts';
import { billingAddressRequestSchema, deliveryAddressRequestSchema } from './address-request.ts';
import { paymentRequestSchema } from './payment-request.ts';

const discountSchema = z.union([
  z.strictObject({ code: nameSchema }),
  z.strictObject({
    percent: percentSchema.refine((percent) => Number(percent) <= 100, 'must be at most 100'),
  }),
  z.strictObject({ amountMinor: amountSchema }),
]);
const discountsSchema = z.array(discountSchema).max(MAX_DISCOUNTS).nullish();
const lineRequestSchema = z.object({
  productId: idSchema,
  variantId: idSchema.nullish(),
  quantity: z
    .number()
    .positive()
    .max(MAX_QUANTITY)
    .describe('A whole number, or for a weighed product its weight, with up to three decimals.'),
  options: z
    .array(z.object({ optionChoiceId: idSchema }))
    .max(5000)
    .nullish(),
  notes: typedNoteSchema.nullish(),
  unitPriceMinor: amountSchema
    .nullish()
    .describe('In place of the catalog’s. It needs the manager role.'),
  staffId: nameSchema
    .nullish()
    .describe(
      'Who performs it. For a service, it can be a team’s name, or left to whoever is free.',
    ),
  packageId: idSchema.nullish().describe('One of the customer’s packages, which pays for it.'),
  discounts: discountsSchema,
});
export type LineRequest = z.output<typeof lineRequestSchema>;

export const orderRequestSchema = z.object({
  fulfillmentType: z.enum(FULFILLMENT_TYPES),
  source: z.enum(ORDER_SOURCES),
  branchId: idSchema.nullish().describe('The main branch, by default.'),
  customerId: idSchema.nullish(),
  customerName: typedTextSchema.nullish(),
  customerPhone: shortTextSchema.nullish(),
  customerEmail: z.email().max(200).nullish(),
  items: z.array(lineRequestSchema).min(1).max(MAX_LINES),
  discounts: z
    .array(z.union([discountSchema, z.strictObject({ creditMinor: amountSchema.min(1) })]))
    .max(MAX_DISCOUNTS)
    .nullish()
    .describe(
      'creditMinor spends store credit. It is recorded as a payment, so it lowers what remains and not the tax.',
    ),
  feeIds: z
    .array(idSchema)
    .max(100)
    .nullish()
    .describe('Service charges, beyond the automatic ones.'),
  deliveryFeeMinor: amountSchema.nullish().describe('The store’s, by default.'),
  deliveryAddress: deliveryAddressRequestSchema.nullish(),
  billingAddress: keptIfValid(billingAddressRequestSchema),
  latitude: keptIfValid(coordinatesSchema.shape.latitude).describe('Kept together with longitude.'),
  longitude: keptIfValid(coordinatesSchema.shape.longitude),
  title: keptIfValid(typedTextSchema).describe('A short description.'),
  payments: z
    .array(paymentRequestSchema)
    .max(100)
    .nullish()
    .describe(
      'Taken with the order: if one fails, nothing is placed. It needs transactions:write.',
    ),
  table: typedTextSchema.nullish(),
  notes: typedNoteSchema.nullish(),
  merchantNote: typedNoteSchema.nullish(),
  customFields: customFieldsSchema.optional(),
  scheduledAt: instantSchema.nullish(),
  start: startSchema
    .nullish()
    .describe(
      'The same as scheduledAt, and with no offset it is on the store’s wall clock. An order with a service needs one of them.',
    ),
});
export type OrderRequest = z.output<typeof orderRequestSchema>;
