import { z } from 'zod';
import { idSchema, nameSchema, noteSchema, shortTextSchema } from '../contracts/values.ts';
import {
  type Category,
  type Customer,
  EDIT_PERMISSIONS,
  type Item,
  type OptionGroup,
  type Tax,
} from '../operations/entities.ts';
import { fieldChangesSchema } from '../operations/field-changes.ts';
import type { Permission } from '../staff/permissions.ts';
import { action, NO_INPUT, returning } from './define.ts';

/** The small parts of the catalog, which a screen holds whole. Items are searched instead. */
export interface Menu {
  categories: Category[];
  optionGroups: OptionGroup[];
  taxes: Tax[];
}

/** Staff and customers have commands of their own, since their input is not what is stored. */
const listedKind = z.enum(['items', 'categories', 'optionGroups', 'taxes']);
const editedKind = z.enum([...listedKind.options, 'settings']);
export type ListedKind = z.output<typeof listedKind>;

function editPermission(input: { kind: z.output<typeof editedKind> }): Permission {
  return EDIT_PERMISSIONS[input.kind];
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
      limit,
    }),
  ),
  'catalog.item': returning<Item | null>()('sell', z.strictObject({ itemId: idSchema })),
  'records.create': returning<string>()(
    editPermission,
    z.strictObject({ kind: listedKind, fields: z.record(z.string(), z.unknown()) }),
  ),
  'records.update': action(
    editPermission,
    z.strictObject({ kind: editedKind, id: idSchema, changes: fieldChangesSchema }),
  ),
  'records.delete': action(editPermission, z.strictObject({ kind: listedKind, id: idSchema })),
};

const customerFields = z.strictObject({
  name: nameSchema,
  phone: shortTextSchema.optional(),
  email: z.union([z.literal(''), z.email().max(200)], 'must be an email address').optional(),
  note: noteSchema.optional(),
});

export const customerCommands = {
  'customers.search': returning<Customer[]>()('sell', z.strictObject({ search, limit })),
  'customers.create': returning<string>()('editCustomers', customerFields),
  /** Carries only what changed. */
  'customers.update': action('editCustomers', customerFields.partial().extend({ id: idSchema })),
};
