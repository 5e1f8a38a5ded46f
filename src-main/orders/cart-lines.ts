import { redeemed } from '../../src-shared/accounts/account.ts';
import { performedBy } from '../../src-shared/appointments/services.ts';
import { localName } from '../../src-shared/catalog/catalog.ts';
import { readScaleLabel, type ScaleLabel } from '../../src-shared/catalog/scale-labels.ts';
import type { CheckedInputOf } from '../../src-shared/commands/table.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { shareMinor } from '../../src-shared/money/minor.ts';
import { fromThousandths } from '../../src-shared/money/quantity.ts';
import { defaultTaxIds } from '../../src-shared/orders/cart-contents.ts';
import { MAX_QUANTITY } from '../../src-shared/orders/cart.ts';
import { customLineOf, type Line, MAX_LINES } from '../../src-shared/orders/line.ts';
import { variantsOnLabel } from '../../src-store/catalog/items.ts';
import { snapshotOf } from '../../src-store/catalog/snapshot.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { findEntity, listRecords, requireSettings } from '../../src-store/ledger/records.ts';
import type { Write } from '../core/till-database.ts';
import { branchIdOf } from '../settings/branch.ts';

export async function catalogLine(
  write: Write,
  input: Omit<CheckedInputOf<'cart.add'>, 'staffIds'>,
): Promise<Line> {
  const snapshot = await snapshotOf(write, input, () => branchIdOf(write));
  const line: Line = {
    id: write.environment.newId(),
    ...snapshot,
    quantity: String(input.quantity),
    note: input.note,
    discounts: [],
  };
  const reading = input.label ? await readingOf(write, input.label, line) : null;
  if (reading && 'priceMinor' in reading) return pricedByLabel(line, reading.priceMinor);

  const weight = reading?.weight ?? input.weight;
  const item = localName(line);
  if (line.unit && (!weight || weight === '0')) throw new Refusal('weight_needed', { item });
  if (!line.unit && weight) throw new Refusal('not_by_weight', { item });

  const isOpenPrice = line.listPriceMinor === null;
  if (isOpenPrice && input.priceMinor === undefined) throw new Refusal('price_needed', { item });
  if (!isOpenPrice && input.priceMinor !== undefined) throw new Refusal('fixed_price', { item });
  return {
    ...line,
    quantity: weight ?? line.quantity,
    unitPriceMinor: input.priceMinor ?? line.unitPriceMinor,
  };
}

/** A label sets the price only of the item that it names. */
async function readingOf(
  scope: StoreScope,
  code: string,
  line: Line,
): Promise<ScaleLabel['reading']> {
  const label = readScaleLabel(code, await requireSettings(scope));
  const matches = label ? await variantsOnLabel(scope, label) : [];
  const isForLine = matches.some(
    ({ item, variantId }) => item.id === line.itemId && variantId === line.variantId,
  );
  if (!label || !isForLine) throw new Refusal('unknown_barcode', { code });
  return label.reading;
}

/** The pack costs exactly what its label says. Its weight is worked back, for the stock alone. */
function pricedByLabel(line: Line, priceMinor: number): Line {
  const isWeighable = line.unit !== '' && line.unitPriceMinor > 0;
  const thousandths = isWeighable ? shareMinor(1000, priceMinor, line.unitPriceMinor) : 1000;
  return {
    ...line,
    unit: '',
    unitPriceMinor: priceMinor,
    listPriceMinor: null,
    costMinor: line.costMinor === null ? null : shareMinor(line.costMinor, thousandths, 1000),
    stockPerUnit: line.stockPerUnit && fromThousandths(thousandths),
  };
}

export async function customLine(
  write: Write,
  input: CheckedInputOf<'cart.addCustom'>,
): Promise<Line> {
  return customLineOf({
    id: write.environment.newId(),
    name: input.name,
    unitPriceMinor: input.priceMinor,
    quantity: String(input.quantity),
    taxIds: input.isTaxed ? defaultTaxIds(await listRecords(write, 'taxes')) : [],
  });
}

export async function editedLine(
  scope: StoreScope,
  line: Line,
  edit: CheckedInputOf<'cart.editLine'>,
): Promise<Line> {
  const quantity = (line.unit ? edit.weight : edit.quantity?.toString()) ?? line.quantity;
  const edited = { ...line, quantity, note: edit.note ?? line.note };
  if (!edit.selection || line.itemId === null) return edited;

  const snapshot = await snapshotOf(scope, { itemId: line.itemId, ...edit.selection }, () =>
    branchIdOf(scope),
  );
  // A price that was typed, read from a label or overridden is not the catalog's to change.
  const keepsPrice = line.listPriceMinor === null || snapshot.variantId === line.variantId;
  const { variantId, variantName, sku, options } = snapshot;
  if (keepsPrice) return { ...edited, variantId, variantName, sku, options };
  const changed = { ...redeemed(edited, null), ...snapshot };
  return line.providers
    ? performedBy(changed, await findEntity(scope, 'items', line.itemId), line.providers)
    : changed;
}

/** Adds a line, or raises the count of one that is the same in every other way. */
export function withLine(lines: readonly Line[], added: Line): Line[] {
  const same = lines.find((line) => !line.unit && likenessOf(line) === likenessOf(added));
  if (!same) {
    if (lines.length >= MAX_LINES) throw new Refusal('too_many_lines', { limit: MAX_LINES });
    return [...lines, added];
  }
  const quantity = Number(same.quantity) + Number(added.quantity);
  if (quantity > MAX_QUANTITY) throw new Refusal('quantity_too_large', { limit: MAX_QUANTITY });
  return lines.map((line) => (line === same ? { ...line, quantity: String(quantity) } : line));
}

function likenessOf(line: Line): string {
  const options = line.options.map((option) => [option.choiceId, option.priceMinor]);
  const { itemId, variantId, name, unitPriceMinor, note, discounts, taxIds } = line;
  const service = [line.providers, line.redemption, line.contents];
  return JSON.stringify([
    itemId,
    variantId,
    name,
    unitPriceMinor,
    options,
    note,
    discounts,
    taxIds,
    service,
  ]);
}
