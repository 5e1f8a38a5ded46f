import { z } from 'zod';
import { categorySchema, optionGroupSchema } from '../../src-shared/catalog/catalog.ts';
import {
  savedDiscountSchema,
  savedFeeSchema,
  taxSchema,
} from '../../src-shared/catalog/charges.ts';
import { idSchema, nameSchema } from '../../src-shared/contracts/values.ts';
import {
  fieldsOf,
  type RecordFields,
  type RecordKind,
} from '../../src-shared/operations/entities.ts';
import {
  branchSchema,
  customFieldSchema,
  paymentMethodSchema,
} from '../../src-shared/settings/settings.ts';
import { patchOf, type Route } from '../api/route.ts';
import { recordBase, type RecordResource, recordRoutes, recordShape } from './record-routes.ts';

type Naming<Kind extends RecordKind> = Pick<
  RecordResource<Kind>,
  'kind' | 'path' | 'noun' | 'area'
>;

/** A record that the API shows just as it is stored. */
function asStored<Kind extends RecordKind>(
  naming: Naming<Kind>,
  stored: z.ZodObject,
  input: z.ZodObject = stored,
): RecordResource<Kind> {
  return {
    ...naming,
    reply: z.object({ ...recordShape, ...stored.shape }),
    present: async (_scope, records) =>
      records.map((record) => ({ ...fieldsOf(record), ...recordBase(record) })),
    writing: {
      create: input,
      update: z.strictObject(patchOf(input.shape)),
      fieldsFrom: async ({ body }) => body as Partial<RecordFields<Kind>>,
    },
  };
}

/** A discount or a fee is of whichever measure it is given. */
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

const optionGroups = recordRoutes({
  ...asStored(
    { kind: 'optionGroups', path: '/option-groups', noun: 'Option group', area: 'items' },
    optionGroupSchema,
  ),
  writing: {
    create: groupInput as z.ZodType<z.output<typeof groupPatch>>,
    update: groupPatch,
    async fieldsFrom({ body, context }, present) {
      // An order names a choice by its id alone, so a new one never takes an id that it is given.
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

const paymentMethods = recordRoutes({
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

export const plainRecordRoutes: Route[] = [
  ...recordRoutes(
    asStored(
      { kind: 'categories', path: '/categories', noun: 'Category', area: 'items' },
      categorySchema,
    ),
  ),
  ...optionGroups,
  ...recordRoutes(
    asStored({ kind: 'taxes', path: '/taxes', noun: 'Tax', area: 'items' }, taxSchema),
  ),
  ...recordRoutes(
    measured(
      { kind: 'discounts', path: '/discounts', noun: 'Discount', area: 'items' },
      savedDiscountSchema,
    ),
  ),
  ...recordRoutes(
    measured({ kind: 'fees', path: '/fees', noun: 'Fee', area: 'items' }, savedFeeSchema),
  ),
  ...recordRoutes(
    asStored(
      { kind: 'customFields', path: '/custom-fields', noun: 'Custom field', area: 'items' },
      customFieldSchema,
    ),
  ),
  ...recordRoutes(
    asStored(
      { kind: 'branches', path: '/branches', noun: 'Branch', area: 'branches' },
      branchSchema,
      branchSchema.omit({ isMain: true }),
    ),
  ),
  ...paymentMethods,
];
