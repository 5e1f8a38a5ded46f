import type { z } from 'zod';
import type { CreditEntry } from '../accounts/account.ts';
import type { AuditEntry } from '../audit/audit.ts';
import { categorySchema, itemSchema, optionGroupSchema } from '../catalog/catalog.ts';
import { savedDiscountSchema, savedFeeSchema, taxSchema } from '../catalog/charges.ts';
import { customerSchema } from '../customers/customer.ts';
import { stationSchema } from '../kitchen/station.ts';
import type { Order } from '../orders/order.ts';
import {
  branchSchema,
  customFieldSchema,
  paymentMethodSchema,
  settingsSchema,
} from '../settings/settings.ts';
import type { Shift } from '../shifts/shift.ts';
import type { Permission } from '../staff/permissions.ts';
import { staffSchema } from '../staff/staff.ts';
import type { StockEntry } from '../stock/stock.ts';

/** Records are the things that people edit, field by field. History only ever grows. */
export const RECORD_SCHEMAS = {
  settings: settingsSchema,
  branches: branchSchema,
  paymentMethods: paymentMethodSchema,
  staff: staffSchema,
  taxes: taxSchema,
  discounts: savedDiscountSchema,
  fees: savedFeeSchema,
  customFields: customFieldSchema,
  categories: categorySchema,
  stations: stationSchema,
  optionGroups: optionGroupSchema,
  items: itemSchema,
  customers: customerSchema,
};

export type RecordKind = keyof typeof RECORD_SCHEMAS;
interface History {
  shifts: Shift;
  stockEntries: StockEntry;
  creditEntries: CreditEntry;
  orders: Order;
  auditEntries: AuditEntry;
}
export type EntityKind = RecordKind | keyof History;

export const RECORD_KINDS = Object.keys(RECORD_SCHEMAS) as RecordKind[];

/** In the order that a till pulls them: what it needs in order to sell comes before history. */
export const ENTITY_KINDS: readonly EntityKind[] = [
  ...RECORD_KINDS,
  'shifts',
  'stockEntries',
  'creditEntries',
  'orders',
  'auditEntries',
];

export const EDIT_PERMISSIONS: Readonly<Record<RecordKind, Permission>> = {
  settings: 'editSettings',
  branches: 'editSettings',
  paymentMethods: 'editSettings',
  staff: 'editStaff',
  taxes: 'editSettings',
  discounts: 'editCatalog',
  fees: 'editSettings',
  customFields: 'editSettings',
  categories: 'editCatalog',
  stations: 'editCatalog',
  optionGroups: 'editCatalog',
  items: 'editCatalog',
  customers: 'editCustomers',
};

export interface EntityBase {
  id: string;
  deleted?: true;
  /** On a deleted record: the record that turned out to be the same one. */
  mergedInto?: string;
}

export type RecordFields<Kind extends RecordKind> = z.output<(typeof RECORD_SCHEMAS)[Kind]>;

export type Entities = { [Kind in RecordKind]: RecordFields<Kind> & EntityBase } & {
  [Kind in keyof History]: History[Kind] & EntityBase;
};
export type Entity = Entities[EntityKind];

export type Settings = Entities['settings'];
export type Staff = Entities['staff'];
export type Tax = Entities['taxes'];
export type Station = Entities['stations'];
export type SavedDiscount = Entities['discounts'];
export type SavedFee = Entities['fees'];
export type CustomField = Entities['customFields'];
export type Branch = Entities['branches'];
export type PaymentMethod = Entities['paymentMethods'];
export type Category = Entities['categories'];
export type OptionGroup = Entities['optionGroups'];
export type Item = Entities['items'];
export type Customer = Entities['customers'];

export interface EntityRef {
  kind: EntityKind;
  id: string;
}

export function fieldsOf<Kind extends RecordKind>(record: Entities[Kind]): RecordFields<Kind> {
  const { id: _id, deleted: _deleted, mergedInto: _mergedInto, ...fields }: EntityBase = record;
  return fields as RecordFields<Kind>;
}
