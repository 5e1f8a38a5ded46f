import type { Customer } from '../../../src-shared/customers/customer.ts';
import { creation, edit } from '../../../src-shared/operations/intents.ts';
import type { CustomField } from '../../../src-shared/settings/settings.ts';
import { newId } from '../../ledger/new-id.ts';
import { mergedCustomValues } from '../custom-values.ts';
import { alikeIn, matchUp } from '../matching.ts';
import { Notes } from '../notes.ts';
import { Plan } from '../plan.ts';
import type { ParsedCustomer } from './read-customers.ts';

type Contact = Pick<ParsedCustomer, 'name' | 'phone' | 'email'>;

/** Namesakes are different people if their numbers or addresses differ. */
function contactsAgree(row: Contact, customer: Contact): boolean {
  const differ = (given = '', held = ''): boolean =>
    given !== '' && held !== '' && given.toLowerCase() !== held.toLowerCase();
  return !differ(row.phone, customer.phone) && !differ(row.email, customer.email);
}

export function planCustomers(
  rows: readonly ParsedCustomer[],
  stored: readonly Customer[],
  customFields: readonly CustomField[],
  notes: Notes,
): Plan {
  const plan = new Plan();
  const customers = stored.filter(({ isErased }) => !isErased);
  const holders = new Map(customers.map((customer) => [customer.phone, customer]));
  const matches = matchUp<ParsedCustomer, Customer>(rows, customers, [
    { incoming: ({ origin }) => [origin.id], stored: ({ id }) => [id] },
    alikeIn<Contact>(({ phone }) => [phone]),
    // A family can share one address.
    {
      ...alikeIn<Contact>(({ email }) => [email?.toLowerCase()]),
      allows: (row, customer) => row.name === customer.name || contactsAgree(row, customer),
    },
    { ...alikeIn<Contact>(({ name }) => [name.toLowerCase()]), allows: contactsAgree },
  ]);
  for (const row of rows) {
    const { origin, ...given } = row;
    const customer = matches.get(row);
    given.customValues = mergedCustomValues(row, customer?.customValues, customFields, notes);
    const holder = given.phone ? holders.get(given.phone) : undefined;
    if (holder && holder !== customer) {
      notes.warn('takenPhone', { row: origin.row, text: holder.phone, name: holder.name });
      given.phone = undefined;
    }
    if (
      customer &&
      customer.id !== origin.id &&
      customer.name.toLowerCase() !== row.name.toLowerCase()
    )
      notes.warn('renamedCustomer', { row: origin.row, text: row.name, name: customer.name });
    // A blank cell does not erase a detail that the customer already has.
    const filled = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== ''));
    plan.count(
      customer ? edit('customers', customer, filled) : [creation('customers', newId(), given)],
    );
  }
  return plan;
}
