import { z } from 'zod';
import type { ScanMatch } from '../carts/item-pick.ts';
import type { Item } from '../catalog/catalog.ts';
import { idSchema, nameSchema, shortTextSchema } from '../contracts/values.ts';
import {
  type Entities,
  MENU_KINDS,
  type MenuKind,
  permissionToEdit,
  RECORDS,
} from '../operations/entities.ts';
import { type FieldChange, fieldChangesSchema } from '../operations/field-changes.ts';
import type { Permission } from '../staff/permissions.ts';
import { action, NO_INPUT, returning } from './define.ts';

/** The small parts of the catalog, which a screen loads in full. Items are searched instead. */
export type Menu = { [Kind in MenuKind]: Array<Entities[Kind]> };

export const scannedCodesSchema = z.array(nameSchema).min(1).max(2);

export type Scan =
  | { found: 'items'; matches: ScanMatch[] }
  | { found: 'order'; number: string }
  | { found: 'discount'; code: string };

/** Staff and customers have commands of their own, since their input is not what is stored. */
const listedKind = z.enum(['items' as const, ...MENU_KINDS]);
const editedKind = z.enum([...listedKind.options, 'settings']);
export type ListedKind = z.output<typeof listedKind>;

function editPermission(input: { kind: z.output<typeof editedKind> }): Permission {
  return RECORDS[input.kind].permission;
}

function updatePermission(input: {
  kind: z.output<typeof editedKind>;
  changes: FieldChange[];
}): Permission {
  const fieldNames = input.changes.map(({ path }) => path[0] ?? '');
  return permissionToEdit(input.kind, fieldNames);
}

const search = shortTextSchema.default('');
const limit = z.int().min(1).max(5000).default(100);

export const recordCommands = {
  'catalog.menu': returning<Menu>()('sell', NO_INPUT),
  'catalog.items': returning<Item[]>()(
    'sell',
    z.strictObject({
      search,
      categoryId: idSchema.nullable().default(null),
      includeInactive: z.boolean().default(false),
      onlyStocked: z.boolean().default(false),
      onlyServices: z.boolean().default(false),
      limit,
    }),
  ),
  'catalog.item': returning<Item | null>()('sell', z.strictObject({ itemId: idSchema })),
  /**
   * Each code is one way to read the same keystrokes. The first code that matches something is
   * used.
   */
  'catalog.scan': returning<Scan>()('sell', z.strictObject({ codes: scannedCodesSchema })),
  'catalog.setSoldOut': action(
    'sell',
    z.strictObject({ itemId: idSchema, isSoldOut: z.boolean() }),
  ),
  /** Counts how many of a dish are left, and shows that on its tile from now on. */
  'catalog.setLeft': action(
    'editStock',
    z.strictObject({ itemId: idSchema, count: z.int().min(0).max(999) }),
  ),
  'records.create': returning<string>()(
    editPermission,
    z.strictObject({ kind: listedKind, fields: z.record(z.string(), z.unknown()) }),
  ),
  'records.update': action(
    updatePermission,
    z.strictObject({ kind: editedKind, id: idSchema, changes: fieldChangesSchema }),
  ),
  'records.delete': action(editPermission, z.strictObject({ kind: listedKind, id: idSchema })),
};
