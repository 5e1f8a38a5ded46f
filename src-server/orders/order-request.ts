import { z } from 'zod';
import { typedNoteSchema, typedTextSchema } from '../../src-shared/contracts/typed-text.ts';
import { idSchema, nameSchema, shortTextSchema } from '../../src-shared/contracts/values.ts';
import { MAX_QUANTITY } from '../../src-shared/orders/cart.ts';
import { MAX_LINES } from '../../src-shared/orders/line.ts';
import { FULFILLMENT_TYPES, ORDER_SOURCES } from '../../src-shared/orders/order.ts';

const optional = <Schema extends z.ZodType>(schema: Schema): z.ZodOptional<z.ZodNullable<Schema>> =>
  schema.nullish();

export const orderRequestSchema = z
  .object({
    fulfillmentType: z.enum(FULFILLMENT_TYPES),
    source: z.enum(ORDER_SOURCES),
    branchId: optional(idSchema),
    customerId: optional(idSchema),
    customerName: optional(typedTextSchema),
    customerPhone: optional(shortTextSchema),
    customerEmail: optional(z.email().max(200)),
    items: z
      .array(
        z.object({
          productId: idSchema,
          variantId: optional(idSchema),
          quantity: z.int().min(1).max(MAX_QUANTITY),
          options: optional(z.array(z.object({ optionChoiceId: idSchema })).max(5000)),
          notes: optional(typedNoteSchema),
        }),
      )
      .min(1)
      .max(MAX_LINES),
    deliveryAddress: optional(
      z.object({
        street: nameSchema,
        zipcode: shortTextSchema.default(''),
        city: shortTextSchema.default(''),
        country: shortTextSchema.optional(),
      }),
    ),
    notes: optional(typedNoteSchema),
    scheduledAt: optional(z.iso.datetime({ offset: true })),
  })
  .refine((order) => order.fulfillmentType !== 'DELIVERY' || order.deliveryAddress, {
    path: ['deliveryAddress'],
    message: 'Required for DELIVERY fulfillment type',
  });
export type OrderRequest = z.output<typeof orderRequestSchema>;

/** Fails a request in the same way as its schema does. */
export function invalidField(path: Array<string | number>, message: string): z.ZodError {
  return new z.ZodRealError([{ code: 'custom', path, message, input: undefined }]);
}
