import type { z } from 'zod';
import type { CreditEntry } from '../accounts/account.ts';
import type { AuditEntry } from '../audit/audit.ts';
import { categorySchema, itemSchema, optionGroupSchema } from '../catalog/catalog.ts';
import { savedDiscountSchema, savedFeeSchema, taxSchema } from '../catalog/charges.ts';
import type { EntityBase } from '../contracts/entity.ts';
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
import { purchaseOrderSchema, stockTransferSchema, supplierSchema } from '../stock/documents.ts';
import type { StockEntry } from '../stock/stock.ts';
import { roomSchema } from '../tables/room.ts';
import type { Punch } from '../time-clock/punch.ts';

/** All that the rest of the code must know about one kind of record. */
interface RecordEntry<Schema extends z.ZodObject = z.ZodObject> {
  schema: Schema;
  /** What it takes to add, change or delete one. */
  permission: Permission;
  /** For a kind with fields that need more, or less: what an edit of exactly these fields takes. */
  permissionForFields?(names: readonly string[]): Permission | null;
  permissionToDelete?: Permission;
  /** Fields that are given once, or by the system, and that no edit may touch. */
  fixedFields: ReadonlyArray<keyof z.output<Schema> & string>;
  /** A store has few of them, so screens get them all from `catalog.menu` and edit them with `records.*`. */
  isOnMenu: boolean;
  /**
   * With "customer", webhooks can hear of customer.created, .updated and .deleted. An event holds
   * the record as the API shows it, so this is null for a kind that the API does not have.
   */
  eventName: string | null;
}

function entry<Schema extends z.ZodObject, const Entry extends RecordEntry<Schema>>(
  parts: Entry & { schema: Schema },
): Entry {
  return parts;
}

/** Records are what people edit, field by field. Tills pull the kinds in this order. */
export const RECORDS = {
  settings: entry({
    schema: settingsSchema,
    permission: 'editSettings',
    permissionForFields: (names: readonly string[]) => (names.includes('roles') ? 'own' : null),
    fixedFields: ['currency', 'isSetUp'],
    isOnMenu: false,
    eventName: null,
  }),
  branches: entry({
    schema: branchSchema,
    permission: 'editSettings',
    fixedFields: ['isMain'],
    isOnMenu: true,
    eventName: 'branch',
  }),
  paymentMethods: entry({
    schema: paymentMethodSchema,
    permission: 'editSettings',
    fixedFields: ['kind'],
    isOnMenu: true,
    eventName: 'payment_method',
  }),
  staff: entry({
    schema: staffSchema,
    permission: 'editStaff',
    permissionForFields: (names: readonly string[]) =>
      names.length > 0 && names.every((name) => name === 'schedule') ? 'editSchedules' : null,
    fixedFields: [],
    isOnMenu: false,
    eventName: 'staff',
  }),
  taxes: entry({
    schema: taxSchema,
    permission: 'editSettings',
    fixedFields: [],
    isOnMenu: true,
    eventName: 'tax',
  }),
  discounts: entry({
    schema: savedDiscountSchema,
    permission: 'editCatalog',
    fixedFields: [],
    isOnMenu: true,
    eventName: 'discount',
  }),
  fees: entry({
    schema: savedFeeSchema,
    permission: 'editSettings',
    fixedFields: [],
    isOnMenu: true,
    eventName: 'fee',
  }),
  customFields: entry({
    schema: customFieldSchema,
    permission: 'editSettings',
    fixedFields: [],
    isOnMenu: true,
    eventName: 'custom_field',
  }),
  categories: entry({
    schema: categorySchema,
    permission: 'editCatalog',
    fixedFields: [],
    isOnMenu: true,
    eventName: 'category',
  }),
  stations: entry({
    schema: stationSchema,
    permission: 'editCatalog',
    fixedFields: [],
    isOnMenu: true,
    eventName: null,
  }),
  rooms: entry({
    schema: roomSchema,
    permission: 'editCatalog',
    fixedFields: ['branchId'],
    isOnMenu: true,
    eventName: 'room',
  }),
  optionGroups: entry({
    schema: optionGroupSchema,
    permission: 'editCatalog',
    fixedFields: [],
    isOnMenu: true,
    eventName: 'option_group',
  }),
  items: entry({
    schema: itemSchema,
    permission: 'editCatalog',
    permissionForFields: (names: readonly string[]) => (names.join() === 'soldOut' ? 'sell' : null),
    fixedFields: [],
    isOnMenu: false,
    eventName: 'item',
  }),
  suppliers: entry({
    schema: supplierSchema,
    permission: 'editStock',
    fixedFields: [],
    isOnMenu: true,
    eventName: 'supplier',
  }),
  purchaseOrders: entry({
    schema: purchaseOrderSchema,
    permission: 'editStock',
    fixedFields: ['name', 'supplierId', 'branchId', 'orderedAt'],
    isOnMenu: false,
    eventName: 'purchase_order',
  }),
  stockTransfers: entry({
    schema: stockTransferSchema,
    permission: 'editStock',
    fixedFields: ['name', 'fromBranchId', 'toBranchId', 'sentAt', 'lines'],
    isOnMenu: false,
    eventName: 'stock_transfer',
  }),
  customers: entry({
    schema: customerSchema,
    permission: 'editCustomers',
    permissionForFields: (names: readonly string[]) =>
      names.includes('blocked') || names.includes('taxExempt') ? 'trustCustomers' : null,
    permissionToDelete: 'eraseCustomers',
    fixedFields: ['isErased', 'mergedIds'],
    isOnMenu: false,
    eventName: 'customer',
  }),
};
type Records = typeof RECORDS;
export type RecordKind = keyof Records;
export type RecordSchema<Kind extends RecordKind> = Records[Kind]['schema'];
export type RecordFields<Kind extends RecordKind> = z.output<RecordSchema<Kind>>;
export const RECORD_KINDS = Object.keys(RECORDS) as RecordKind[];

export type MenuKind = {
  [Kind in RecordKind]: Records[Kind]['isOnMenu'] extends true ? Kind : never;
}[RecordKind];
export const MENU_KINDS = RECORD_KINDS.filter((kind) => RECORDS[kind].isOnMenu) as MenuKind[];

/** History is what has happened. It only ever grows. */
interface History {
  shifts: Shift;
  stockEntries: StockEntry;
  creditEntries: CreditEntry;
  punches: Punch;
  orders: Order;
  auditEntries: AuditEntry;
}
export type EntityKind = RecordKind | keyof History;

/** In the order that a till pulls them: what it needs in order to sell comes before history. */
export const ENTITY_KINDS: readonly EntityKind[] = [
  ...RECORD_KINDS,
  'shifts',
  'stockEntries',
  'creditEntries',
  'punches',
  'orders',
  'auditEntries',
];

export type Entities = { [Kind in RecordKind]: RecordFields<Kind> & EntityBase } & {
  [Kind in keyof History]: History[Kind] & EntityBase;
};
export type Entity = Entities[EntityKind];

export interface EntityRef {
  kind: EntityKind;
  id: string;
}

export function isRecordKind(kind: EntityKind): kind is RecordKind {
  return Object.hasOwn(RECORDS, kind);
}

export function fieldsOf<Kind extends RecordKind>(record: Entities[Kind]): RecordFields<Kind> {
  const { id: _id, deleted: _deleted, mergedInto: _mergedInto, ...fields }: EntityBase = record;
  return fields as RecordFields<Kind>;
}

export function permissionToEdit(kind: RecordKind, fieldNames: readonly string[]): Permission {
  const { permission, permissionForFields }: RecordEntry = RECORDS[kind];
  return permissionForFields?.(fieldNames) ?? permission;
}

export function permissionToDelete(kind: RecordKind): Permission {
  const { permission, permissionToDelete: stricter }: RecordEntry = RECORDS[kind];
  return stricter ?? permission;
}
