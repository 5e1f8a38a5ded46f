import type { Customer } from '../../../src-shared/customers/customer.ts';
import type { ImportField } from '../../../src-shared/import/import.ts';
import { customNameOf } from '../custom-values.ts';
import { returnedRowReader } from '../fingerprint.ts';
import { Table } from '../table.ts';
import type { ParsedCustomer } from './read-customers.ts';

/** An export that comes back to its own store changes only what was edited in the file. */
export function onlyCustomerEdits(
  table: Table,
  read: readonly ParsedCustomer[],
  stored: readonly Customer[],
): ParsedCustomer[] {
  const byId = new Map(stored.map((customer) => [customer.id, customer]));
  const readReturned = returnedRowReader(table);
  const firstRows = new Map<string, number>();
  return read.flatMap((parsed) => {
    const { origin, customValues = {}, ...given } = parsed;
    const { row, id = '', cells } = origin;
    const other = firstRows.get(id);
    if (other) table.notes.ask(null, 'repeatedId', { row, text: parsed.name, other, id });
    else if (id) firstRows.set(id, row);
    const customer = byId.get(id);
    const returned = customer && cells && readReturned({ number: row, cells });
    if (!customer || !returned) return parsed;
    if (customer.isErased) {
      table.notes.warn('deletedSince', { row, text: parsed.name });
      return [];
    }
    const edits = Object.entries(given).filter(([property]) =>
      returned.isEdited(property === 'type' ? 'customerType' : (property as ImportField)),
    );
    const editedNames = returned.editedColumns.map((column) => customNameOf(table.header(column)));
    const values = Object.entries(customValues).filter(([name]) => editedNames.includes(name));
    return {
      origin,
      name: customer.name,
      ...Object.fromEntries(edits),
      customValues: Object.fromEntries(values),
    };
  });
}
