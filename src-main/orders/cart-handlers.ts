import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { compare, fromPercent, ONE } from '../../src-shared/money/fraction.ts';
import { type Cart, type CartView, emptyCart } from '../../src-shared/orders/cart.ts';
import {
  type Discount,
  isPayable,
  type Line,
  MAX_DISCOUNTS,
} from '../../src-shared/orders/order.ts';
import { requireEntity } from '../../src-store/ledger/records.ts';
import type { Handlers } from '../commands/handler.ts';
import type { TillDatabase, Write } from '../core/till-database.ts';
import { readState, requireState, writeState } from '../core/till-state.ts';
import { snapshotOf, withLine } from './cart-lines.ts';
import { priceCart } from './cart-view.ts';
import { checkOut } from './checkout.ts';

export const cartHandlers: Handlers<'cart'> = {
  async 'cart.view'({ database }) {
    return (await priceCart(database, await requireState(database, 'cart'))).view;
  },

  'cart.add': ({ database }, { quantity, note, ...selection }) =>
    changeCart(database, async (cart, write) => {
      const line: Line = {
        id: write.environment.newId(),
        ...(await snapshotOf(write, selection)),
        quantity: String(quantity),
        note,
        discounts: [],
      };
      return { ...cart, lines: withLine(cart.lines, line) };
    }),

  'cart.editLine': ({ database }, { lineId, selection, quantity, note }) =>
    changeCart(database, async (cart, write) => {
      const line = lineIn(cart, lineId);
      return withEditedLine(cart, {
        ...line,
        ...(selection && (await snapshotOf(write, { itemId: line.itemId, ...selection }))),
        quantity: String(quantity ?? line.quantity),
        note: note ?? line.note,
      });
    }),

  'cart.removeLine': ({ database }, { lineId }) =>
    changeCart(database, (cart) => {
      const lines = cart.lines.filter((line) => line.id !== lineId);
      // Or a discount would linger unseen and come off the next customer's order.
      const isEmpty = lines.length === 0 && cart.orderId === null;
      return { ...cart, lines, discounts: isEmpty ? [] : cart.discounts };
    }),

  'cart.addDiscount': ({ database, staff }, { lineId, name, measure }) =>
    changeCart(database, (cart, write) => {
      const discount = { id: write.environment.newId(), name, staffId: staff.id, ...measure };
      if (lineId === null) return { ...cart, discounts: withDiscount(cart.discounts, discount) };
      const line = lineIn(cart, lineId);
      return withEditedLine(cart, { ...line, discounts: withDiscount(line.discounts, discount) });
    }),

  'cart.removeDiscount': ({ database }, { discountId }) =>
    changeCart(database, (cart) => {
      const without = <Holder extends { discounts: Discount[] }>(holder: Holder): Holder => ({
        ...holder,
        discounts: holder.discounts.filter((discount) => discount.id !== discountId),
      });
      return { ...without(cart), lines: cart.lines.map(without) };
    }),

  'cart.setDetails': ({ database }, { customerId, ...details }) =>
    changeCart(database, async (cart, write) => {
      if (cart.orderId) throw new Refusal('order_already_sent');
      const changed = {
        ...cart,
        fulfillmentType: details.fulfillmentType ?? cart.fulfillmentType,
        deliveryAddress: details.deliveryAddress ?? cart.deliveryAddress,
        note: details.note ?? cart.note,
      };
      if (customerId === undefined) return changed;
      if (customerId === null) return { ...changed, customer: null };
      const { id, name, phone } = await requireEntity(write, 'customers', customerId);
      return { ...changed, customer: { id, name, phone } };
    }),

  'cart.clear': ({ database }) =>
    changeCart(database, (_cart, write) => emptyCart(write.environment.newId())),

  'cart.resume': ({ database }, { orderId }) =>
    changeCart(database, async (cart, write) => {
      if (cart.orderId === orderId) return cart;
      if (cart.lines.length > 0) throw new Refusal('cart_in_use');
      const order = await requireEntity(write, 'orders', orderId);
      if (!isPayable(order)) throw new Refusal('order_closed');
      const { fulfillmentType, customer, deliveryAddress, note } = order;
      const details = { fulfillmentType, customer, deliveryAddress, note };
      return { ...emptyCart(write.environment.newId()), orderId, ...details };
    }),

  'cart.payCash': ({ database, staff }, { cartId, ...cash }) =>
    database.write((write) => checkOut(write, staff, { cartId, cash })),

  'cart.send': ({ database, staff }, { cartId }) =>
    database.write((write) => checkOut(write, staff, { cartId, cash: null })),

  'cart.lastCheckout': ({ database }) => readState(database, 'lastCheckout'),
};

/** Saves the changed cart before it is shown, unless it cannot be priced. */
function changeCart(
  database: TillDatabase,
  change: (cart: Cart, write: Write) => Cart | Promise<Cart>,
): Promise<CartView> {
  return database.write(async (write) => {
    const cart = await change(await requireState(write, 'cart'), write);
    const { view } = await priceCart(write, cart);
    await writeState(write, 'cart', cart);
    await writeState(write, 'lastCheckout', null);
    write.changed('cart');
    return view;
  });
}

function lineIn(cart: Cart, lineId: string): Line {
  const line = cart.lines.find((each) => each.id === lineId);
  if (!line) throw new Refusal('cart_changed');
  return line;
}

function withEditedLine(cart: Cart, edited: Line): Cart {
  return { ...cart, lines: cart.lines.map((line) => (line.id === edited.id ? edited : line)) };
}

function withDiscount(discounts: readonly Discount[], added: Discount): Discount[] {
  if ('percent' in added && compare(fromPercent(added.percent), ONE) > 0) {
    throw new Refusal('percent_above_100');
  }
  if (discounts.length >= MAX_DISCOUNTS) {
    throw new Refusal('too_many_discounts', { limit: MAX_DISCOUNTS });
  }
  return [...discounts, added];
}
