import { needsAsking } from '../../src-shared/carts/item-pick.ts';
import type { CheckedInputOf } from '../../src-shared/commands/table.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { type Cart, type CartView, emptyCart } from '../../src-shared/orders/cart.ts';
import { withDetails, withFee } from '../../src-store/carts/details.ts';
import {
  withDiscountCode,
  withoutDiscount,
  withSavedDiscount,
  withTypedDiscount,
} from '../../src-store/carts/discounts.ts';
import {
  atPrice,
  catalogLine,
  customLine,
  editedLine,
  lineIn,
  withEditedLine,
  withLine,
  withoutLine,
} from '../../src-store/carts/lines.ts';
import { redeem, setProviders, withProviders } from '../../src-store/carts/services.ts';
import { resolveScan } from '../../src-store/catalog/scan.ts';
import { listRecords } from '../../src-store/ledger/records.ts';
import type { TillAction } from '../actions/till-action.ts';
import { readCallerState, writeCallerState } from '../callers/caller-state.ts';
import { act, type CommandContext, type Handlers } from './handler.ts';
import { currentCart, viewOf } from '../carts/cart-view.ts';
import { checkOut } from '../carts/checkout.ts';
import { listParkedCarts, park, resume, unpark } from '../carts/parking.ts';

/** Changes the cart and saves it before it is shown. A cart that cannot be priced is not saved. */
function changeCart(
  command: CommandContext,
  change: (context: TillAction, cart: Cart) => Cart | Promise<Cart>,
): Promise<CartView> {
  return act(command, async (context) => {
    const cart = await change(context, await currentCart(context, command.caller));
    const view = await viewOf(context, cart);
    await writeCallerState(context, command.caller, { cart, lastCheckout: null });
    context.changed('cart');
    return view;
  });
}

/** The handler for a command that makes one change to the caller's cart. */
function changingCart<Input>(
  change: (context: TillAction, cart: Cart, input: Input) => Cart | Promise<Cart>,
): (command: CommandContext, input: Input) => Promise<CartView> {
  return (command, input) => changeCart(command, (context, cart) => change(context, cart, input));
}

const addItem = changingCart(
  async (context, cart, { staffIds, ...input }: CheckedInputOf<'cart.add'>) => {
    const line = await catalogLine(context, input);
    const added = staffIds?.length ? await withProviders(context, line, staffIds) : line;
    return { ...cart, lines: withLine(cart.lines, added) };
  },
);

export const cartHandlers: Handlers<'cart'> = {
  'cart.view': async ({ database, caller }) =>
    viewOf(database, await currentCart(database, caller)),
  'cart.add': addItem,

  async 'cart.scan'(command, { codes, quantity }) {
    const scan = await resolveScan(command.database, codes);
    const [match, ...others] = scan.found === 'items' ? scan.matches : [];
    if (!match || others.length > 0) return { scan, view: null };
    if (needsAsking(match, await listRecords(command.database, 'optionGroups')))
      return { scan, view: null };
    const { item, variantId, label } = match;
    const input = { itemId: item.id, variantId, label, quantity, choiceIds: [], note: '' };
    return { scan, view: await addItem(command, input) };
  },

  'cart.addCustom': changingCart(async (context, cart, input) => ({
    ...cart,
    lines: withLine(cart.lines, await customLine(context, input)),
  })),
  'cart.editLine': changingCart(async (context, cart, edit) =>
    withEditedLine(cart, await editedLine(context, lineIn(cart, edit.lineId), edit)),
  ),
  'cart.overridePrice': changingCart((context, cart, { lineId, priceMinor }) =>
    withEditedLine(cart, atPrice(context, lineIn(cart, lineId), priceMinor)),
  ),
  'cart.removeLine': changingCart((_context, cart, { lineId }) => withoutLine(cart, lineId)),
  'cart.setProviders': changingCart(setProviders),
  'cart.redeem': changingCart(redeem),

  'cart.addDiscount': changingCart(withTypedDiscount),
  'cart.addSavedDiscount': changingCart(withSavedDiscount),
  'cart.addDiscountCode': changingCart(withDiscountCode),
  'cart.removeDiscount': changingCart((_context, cart, { discountId }) =>
    withoutDiscount(cart, discountId),
  ),
  'cart.setFee': changingCart(withFee),
  'cart.setDetails': changingCart(withDetails),

  'cart.clear': changingCart((context) => emptyCart(context.newId())),
  'cart.park': changingCart(park),
  'cart.parked': ({ database }) => listParkedCarts(database),
  'cart.unpark': changingCart((context, cart, { cartId }) => unpark(context, cart, cartId)),
  'cart.resume': changingCart((context, cart, { orderId }) => resume(context, cart, orderId)),

  'cart.setCharging': ({ database, caller }, { cartId, charging }) =>
    database.write(async (write) => {
      const cart = await currentCart(write, caller);
      if (cart.id !== cartId) throw new Refusal('cart_changed');
      await writeCallerState(write, caller, { cart: { ...cart, charging } });
      write.changed('cart');
      return null;
    }),
  'cart.pay': (command, { cartId, ...offer }) =>
    act(command, (context) => checkOut(context, command.caller, { cartId, offer })),
  'cart.send': (command, { cartId }) =>
    act(command, (context) => checkOut(context, command.caller, { cartId })),
  'cart.lastCheckout': ({ database, caller }) => readCallerState(database, caller, 'lastCheckout'),
};
