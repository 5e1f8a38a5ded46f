import { z } from 'zod';
import { holdsCardNumber } from '../../../src-shared/contracts/typed-text.ts';
import { type Customer, customerSchema } from '../../../src-shared/customers/customer.ts';
import { internationalPhone } from '../../../src-shared/customers/phone.ts';
import type { ImportField } from '../../../src-shared/import/import.ts';
import { customValuesIn } from '../custom-values.ts';
import { cutTo, MAX_LIST_ENTRIES, textOf } from '../files/sheet.ts';
import { BadRow } from '../notes.ts';
import { type Row, Table } from '../table.ts';

const emailSchema = z.email();

export interface ParsedCustomer extends Partial<
  Pick<
    Customer,
    | 'phone'
    | 'email'
    | 'type'
    | 'address'
    | 'city'
    | 'taxNumber'
    | 'note'
    | 'tags'
    | 'taxExempt'
    | 'blocked'
  >
> {
  /** The cells are kept for a file that has fingerprints. */
  origin: { row: number; id?: string; cells?: Row['cells'] };
  name: string;
  /** By the name of the field. */
  customValues?: Record<string, string>;
}

const MAX_NOTE_LENGTH = 1000;
const MAX_TAGS = 50;

/** A spreadsheet drops the plus sign of a number that it takes for a sum. */
function phoneOf(text: string, country: string): string | null {
  if (/e\+/i.test(text)) return null;
  return (
    internationalPhone(text, country) ??
    (/^[1-9]\d{9,14}$/.test(text) ? internationalPhone(`+${text}`, country) : null)
  );
}

function withoutCardNumbers(table: Table, row: Row): ParsedCustomer['customValues'] {
  const columns = table.columnsOf('customValue').filter((column) => {
    if (!holdsCardNumber(textOf(row.cells[column]))) return true;
    table.notes.warn('cardNumber', { row: row.number, column: table.header(column) });
    return false;
  });
  return customValuesIn(table, row, columns);
}

/** A customer has one number, which is the first that the row gives. */
function noteOtherPhones(table: Table, row: Row): void {
  const used = table.text(row, 'phone');
  for (const column of table.columnsOf('phone')) {
    const text = textOf(row.cells[column]);
    if (text && text !== used)
      table.notes.warnOnce('otherPhone', { row: row.number, column: table.header(column) });
  }
}

function customerIn(table: Table, row: Row, country: string): ParsedCustomer {
  const { notes } = table;
  const text = (field: ImportField): string | undefined => {
    const value = field === 'note' ? table.text(row, field) : table.shortText(row, field);
    if (!value || field === 'taxNumber' || field === 'phone' || !holdsCardNumber(value))
      return value;
    notes.warn('cardNumber', {
      row: row.number,
      column: table.header(table.columnIn(row, field) ?? 0),
    });
    return undefined;
  };
  const [typedPhone, typedEmail, company] = [text('phone'), text('email'), text('company')];
  const phone = typedPhone && phoneOf(typedPhone, country);
  const email = typedEmail && (emailSchema.safeParse(typedEmail).success ? typedEmail : null);
  const unusable = [phone === null && typedPhone, email === null && typedEmail].filter(
    (value) => typeof value === 'string',
  );
  const kept = unusable.filter((value) => !holdsCardNumber(value));
  for (const value of kept) notes.warn('badContact', { row: row.number, text: value });

  // Beside a first or a last name, "Name" is either the other half or all of it.
  const [first, plain = '', last] = [text('firstName'), text('name'), text('lastName')];
  const halves = [first, last].filter((half) => half && !plain.includes(half));
  const person = (
    halves.length === 2
      ? halves
      : [halves.includes(first) && first, plain, halves.includes(last) && last]
  )
    .filter(Boolean)
    .join(' ');
  const name = table.fitted(row, person || company || email || phone || '');
  if (!name) throw new BadRow('noName');
  const noteLines = [text('note'), person && company, ...kept].filter(Boolean);
  const type = text('customerType') ?? (company && !person ? 'company' : undefined);
  const tags = table
    .listText(row, 'tags')
    ?.split(/[,;\n]/, MAX_LIST_ENTRIES)
    .map((tag) => table.fitted(row, tag.trim()));
  return {
    origin: {
      row: row.number,
      id: text('id') || undefined,
      cells: table.has('fingerprint') ? row.cells : undefined,
    },
    name,
    phone: phone ?? undefined,
    email: email ?? undefined,
    type: type ? customerSchema.shape.type.safeParse(type.toLowerCase()).data : undefined,
    address: text('address'),
    city: text('city'),
    taxNumber: text('taxNumber'),
    note: cutTo(MAX_NOTE_LENGTH, noteLines.join('\n')).trim() || undefined,
    tags: tags && [...new Set(tags)].filter(Boolean).slice(0, MAX_TAGS),
    taxExempt: table.flag(row, 'taxExempt'),
    blocked: table.flag(row, 'blocked'),
    customValues: withoutCardNumbers(table, row),
  };
}

export function readCustomers(table: Table, country: string): ParsedCustomer[] {
  const customers: ParsedCustomer[] = [];
  const rowsByPhone = new Map<string, number>();
  table.forEachRow((row) => {
    const customer = customerIn(table, row, country);
    noteOtherPhones(table, row);
    // A store has one customer for each number, so a second with the same one comes in without it.
    const other = rowsByPhone.get(customer.phone ?? '');
    if (other) {
      table.notes.warn('repeatedPhone', { row: row.number, text: customer.phone ?? '', other });
      customer.phone = undefined;
    }
    if (customer.phone) rowsByPhone.set(customer.phone, row.number);
    customers.push(customer);
  });
  return customers;
}
