import {
  createCustomer,
  eraseCustomer,
  updateCustomer,
} from '../../src-store/customers/actions.ts';
import { searchCustomers } from '../../src-store/customers/customers.ts';
import { findEntity, requireEntity } from '../../src-store/ledger/records.ts';
import { act, type Handlers, running } from './handler.ts';
import { eraseTraces } from '../customers/erase.ts';

export const customerHandlers: Handlers<'customers'> = {
  'customers.search': ({ database }, query) => searchCustomers(database, query),

  'customers.get': ({ database }, { id }) => findEntity(database, 'customers', id),

  'customers.create': (command, fields) =>
    act(command, (context) => createCustomer(context, fields)),

  'customers.update': running(updateCustomer),

  'customers.erase': running(async (context, { id }) => {
    await eraseCustomer(context, { id });
    await eraseTraces(context, await requireEntity(context, 'customers', id));
  }),
};
