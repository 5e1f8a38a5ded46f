import { isAwaited, isOpenBill } from '../../src-shared/orders/appointment.ts';
import { billFor, type Contents, NO_CONTENTS } from '../../src-shared/orders/bill.ts';
import {
  contentsOf,
  defaultTaxIds,
  withFirstRoundFees,
} from '../../src-shared/orders/cart-contents.ts';
import type { Cart, CartView, Exchange } from '../../src-shared/orders/cart.ts';
import type { Line } from '../../src-shared/orders/line.ts';
import {
  balanceMinor,
  detailsOf,
  isClosed,
  isVacated,
  type Order,
  writtenOffMinor,
} from '../../src-shared/orders/order.ts';
import { heldLines } from '../../src-shared/orders/preparation.ts';
import { portionText } from '../../src-shared/refunds/refund-rows.ts';
import type { Settings } from '../../src-shared/settings/settings.ts';
import { withHolds } from '../../src-shared/tables/courses.ts';
import type { StoreScope } from '../database/tables.ts';
import { readEntities } from '../ledger/entity-rows.ts';
import { findEntity, listRecords, requireEntity, requireSettings } from '../ledger/records.ts';
import { billAndSuccessors } from '../orders/merged-bills.ts';

export interface PricedCart {
  view: Omit<CartView, 'shortages'>;
  contents: Contents;
  settings: Settings;
}

/**
 * Gives lines the taxes that their items have now. A cart is only a draft, so it is taxed as the
 * catalog is when it is sold.
 */
export async function withCurrentTaxes(
  scope: StoreScope,
  cart: Cart,
  isConcerned: (line: Line) => boolean = () => true,
): Promise<Cart> {
  const concerned = cart.lines.filter(isConcerned);
  if (concerned.length === 0) return cart;
  const taxes = await listRecords(scope, 'taxes');
  const itemIds = concerned.flatMap(({ itemId }) => itemId ?? []);
  const items = await readEntities(scope, 'items', itemIds);
  const lines = cart.lines.map((line) => {
    if (!concerned.includes(line)) return line;
    const ofCustomItem = line.taxIds.length > 0 ? defaultTaxIds(taxes) : [];
    return { ...line, taxIds: items.find(({ id }) => id === line.itemId)?.taxIds ?? ofCustomItem };
  });
  return { ...cart, lines };
}

async function returnedIn(scope: StoreScope, exchange: Exchange): Promise<CartView['returned']> {
  const order = await findEntity(scope, 'orders', exchange.orderId);
  const { locale } = await requireSettings(scope);
  const texts = exchange.portions.map((portion) => order && portionText(order, portion, locale));
  const text = texts.filter(Boolean).join(', ');
  return { orderNumber: order?.number ?? '', text, amountMinor: exchange.amountMinor };
}

export async function priceCart(scope: StoreScope, draft: Cart): Promise<PricedCart> {
  const settings = await requireSettings(scope);
  const taxes = await listRecords(scope, 'taxes');
  const sentOrder = draft.orderId ? await requireEntity(scope, 'orders', draft.orderId) : null;
  const namesDeletedTax = ({ taxIds }: Line): boolean =>
    taxIds.some((taxId) => !taxes.some(({ id }) => id === taxId));
  const taxed = await withCurrentTaxes(scope, draft, namesDeletedTax);
  // Another till may have moved the table or changed the note since the order was taken up.
  const cart = sentOrder ? { ...taxed, ...detailsOf(sentOrder) } : taxed;

  const charges = { taxes, fees: await listRecords(scope, 'fees') };
  const lines = withHolds(cart.lines, sentOrder ? heldLines(sentOrder) : []);
  const round = withFirstRoundFees({ ...cart, lines }, sentOrder, charges.fees);
  const contents = contentsOf(round, charges, sentOrder?.taxes ?? []);
  const bill = billFor(sentOrder ?? NO_CONTENTS, contents, sentOrder ?? settings);

  const returned = cart.exchange && (await returnedIn(scope, cart.exchange));
  const owedMinor =
    balanceMinor({ paidMinor: 0, ...sentOrder, totalMinor: bill.totalMinor }) -
    (returned?.amountMinor ?? 0);
  // An appointment can be checked out with a deposit that is more than its bill.
  const dueMinor = sentOrder && isAwaited(sentOrder) ? Math.max(0, owedMinor) : owedMinor;
  const view = { cart, sentOrder, bill, balanceMinor: dueMinor, ...(returned && { returned }) };
  return { view, contents, settings };
}

/** A cart follows its order into another. If that has since been paid or cancelled, it becomes a new order. */
export async function freedOfClosedOrder(scope: StoreScope, cart: Cart): Promise<Cart> {
  if (cart.orderId === null || cart.lines.length === 0) return cart;
  const order = (await billAndSuccessors(scope, cart.orderId)).at(-1) as Order;
  if (!isOver(order)) return { ...cart, orderId: order.id };
  // The guests were counted on the bill that has closed.
  return { ...cart, ...detailsOf(order), ...(order.guests && { guests: 0 }), orderId: null };
}

/** Whether a sent order takes no more. One whose lines have all been voided still does. */
export function isOver(order: Order): boolean {
  const isSettled = order.payments.length > 0 || writtenOffMinor(order) > 0;
  return isClosed(order) || isVacated(order) || (isSettled && !isOpenBill(order));
}
