import { redeemed } from '../../src-shared/accounts/account.ts';
import { unpricedLine } from '../../src-shared/appointments/rebooking.ts';
import { performedBy, providersOf } from '../../src-shared/appointments/services.ts';
import { localName } from '../../src-shared/catalog/catalog.ts';
import type { CheckedInputOf } from '../../src-shared/commands/table.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { bookedLines } from '../../src-shared/orders/appointment.ts';
import type { Cart } from '../../src-shared/orders/cart.ts';
import type { Line } from '../../src-shared/orders/line.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import type { Person } from '../../src-shared/staff/act.ts';
import { packagesToUse, requirePackageRules } from '../accounts/accounts.ts';
import { commitRebooking } from '../appointments/changes.ts';
import type { StoreScope } from '../database/tables.ts';
import type { ActionContext } from '../ledger/action.ts';
import { findEntity, listRecords, requireEntity } from '../ledger/records.ts';
import { sellCart } from './checkout.ts';
import { lineIn, orderHolding, withoutLine } from './lines.ts';
import { priceCart } from './price-cart.ts';

/** Sets the providers for a walk-in customer, who is served at once and needs no slot. */
export async function withProviders<Rung extends Line>(
  scope: StoreScope,
  line: Rung,
  staffIds: readonly string[],
  keepsPrice = false,
): Promise<Rung> {
  const item = await findEntity(scope, 'items', line.itemId ?? '');
  const able = item ? providersOf(item, await listRecords(scope, 'staff')) : [];
  const providers = [...new Set(staffIds)].map((id) => able.find((member) => member.id === id));
  if (providers.includes(undefined)) throw new Refusal('not_a_provider', { item: localName(line) });
  return performedBy(line, item, providers as Person[], keepsPrice);
}

/** A line that is on the cart changes there. One that was booked changes on its order, and syncs at once. */
async function changeService(
  context: ActionContext,
  cart: Cart,
  { lineId, isOfPackage }: { lineId: string; isOfPackage: boolean },
  change: (line: Line, order: Order | null) => Promise<Line[]>,
): Promise<Cart> {
  const order = cart.orderId === null ? null : await requireEntity(context, 'orders', cart.orderId);
  const booked = order && bookedLines(order).find(({ id }) => id === lineId);
  if (order && booked) {
    await commitRebooking(context, order, {
      lines: await change(unpricedLine(booked), order),
      isOfPackage,
    });
    return cart;
  }
  const changed = await change(lineIn(cart, lineId), null);
  return { ...cart, lines: cart.lines.flatMap((line) => (line.id === lineId ? changed : line)) };
}

/** Records who actually did the work, without checking whether they were free. */
export function setProviders(
  context: ActionContext,
  cart: Cart,
  { lineId, staffIds }: CheckedInputOf<'cart.setProviders'>,
): Promise<Cart> {
  return changeService(context, cart, { lineId, isOfPackage: false }, async (line, order) => {
    if (order && staffIds.length === 0)
      throw new Refusal('not_a_provider', { item: localName(line) });
    return [await withProviders(context, line, staffIds, order?.customer?.taxExempt)];
  });
}

/**
 * Pays for a service from a package. If a cart line has several units, each call covers one of
 * them.
 */
export async function redeem(
  context: ActionContext,
  draft: Cart,
  { lineId, packageId }: CheckedInputOf<'cart.redeem'>,
): Promise<Cart> {
  const cart = await withPackageSent(context, draft, { lineId, packageId });
  const { view } = await priceCart(context, cart);
  const held = (await packagesToUse(context, view)).find(({ id }) => id === packageId);
  if (packageId !== null && !held) throw new Refusal('cart_changed');
  return changeService(context, cart, { lineId, isOfPackage: true }, async (line, order) => {
    if (!held) return [redeemed(line, null)];
    if (line.redemption?.packageId === held.id) return [line];
    const rest = order ? 0 : Number(line.quantity) - 1;
    const visit = redeemed(
      rest > 0 ? { ...line, id: context.newId(), quantity: '1', discounts: [] } : line,
      held,
    );
    await requirePackageRules(context, view, [
      ...cart.lines.filter(({ id, redemption }) => redemption && id !== lineId),
      visit,
    ]);
    return rest > 0 ? [visit, { ...line, quantity: String(rest) }] : [visit];
  });
}

/**
 * A booked service changes on its order at once. So if it is to use a package that is still on the
 * cart, the package joins the order first. Otherwise clearing the cart would leave the service free.
 */
async function withPackageSent(
  context: ActionContext,
  cart: Cart,
  { lineId, packageId }: CheckedInputOf<'cart.redeem'>,
): Promise<Cart> {
  const sold = cart.lines.find(({ id, contents }) => id === packageId && contents);
  if (!sold || !(await orderHolding(context, cart, lineId))) return cart;
  const alone = { ...cart, lines: [sold], discounts: [], feeChoices: {} };
  await sellCart(context, alone, { newOrderId: cart.id });
  return withoutLine(cart, sold.id);
}
