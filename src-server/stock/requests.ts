import { z } from 'zod';
import { amountSchema, idSchema, unitsSchema } from '../../src-shared/contracts/values.ts';
import { shareMinor } from '../../src-shared/money/minor.ts';
import { toThousandths } from '../../src-shared/money/quantity.ts';
import { MAX_DOCUMENT_LINES, type StockLine } from '../../src-shared/stock/documents.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { findEntity, listRecords } from '../../src-store/ledger/records.ts';
import { invalidField } from '../http/failure.ts';

export const wantedLineSchema = z.object({
  productId: idSchema,
  variantId: idSchema.nullish().describe('Needed if the product has several.'),
  quantity: z.number().min(0),
  unitCostMinor: amountSchema.nullish(),
  costMinor: amountSchema.nullish().describe('For the whole quantity, in place of unitCostMinor.'),
});
type WantedLine = z.output<typeof wantedLineSchema>;
export const wantedLinesSchema = z.array(wantedLineSchema).min(1).max(MAX_DOCUMENT_LINES);

export function quantityFrom(wanted: number, path: Array<string | number>): string {
  const quantity = unitsSchema.safeParse(String(wanted)).data;
  if (quantity === undefined)
    throw invalidField(path, 'Must be below a billion, with at most three decimals');
  return quantity;
}

export async function stockLineFrom(
  scope: StoreScope,
  wanted: WantedLine,
  path: Array<string | number> = [],
): Promise<StockLine> {
  const item = await findEntity(scope, 'items', wanted.productId);
  if (!item) throw invalidField([...path, 'productId'], `${wanted.productId} was not found`);
  const only = item.variants.length === 1 ? item.variants[0]?.id : undefined;
  const variant = item.variants.find(({ id }) => id === (wanted.variantId ?? only));
  if (!variant) throw invalidField([...path, 'variantId'], 'Must be one of the product’s variants');
  const quantity = quantityFrom(wanted.quantity, [...path, 'quantity']);
  const { unitCostMinor = null } = wanted;
  const byUnitMinor =
    unitCostMinor === null ? null : shareMinor(unitCostMinor, toThousandths(quantity), 1000);
  return {
    itemId: item.id,
    variantId: variant.id,
    quantity,
    costMinor: wanted.costMinor ?? byUnitMinor,
  };
}

export async function stockLinesFrom(
  scope: StoreScope,
  wanted: readonly WantedLine[],
): Promise<StockLine[]> {
  const lines: StockLine[] = [];
  for (const [index, line] of wanted.entries())
    lines.push(await stockLineFrom(scope, line, ['lines', index]));
  return lines;
}

/** Stock is never put in a branch by guessing, so a store with several must name one. */
export async function stockBranchFrom(
  scope: StoreScope,
  wanted: string | null | undefined,
  field = 'branchId',
): Promise<string> {
  const branches = await listRecords(scope, 'branches');
  const branch = wanted
    ? branches.find(({ id }) => id === wanted)
    : branches.length === 1 && branches[0];
  if (!branch)
    throw invalidField(
      [field],
      wanted ? `${wanted} was not found` : 'Needed, since the store has several branches',
    );
  return branch.id;
}
