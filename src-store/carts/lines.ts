import { redeemed } from '../../src-shared/accounts/account.ts';
import { isBookable, performedBy } from '../../src-shared/appointments/services.ts';
import { localName } from '../../src-shared/catalog/catalog.ts';
import { readScaleLabel, type ScaleLabel } from '../../src-shared/catalog/scale-labels.ts';
import type { CheckedInputOf } from '../../src-shared/commands/table.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { shareMinor } from '../../src-shared/money/minor.ts';
import { fromThousandths, toThousandths } from '../../src-shared/money/quantity.ts';
import { defaultTaxIds } from '../../src-shared/orders/cart-contents.ts';
import { type Cart, MAX_QUANTITY } from '../../src-shared/orders/cart.ts';
import { customLineOf, type Line, MAX_LINES } from '../../src-shared/orders/line.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import { servingOf, withServing } from '../../src-shared/orders/serving-line.ts';
import { setSentPrice } from '../bills/actions.ts';
import { requireOpenBill } from '../bills/amend.ts';
import { variantsOnLabel } from '../catalog/items.ts';
import { snapshotOf } from '../catalog/snapshot.ts';
import type { StoreScope } from '../database/tables.ts';
import type { ActionContext } from '../ledger/action.ts';
import { findEntity, listRecords, requireSettings } from '../ledger/records.ts';
import { requireRight } from '../ledger/rights.ts';

interface WantedLine extends Omit<CheckedInputOf<'cart.add'>, 'staffIds'> {
  /** Lets `priceMinor` override a catalog price. The caller checks the permission for that. */
  mayOverridePrice?: boolean;
}

export async function catalogLine(context: ActionContext, input: WantedLine): Promise<Line> {
  const snapshot = await snapshotOf(context, input, () => context.place.branchId());
  const line: Line = {
    id: context.newId(),
    ...snapshot,
    ...(await attributesOf(context, snapshot)),
    quantity: String(input.quantity),
    note: input.note,
    discounts: [],
    ...withServing({}, input.serving ?? {}),
  };
  const reading = input.label ? await readingOf(context, input.label, line) : null;
  if (reading && 'priceMinor' in reading) return pricedByLabel(line, reading.priceMinor);

  const weight = reading?.weight ?? input.weight;
  const item = localName(line);
  if (line.unit && (!weight || weight === '0')) throw new Refusal('weight_needed', { item });
  if (!line.unit && weight) throw new Refusal('not_by_weight', { item });
  if (line.unit && input.quantity !== 1) throw new Refusal('weighed_singly', { item });

  const isOpenPrice = line.listPriceMinor === null;
  if (isOpenPrice && input.priceMinor === undefined) throw new Refusal('price_needed', { item });
  const weighed = { ...line, quantity: weight ?? line.quantity };
  if (input.priceMinor === undefined) return weighed;
  if (isOpenPrice) return { ...weighed, unitPriceMinor: input.priceMinor };
  if (!input.mayOverridePrice) throw new Refusal('fixed_price', { item });
  return atPrice(context, weighed, input.priceMinor);
}

/**
 * A booked service stores no attributes, because a release-1 till sends the line back at checkout
 * and would refuse a field that it does not know.
 */
async function attributesOf(
  scope: StoreScope,
  { itemId, variantId }: Pick<Line, 'itemId' | 'variantId'>,
): Promise<Pick<Line, 'attributes'>> {
  const item = await findEntity(scope, 'items', itemId ?? '');
  if (!item || isBookable(item)) return {};
  const attributes = item.variants.find(({ id }) => id === variantId)?.values ?? {};
  return Object.keys(attributes).length > 0 ? { attributes } : {};
}

/** Overrides a line's price, and records on whose authority. */
export function atPrice({ actor }: ActionContext, line: Line, priceMinor: number): Line {
  const authority = actor.approver ?? { id: actor.id, name: actor.name };
  const overriddenBy = priceMinor === line.listPriceMinor ? null : authority;
  return { ...redeemed(line, null), unitPriceMinor: priceMinor, overriddenBy };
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

/**
 * The pack costs exactly what its label says. Its weight is calculated from that price, only to
 * update the stock.
 */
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
  context: ActionContext,
  input: CheckedInputOf<'cart.addCustom'>,
): Promise<Line> {
  return customLineOf({
    id: context.newId(),
    name: input.name,
    unitPriceMinor: input.priceMinor,
    quantity: String(input.quantity),
    taxIds: input.isTaxed ? defaultTaxIds(await listRecords(context, 'taxes')) : [],
  });
}

export async function editedLine(
  context: ActionContext,
  line: Line,
  edit: CheckedInputOf<'cart.editLine'>,
): Promise<Line> {
  const item = localName(line);
  if (line.unit && edit.quantity !== undefined) throw new Refusal('weight_needed', { item });
  if (!line.unit && edit.weight !== undefined) throw new Refusal('not_by_weight', { item });
  if (edit.selection && line.itemId === null) throw new Refusal('choice_unavailable');

  const quantity = (line.unit ? edit.weight : edit.quantity?.toString()) ?? line.quantity;
  // A changed price was allowed for what was on the line, and not for more or for something else.
  const isOther = toThousandths(quantity) > toThousandths(line.quantity) || edit.selection;
  if (line.overriddenBy && isOther) await requireRight(context, { permission: 'overridePrice' });
  const edited = withServing(
    { ...line, quantity, note: edit.note ?? line.note },
    edit.serving ?? line,
  );
  if (!edit.selection || line.itemId === null) return edited;

  const snapshot = await snapshotOf(context, { itemId: line.itemId, ...edit.selection }, () =>
    context.place.branchId(),
  );
  // A price that was typed, read from a label or overridden is kept when the catalog's price
  // changes.
  const keepsPrice = line.listPriceMinor === null || snapshot.variantId === line.variantId;
  const { variantId, variantName, sku, options } = snapshot;
  const { attributes: _replaced, ...bare } = edited;
  const described = { ...bare, ...(await attributesOf(context, snapshot)) };
  if (keepsPrice) return { ...described, variantId, variantName, sku, options };
  const changed = { ...redeemed(described, null), ...snapshot };
  return line.providers
    ? performedBy(changed, await findEntity(context, 'items', line.itemId), line.providers)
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
  const service = [line.providers, line.redemption, line.contents, line.returned];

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
    servingOf(line),
  ]);
}

export function lineIn(cart: Cart, lineId: string): Line {
  const line = cart.lines.find((each) => each.id === lineId);
  if (!line) throw new Refusal('cart_changed');
  return line;
}

/** The sent order, if a line is on it and not on the cart. */
export async function orderHolding(
  scope: StoreScope,
  cart: Cart,
  lineId: string,
): Promise<Order | null> {
  if (cart.orderId === null || cart.lines.some(({ id }) => id === lineId)) return null;
  return requireOpenBill(scope, cart.orderId);
}

/** A line that has been sent changes on its order at once. */
export async function withPrice(
  context: ActionContext,
  cart: Cart,
  { lineId, priceMinor }: CheckedInputOf<'cart.overridePrice'>,
): Promise<Cart> {
  const order = await orderHolding(context, cart, lineId);
  if (!order) return withEditedLine(cart, atPrice(context, lineIn(cart, lineId), priceMinor));
  await setSentPrice(context, { orderId: order.id, lineId, priceMinor });
  return cart;
}

export function withEditedLine(cart: Cart, edited: Line): Cart {
  return { ...cart, lines: cart.lines.map((line) => (line.id === edited.id ? edited : line)) };
}

export function withoutLine(cart: Cart, lineId: string): Cart {
  const lines = cart.lines.filter((line) => line.id !== lineId);
  if (lines.length === cart.lines.length) throw new Refusal('line_not_on_cart');
  if (lines.length > 0 || cart.orderId !== null) return { ...cart, lines };
  // A discount or a tip that stayed on an empty cart would reach the next customer unseen.
  return { ...cart, lines, discounts: [], feeChoices: {}, charging: undefined };
}
