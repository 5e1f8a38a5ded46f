import { z } from 'zod';
import { reasonSchema, typedNoteSchema, typedTextSchema } from '../contracts/typed-text.ts';
import { idSchema, shortTextSchema } from '../contracts/values.ts';
import { type Customer, customerSchema } from '../customers/customer.ts';
import { permissionToEdit } from '../operations/entities.ts';
import { action, returning } from './define.ts';

const customerFields = z
  .strictObject({
    name: reasonSchema,
    phone: shortTextSchema,
    email: z.union([z.literal(''), z.email().max(200)]),
    type: customerSchema.shape.type.unwrap(),
    address: typedTextSchema,
    city: typedTextSchema,
    taxNumber: shortTextSchema,
    note: typedNoteSchema,
    tags: z.array(reasonSchema).max(50),
    taxExempt: z.boolean(),
    blocked: z.boolean(),
    customValues: z.record(idSchema, typedNoteSchema),
  })
  .partial();

export const customerCommands = {
  'customers.search': returning<Customer[]>()(
    'sell',
    z.strictObject({
      search: shortTextSchema.default(''),
      limit: z.int().min(1).max(1000).default(100),
    }),
  ),
  'customers.get': returning<Customer | null>()('sell', z.strictObject({ id: idSchema })),
  'customers.create': returning<string>()(
    ({ blocked, taxExempt }) => (blocked || taxExempt ? 'trustCustomers' : 'editCustomers'),
    customerFields.required({ name: true }),
  ),
  /** The input holds only the fields that changed. */
  'customers.update': action(
    (input) => permissionToEdit('customers', Object.keys(input)),
    customerFields.extend({ id: idSchema }),
  ),
  'customers.erase': action('eraseCustomers', z.strictObject({ id: idSchema })),
};
