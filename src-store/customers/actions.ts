import { withoutUndefined } from '../../src-shared/contracts/given-fields.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import type { Customer } from '../../src-shared/customers/customer.ts';
import { internationalPhone } from '../../src-shared/customers/phone.ts';
import type { RecordFields } from '../../src-shared/operations/entities.ts';
import { edit } from '../../src-shared/operations/intents.ts';
import type { OrderDetails } from '../../src-shared/orders/order.ts';
import { createRecord } from '../catalog/actions.ts';
import type { StoreScope } from '../database/tables.ts';
import type { ActionContext } from '../ledger/action.ts';
import { requireEntity, requireSettings } from '../ledger/records.ts';
import { customersWithPhone } from './customers.ts';

type CustomerFields = Partial<RecordFields<'customers'>>;

/** The number in its international form, once it is known that no other customer has it. */
async function freePhone(
  scope: StoreScope,
  customerId: string,
  typed: string,
  country: string | undefined,
): Promise<string> {
  const phone = internationalPhone(typed, country || (await requireSettings(scope)).country);
  if (phone === null) throw new Refusal('bad_phone');
  const holders = await customersWithPhone(scope, phone);
  const other = holders.find((customer) => customer.id !== customerId);
  if (other) throw new Refusal('phone_taken', { name: other.name });
  return phone;
}

/** The fields to store for a new or a changed customer. `phoneCountry` is the store's, by default. */
export async function customerFieldsFrom(
  scope: StoreScope,
  present: Customer | null,
  { phoneCountry, ...given }: CustomerFields & { phoneCountry?: string },
): Promise<CustomerFields> {
  if (present?.isErased) throw new Refusal('customer_erased');
  const phone =
    given.phone && (await freePhone(scope, present?.id ?? '', given.phone, phoneCountry));
  const customValues = { ...present?.customValues, ...given.customValues };
  return withoutUndefined({ ...given, phone, customValues });
}

export async function createCustomer(
  context: ActionContext,
  given: CustomerFields,
): Promise<string> {
  return createRecord(context, 'customers', await customerFieldsFrom(context, null, given));
}

export async function updateCustomer(
  context: ActionContext,
  { id, ...given }: CustomerFields & { id: string },
): Promise<void> {
  const customer = await requireEntity(context, 'customers', id);
  const fields = await customerFieldsFrom(context, customer, given);
  await context.apply(...edit('customers', customer, fields));
}

export async function eraseCustomer(context: ActionContext, { id }: { id: string }): Promise<void> {
  await requireEntity(context, 'customers', id);
  await context.apply({ type: 'customer.erase', entityId: id, payload: {} });
}

/** Returns the customer details that an order stores. Erased and blocked customers are refused. */
export async function customerForOrder(
  scope: StoreScope,
  customerId: string,
): Promise<NonNullable<OrderDetails['customer']>> {
  const customer = await requireEntity(scope, 'customers', customerId);
  const { id, name, phone, email, taxExempt } = customer;
  if (customer.isErased) throw new Refusal('record_not_found');
  if (customer.blocked) throw new Refusal('customer_blocked', { name });
  return { id, name, phone, email, taxExempt };
}
