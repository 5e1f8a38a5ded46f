import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { internationalPhone } from '../../src-shared/customers/phone.ts';
import { creation, edit } from '../../src-shared/operations/intents.ts';
import { customersWithPhone, searchCustomers } from '../../src-store/customers/customers.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { findEntity, requireEntity, requireSettings } from '../../src-store/ledger/records.ts';
import type { Handlers } from '../commands/handler.ts';
import { commit } from '../core/commit.ts';
import { eraseTraces } from './erase.ts';

export const customerHandlers: Handlers<'customers'> = {
  'customers.search': ({ database }, query) => searchCustomers(database, query),

  'customers.get': ({ database }, { id }) => findEntity(database, 'customers', id),

  'customers.create': ({ database, staff }, fields) =>
    database.write(async (write) => {
      const id = write.environment.newId();
      const phone = await unusedPhone(write, id, fields.phone);
      await commit(write, staff, creation('customers', id, { ...fields, phone: phone ?? '' }));
      return id;
    }),

  'customers.update': ({ database, staff }, { id, ...fields }) =>
    database.write(async (write) => {
      const customer = await requireEntity(write, 'customers', id);
      const customValues = { ...customer.customValues, ...fields.customValues };
      const phone = await unusedPhone(write, id, fields.phone);
      await commit(
        write,
        staff,
        ...edit('customers', customer, { ...fields, phone, customValues }),
      );
      return null;
    }),

  'customers.erase': ({ database, staff }, { id }) =>
    database.write(async (write) => {
      await requireEntity(write, 'customers', id);
      await commit(write, staff, { type: 'customer.erase', entityId: id, payload: {} });
      await eraseTraces(write, await requireEntity(write, 'customers', id));
      return null;
    }),
};

async function unusedPhone(
  scope: StoreScope,
  customerId: string,
  typed: string | undefined,
): Promise<string | undefined> {
  if (!typed) return typed;

  const { country } = await requireSettings(scope);
  const phone = internationalPhone(typed, country);
  if (phone === null) throw new Refusal('bad_phone');

  const holders = await customersWithPhone(scope, phone);
  const other = holders.find((customer) => customer.id !== customerId);
  if (other) throw new Refusal('phone_taken', { name: other.name });
  return phone;
}
