import { z } from 'zod';
import { typedNoteSchema } from '../../src-shared/contracts/typed-text.ts';
import { nameSchema, shortTextSchema } from '../../src-shared/contracts/values.ts';
import { type Customer, customerSchema } from '../../src-shared/customers/customer.ts';
import { internationalPhone } from '../../src-shared/customers/phone.ts';
import type { RecordFields } from '../../src-shared/operations/entities.ts';
import { countrySchema } from '../../src-shared/settings/settings.ts';
import { customerFieldsFrom, eraseCustomer } from '../../src-store/customers/actions.ts';
import { customersWithPhone } from '../../src-store/customers/customers.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { listRecords, requireSettings } from '../../src-store/ledger/records.ts';
import { wordConditions } from '../../src-store/ledger/search-text.ts';
import { type Call, patchOf, type Route, route } from '../api/route.ts';
import { readStamped, type Stamped } from '../api/stamped.ts';
import {
  customFieldsSchema,
  shownFieldsSchema,
  valuesById,
  valuesByName,
} from '../catalog/custom-fields.ts';
import { recordBase, recordResource, recordRoutes, recordShape } from '../catalog/record-routes.ts';
import { invalidField, worded } from '../http/failure.ts';

const { tags, taxExempt, blocked, type } = customerSchema.shape;
const customerInput = z.strictObject(
  patchOf({
    name: nameSchema.describe('Or firstName and lastName, which are joined.'),
    firstName: nameSchema.min(2).max(99),
    lastName: nameSchema.min(2).max(99),
    email: z.email().max(200).nullable(),
    phone: shortTextSchema.nullable(),
    phoneCountry: countrySchema.describe('For a number with no +. The store’s, by default.'),
    type,
    city: shortTextSchema.min(3).nullable(),
    address: shortTextSchema.min(3).nullable(),
    note: typedNoteSchema.nullable(),
    taxNumber: shortTextSchema.nullable().describe('15 digits, in Saudi Arabia.'),
    tags,
    taxExempt,
    blocked,
    customFields: customFieldsSchema,
  }),
);
type CustomerInput = z.output<typeof customerInput>;

const text = z.string().nullable();
const customerResourceSchema = z.object({
  ...recordShape,
  name: z.string(),
  email: text,
  phone: text,
  type,
  city: text,
  address: text,
  note: text,
  taxNumber: text,
  tags,
  taxExempt,
  blocked,
  isErased: z.boolean(),
  customFields: shownFieldsSchema,
});

export async function presentCustomers(
  scope: StoreScope,
  customers: Array<Stamped<'customers'>>,
): Promise<Array<z.output<typeof customerResourceSchema>>> {
  const fields = await listRecords(scope, 'customFields');
  return customers.map((customer) => ({
    ...recordBase(customer),
    name: customer.name,
    email: customer.email || null,
    phone: customer.phone || null,
    type: customer.type,
    city: customer.city || null,
    address: customer.address || null,
    note: customer.note || null,
    taxNumber: customer.taxNumber || null,
    tags: customer.tags,
    taxExempt: customer.taxExempt,
    blocked: customer.blocked,
    isErased: customer.isErased,
    customFields: valuesByName(fields, customer.customValues),
  }));
}

async function fieldsFrom(
  call: Call<unknown, CustomerInput>,
  present: Customer | null,
): Promise<Partial<RecordFields<'customers'>>> {
  const { firstName, lastName, phoneCountry, customFields, ...given } = call.body;
  const country = phoneCountry || (await requireSettings(call)).country;
  if (!firstName && (lastName || !(present || given.name)))
    throw invalidField(['firstName'], 'Required, unless name is given');
  if (country === 'SA' && given.taxNumber && !/^\d{15}$/.test(given.taxNumber))
    throw invalidField(['taxNumber'], 'Must be 15 digits');

  const fields = Object.fromEntries(
    Object.entries(given).map(([key, value]) => [key, value ?? '']),
  );
  const wanted = {
    ...fields,
    ...(firstName && { name: [firstName, lastName].filter(Boolean).join(' ') }),
    phoneCountry,
    customValues: await valuesById(call, 'customers', customFields, present?.customValues),
  };
  return worded(customerFieldsFrom(call, present, wanted), {
    bad_phone: () =>
      invalidField(['phone'], 'Not a whole phone number. Start it with +, or give phoneCountry'),
    phone_taken: () => invalidField(['phone'], 'Another customer has this number'),
  });
}

const byPhone = route({
  method: 'GET',
  path: '/customers/phone',
  summary: 'Find the customer with a phone number',
  scope: 'customers:read',
  query: z.object({ phone: nameSchema.describe('Write + as %2B.') }),
  reply: customerResourceSchema.nullable(),
  async handle(call) {
    const phone = internationalPhone(call.query.phone, (await requireSettings(call)).country);
    const ids = phone ? (await customersWithPhone(call, phone)).map(({ id }) => id) : [];
    return (await presentCustomers(call, await readStamped(call, 'customers', ids)))[0] ?? null;
  },
});

export const customerResource = recordResource({
  kind: 'customers',
  path: '/customers',
  noun: 'Customer',
  area: 'customers',
  reply: customerResourceSchema,
  present: presentCustomers,
  filters: patchOf({ name: shortTextSchema, phone: shortTextSchema, email: shortTextSchema }),
  where: (_row, { name, phone, email }) =>
    [name, phone, email].flatMap((words) => wordConditions(words ?? '')),
  sorts: { name: 'searchText' },
  writing: {
    create: customerInput,
    update: customerInput,
    fieldsFrom,
    beforeDeleting: eraseCustomer,
  },
});

export const customerRoutes: Route[] = [byPhone, ...recordRoutes(customerResource)];
