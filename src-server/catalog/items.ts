import { z } from 'zod';
import { isBookable, providersOf } from '../../src-shared/appointments/services.ts';
import {
  type Item,
  itemSchema,
  optionGroupSchema,
  type Variant,
  variantValuesSchema,
} from '../../src-shared/catalog/catalog.ts';
import { withoutUndefined } from '../../src-shared/contracts/given-fields.ts';
import {
  idSchema,
  nameSchema,
  noteSchema,
  shortTextSchema,
} from '../../src-shared/contracts/values.ts';
import { fieldsOf, type RecordFields } from '../../src-shared/operations/entities.ts';
import { defaultTaxIds } from '../../src-shared/orders/cart-contents.ts';
import { MAX_BODY_BYTES } from '../../src-shared/sync/protocol.ts';
import { hasCode, itemConditions } from '../../src-store/catalog/items.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { listRecords, requireSettings } from '../../src-store/ledger/records.ts';
import { several } from '../api/paging.ts';
import { type Call, patchOf } from '../api/route.ts';
import type { Stamped } from '../api/stamped.ts';
import { invalidField } from '../http/failure.ts';
import {
  customFieldsSchema,
  shownFieldsSchema,
  valuesById,
  valuesByName,
} from './custom-fields.ts';
import { termsOf } from './provider-terms.ts';
import { recordBase, recordResource, recordRoutes, recordShape } from './record-routes.ts';

const {
  kind: type,
  variants: variantsSchema,
  customValues: _customValues,
  importKey: _importKey,
  ...ownShape
} = itemSchema.shape;
const variantShape = variantsSchema.element.shape;
const { id: _id, name: _name, values: _values, ...priceShape } = variantShape;

const valuesSchema = variantValuesSchema.describe('Such as {"Colour": "Red"}.');

const itemInput = z.strictObject(
  patchOf({
    ...ownShape,
    type,
    description: noteSchema.nullable(),
    ...priceShape,
    variants: z
      .array(z.object(patchOf({ ...variantShape, values: valuesSchema.nullable() })))
      .max(500)
      .describe('The whole list. Give a variant’s id to keep it.'),
    customFields: customFieldsSchema,
  }),
);
type ItemInput = z.output<typeof itemInput>;

const itemResourceSchema = z.object({
  ...recordShape,
  ...ownShape,
  type,
  description: z.string().nullable(),
  priceMinor: z.int().nullable().describe('The first variant’s, as are the next three.'),
  offerPriceMinor: z.int().nullable(),
  costMinor: z.int().nullable(),
  sku: z.string(),
  currency: z.string(),
  variants: z.array(
    z.object({
      ...variantShape,
      values: valuesSchema,
      stock: z.array(z.object({ branchId: z.string(), quantity: z.number() })),
    }),
  ),
  optionGroups: z.array(z.object({ id: z.string(), ...optionGroupSchema.shape })),
  staff: z
    .array(
      z.object({ id: z.string(), name: z.string(), priceMinor: z.int(), durationMinutes: z.int() }),
    )
    .describe('Who can perform a service, and on what terms.'),
  customFields: shownFieldsSchema,
});

async function presentItems(
  scope: StoreScope,
  items: Array<Stamped<'items'>>,
): Promise<Array<z.output<typeof itemResourceSchema>>> {
  if (items.length === 0) return [];
  const { currency } = await requireSettings(scope);
  const groups = await listRecords(scope, 'optionGroups');
  const customFields = await listRecords(scope, 'customFields');
  const staff = await listRecords(scope, 'staff');
  const levels = await scope.db
    .selectFrom('stockLevels')
    .selectAll()
    .where('storeId', '=', scope.storeId)
    .where(
      'itemId',
      'in',
      items.map(({ id }) => id),
    )
    .execute();

  return items.map((item) => {
    const { kind, variants, customValues, importKey: _key, ...fields } = fieldsOf<'items'>(item);
    const {
      priceMinor = null,
      offerPriceMinor = null,
      costMinor = null,
      sku = '',
    } = variants[0] ?? {};
    const stockOf = (variant: Variant): Array<{ branchId: string; quantity: number }> =>
      levels
        .filter(({ itemId, variantId }) => itemId === item.id && variantId === variant.id)
        .map(({ branchId, thousandths }) => ({ branchId, quantity: thousandths / 1000 }));
    return {
      ...recordBase(item),
      ...fields,
      type: kind,
      description: item.description || null,
      priceMinor,
      offerPriceMinor,
      costMinor,
      sku,
      currency,
      variants: variants.map((variant) => ({
        ...variant,
        values: variant.values ?? {},
        stock: stockOf(variant),
      })),
      optionGroups: groups.filter(({ id }) => item.optionGroupIds.includes(id)),
      staff: (isBookable(item) ? providersOf(item, staff) : []).map(({ id, name }) => ({
        id,
        name,
        ...termsOf(item, id),
      })),
      customFields: valuesByName(customFields, customValues),
    };
  });
}

async function fieldsFrom(
  call: Call<unknown, ItemInput>,
  present: Item | null,
): Promise<Partial<RecordFields<'items'>>> {
  const {
    type: kind,
    variants,
    customFields,
    priceMinor,
    offerPriceMinor,
    costMinor,
    sku,
    barcodes,
    ...fields
  } = call.body;
  const prices = Object.entries(
    withoutUndefined({ priceMinor, offerPriceMinor, costMinor, sku, barcodes }),
  );
  const kept = present?.variants ?? [];
  if (prices.length > 0 && (variants || kept.length > 1))
    throw invalidField([prices[0]?.[0] ?? ''], 'Give this on each of the variants');
  if (!present && !variants && priceMinor === undefined)
    throw invalidField(['priceMinor'], 'Required, unless there are variants');

  const wanted =
    variants ?? (prices.length > 0 ? [{ id: kept[0]?.id, ...Object.fromEntries(prices) }] : kept);
  const variantFrom = (given: (typeof wanted)[number]): Variant => {
    const { values, ...variant } = { ...kept.find(({ id }) => id === given.id), ...given };
    const hasValues = Object.keys(values ?? {}).length > 0;
    return { ...variant, id: given.id ?? call.newId(), ...(hasValues && { values }) } as Variant;
  };
  const customValues = await valuesById(call, 'items', customFields, present?.customValues);
  return {
    ...fields,
    kind,
    description: fields.description === null ? '' : fields.description,
    variants: wanted.map(variantFrom),
    taxIds:
      fields.taxIds ?? (present ? undefined : defaultTaxIds(await listRecords(call, 'taxes'))),
    customValues: { ...present?.customValues, ...customValues },
  };
}

export const itemResource = recordResource({
  kind: 'items',
  path: '/items',
  noun: 'Item',
  area: 'items',
  reply: itemResourceSchema,
  present: presentItems,
  filters: {
    name: shortTextSchema.optional().describe('Words in a name, SKU or barcode.'),
    barcode: nameSchema.optional().describe('A barcode or SKU, in any standard spelling.'),
    type: several(type.unwrap()),
    categoryId: several(idSchema),
  },
  where: (row, query) => [
    ...itemConditions(query.name ?? ''),
    query.barcode === undefined ? undefined : hasCode(query.barcode),
    query.type && row('kind', 'in', query.type),
    query.categoryId && row('categoryId', 'in', query.categoryId),
  ],
  sorts: { name: 'searchText' },
  writing: {
    create: itemInput.required({ name: true }) as z.ZodType<ItemInput>,
    update: itemInput,
    // A request sends all of an item's variants at once, so it needs the same size limit as a
    // till's sync.
    maxBodyBytes: MAX_BODY_BYTES,
    unused: { description: '' },
    fieldsFrom,
  },
});

export const itemRoutes = recordRoutes(itemResource);
