import { z } from 'zod';
import {
  categorySchema,
  isCategoryOnSale,
  optionGroupSchema,
} from '../../src-shared/catalog/catalog.ts';
import {
  savedDiscountSchema,
  savedFeeSchema,
  taxSchema,
} from '../../src-shared/catalog/charges.ts';
import { idSchema, nameSchema, noteSchema } from '../../src-shared/contracts/values.ts';
import {
  fieldsOf,
  type RecordFields,
  type RecordKind,
} from '../../src-shared/operations/entities.ts';
import { hasChoices } from '../../src-shared/settings/field-choices.ts';
import {
  branchSchema,
  customFieldSchema,
  paymentMethodSchema,
} from '../../src-shared/settings/settings.ts';
import { supplierSchema } from '../../src-shared/stock/documents.ts';
import { roomSchema } from '../../src-shared/tables/room.ts';
import { patchOf, type Route } from '../api/route.ts';
import { invalidField } from '../http/failure.ts';
import { contactInputShape, shownContacts, shownContactShape } from './contacts.ts';
import {
  type AnyResource,
  recordBase,
  type RecordResource,
  recordResource,
  recordRoutes,
  recordShape,
} from './record-routes.ts';

type Naming<Kind extends RecordKind> = Pick<
  RecordResource<Kind>,
  'kind' | 'path' | 'noun' | 'area'
>;

/** For a record whose requests name the fields just as they are stored. */
function writingAsGiven<Kind extends RecordKind>(
  input: z.ZodObject,
): NonNullable<RecordResource<Kind>['writing']> {
  return {
    create: input,
    update: z.strictObject(patchOf(input.shape)),
    fieldsFrom: async ({ body }) => body as Partial<RecordFields<Kind>>,
  };
}

/** A record that the API shows just as it is stored. */
function asStored<Kind extends RecordKind>(
  naming: Naming<Kind>,
  stored: z.ZodObject,
): RecordResource<Kind> {
  return {
    ...naming,
    reply: z.object({ ...recordShape, ...stored.shape }),
    present: async (_scope, records) =>
      records.map((record) => ({ ...fieldsOf(record), ...recordBase(record) })),
    writing: writingAsGiven(stored),
  };
}

/**
 * A discount or a fee is either a percentage or an amount, depending on which field the request
 * gives.
 */
function measured<Kind extends 'discounts' | 'fees'>(
  naming: Naming<Kind>,
  stored: z.ZodObject,
): RecordResource<Kind> {
  const update = z.strictObject(patchOf(stored.shape));
  const measureOf = (body: object): object =>
    'percent' in body === 'amountMinor' in body ? {} : { isPercent: 'percent' in body };
  return {
    ...asStored(naming, stored),
    writing: {
      create: update.extend({ name: nameSchema }),
      update,
      fieldsFrom: async ({ body }) =>
        ({ ...measureOf(body), ...body }) as Partial<RecordFields<Kind>>,
    },
  };
}

const choiceSchema = optionGroupSchema.shape.choices.element.extend({ id: idSchema.optional() });
const groupInput = optionGroupSchema.extend({ choices: z.array(choiceSchema).max(100) });
const groupPatch = z.strictObject(patchOf(groupInput.shape));

const optionGroups = recordResource({
  ...asStored(
    { kind: 'optionGroups', path: '/option-groups', noun: 'Option group', area: 'items' },
    optionGroupSchema,
  ),
  writing: {
    create: groupInput as z.ZodType<z.output<typeof groupPatch>>,
    update: groupPatch,
    async fieldsFrom({ body, context }, present) {
      // Orders refer to a choice by its id alone, so ids must be unique across groups. A new choice
      // therefore gets a new id, whatever id the request sent.
      const idFor = (wanted?: string): string =>
        present?.choices.find(({ id }) => id === wanted)?.id ?? context.newId();
      return {
        ...body,
        choices: body.choices?.map((choice) => ({ ...choice, id: idFor(choice.id) })),
      };
    },
  },
});

const { kind: methodType, ...methodShape } = paymentMethodSchema.shape;
const methodPatch = z.strictObject(patchOf({ ...methodShape, type: methodType }));

const paymentMethods = recordResource({
  kind: 'paymentMethods',
  path: '/payment-methods',
  noun: 'Payment method',
  area: 'payment_methods',
  reply: z.object({ ...recordShape, ...methodShape, type: methodType }),
  present: async (_scope, methods) =>
    methods.map((method) => ({
      ...recordBase(method),
      name: method.name,
      type: method.kind,
      needsReference: method.needsReference,
      active: method.active,
    })),
  writing: {
    create: methodPatch.required({ name: true }) as z.ZodType<z.output<typeof methodPatch>>,
    update: methodPatch.omit({ type: true }) as z.ZodType<z.output<typeof methodPatch>>,
    fieldsFrom: async ({ body: { type = 'other', ...fields } }, present) => ({
      ...fields,
      kind: present?.kind ?? type,
    }),
  },
});

const categoryInput = categorySchema.extend({ description: noteSchema.nullish() });

const categories = recordResource({
  kind: 'categories',
  path: '/categories',
  noun: 'Category',
  area: 'items',
  reply: z.object({
    ...recordShape,
    ...categorySchema.shape,
    description: z.string().nullable(),
    active: z.boolean().describe('False takes all of the category’s items off sale.'),
  }),
  present: async (_scope, records) =>
    records.map((category) => ({
      ...fieldsOf<'categories'>(category),
      ...recordBase(category),
      description: category.description || null,
      active: isCategoryOnSale(category),
    })),
  hasSortOrder: true,
  writing: {
    ...writingAsGiven<'categories'>(categoryInput),
    unused: { description: '', active: true },
  },
});

const branches = recordResource({
  kind: 'branches',
  path: '/branches',
  noun: 'Branch',
  area: 'branches',
  reply: z.object({ ...recordShape, ...branchSchema.shape, ...shownContactShape }),
  present: async (_scope, records) =>
    records.map((branch) => ({
      ...fieldsOf<'branches'>(branch),
      ...recordBase(branch),
      ...shownContacts(branch),
    })),
  writing: {
    ...writingAsGiven<'branches'>(branchSchema.omit({ isMain: true }).extend(contactInputShape)),
    unused: { phone: '', email: '' },
  },
});

const customFields = recordResource({
  kind: 'customFields',
  path: '/custom-fields',
  noun: 'Custom field',
  area: 'items',
  reply: z.object({ ...recordShape, ...customFieldSchema.required().shape }),
  present: async (_scope, records) =>
    records.map((field) => ({
      ...fieldsOf<'customFields'>(field),
      ...recordBase(field),
      type: field.type ?? 'text',
      choices: field.choices ?? [],
    })),
  writing: {
    ...writingAsGiven<'customFields'>(customFieldSchema),
    unused: { type: 'text', choices: [] },
    async fieldsFrom({ body }, present) {
      const given: Partial<RecordFields<'customFields'>> = body;
      const type = given.type ?? present?.type;
      if (given.choices?.length && !hasChoices({ type }))
        throw invalidField(
          ['type'],
          'Must be singleChoice or multipleChoice, if there are choices',
        );
      return hasChoices({ type }) ? given : { ...given, choices: [] };
    },
  },
});

/** A kind that is listed here gets its routes, its name in the OpenAPI document and its events. */
export const PLAIN_RESOURCES: readonly AnyResource[] = [
  recordResource(
    asStored(
      { kind: 'suppliers', path: '/suppliers', noun: 'Supplier', area: 'items' },
      supplierSchema,
    ),
  ),
  recordResource(
    asStored({ kind: 'rooms', path: '/rooms', noun: 'Room', area: 'items' }, roomSchema),
  ),
  categories,
  optionGroups,
  recordResource(
    asStored({ kind: 'taxes', path: '/taxes', noun: 'Tax', area: 'items' }, taxSchema),
  ),
  recordResource(
    measured(
      { kind: 'discounts', path: '/discounts', noun: 'Discount', area: 'items' },
      savedDiscountSchema,
    ),
  ),
  recordResource(
    measured({ kind: 'fees', path: '/fees', noun: 'Fee', area: 'items' }, savedFeeSchema),
  ),
  customFields,
  branches,
  paymentMethods,
];

export const plainRecordRoutes: Route[] = PLAIN_RESOURCES.flatMap(recordRoutes);
