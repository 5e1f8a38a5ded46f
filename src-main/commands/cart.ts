import { needsAsking } from '../../src-shared/carts/item-pick.ts';
import type { CheckedInputOf } from '../../src-shared/commands/table.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import type { Cart, CartView } from '../../src-shared/orders/cart.ts';
import { withDetails } from '../../src-store/carts/details.ts';
import {
  withDiscountCode,
  withDiscountsChecked,
  withoutDiscount,
  withSavedDiscount,
  withTypedDiscount,
} from '../../src-store/carts/discounts.ts';
import { withExchange } from '../../src-store/carts/exchange.ts';
import {
  catalogLine,
  customLine,
  editedLine,
  lineIn,
  withEditedLine,
  withLine,
  withoutLine,
  withPrice,
} from '../../src-store/carts/lines.ts';
import {
  requireReturnsAllowed,
  withReturn,
  withReturnedLine,
} from '../../src-store/carts/returns.ts';
import { redeem, setProviders, withProviders } from '../../src-store/carts/services.ts';
import { listRecords } from '../../src-store/ledger/records.ts';
import { withRoundRepeated } from '../../src-store/tables/dishes.ts';
import type { TillAction } from '../actions/till-action.ts';
import { readCallerState, writeCallerState } from '../callers/caller-state.ts';
import { currentCart, viewOf } from '../carts/cart-view.ts';
import { checkOut } from '../carts/checkout.ts';
import { listParkedCarts, park, resume, unpark } from '../carts/parking.ts';
import {
  clearCart,
  withApprovalTraced,
  withFeeTraced,
  withRemovalsTraced,
} from '../carts/traces.ts';
import { scanHere } from '../catalog/sold-here.ts';
import { act, type CommandContext, type Handlers } from './handler.ts';

/** Changes the cart and saves it before it is shown. A cart that cannot be priced is not saved. */
function changeCart(
  command: CommandContext,
  change: (context: TillAction, cart: Cart) => Cart | Promise<Cart>,
): Promise<CartView> {
  return act(command, async (context) => {
    const before = await currentCart(context, command.caller);
    const changed = await change(context, before);
    await requireReturnsAllowed(context, before, changed);
    // The cashier has made this change, so they know that the amount to pay is another.
    const cart = changed.charging
      ? { ...changed, charging: { ...changed.charging, agreedMinor: undefined } }
      : changed;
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

function discounting<Input>(
  give: (context: TillAction, cart: Cart, input: Input) => Promise<Cart>,
): (command: CommandContext, input: Input) => Promise<CartView> {
  return changingCart(async (context, cart, input) =>
    withApprovalTraced(context, cart, await give(context, cart, input)),
  );
}

export const cartHandlers: Handlers<'cart'> = {
  'cart.view': async ({ database, caller }) =>
    viewOf(database, await currentCart(database, caller)),
  'cart.add': addItem,

  async 'cart.scan'(command, { codes, quantity }) {
    const scan = await scanHere(command.database, codes);
    const [match, ...others] = scan.found === 'items' ? scan.matches : [];
    if (!match || others.length > 0) return { scan, view: null };
    if (needsAsking(match, await listRecords(command.database, 'optionGroups')))
      return { scan, view: null };
    const { item, variantId, label } = match;
    const input = { itemId: item.id, variantId, label, quantity, choiceIds: [], note: '' };
    return { scan, view: await addItem(command, input) };
  },

  'cart.addCustom': changingCart(async (context, cart, input) => {
    const line = await customLine(context, input);
    if (input.isReturn) return withReturnedLine(context, cart, line);
    return { ...cart, lines: withLine(cart.lines, line) };
  }),
  'cart.editLine': changingCart(async (context, cart, edit) => {
    const line = await editedLine(context, lineIn(cart, edit.lineId), edit);
    return withRemovalsTraced(context, cart, withEditedLine(cart, line));
  }),
  'cart.overridePrice': changingCart(withPrice),
  'cart.removeLine': changingCart((context, cart, { lineId }) =>
    withRemovalsTraced(context, cart, withoutLine(cart, lineId)),
  ),
  'cart.setProviders': changingCart(setProviders),
  'cart.redeem': changingCart(redeem),

  'cart.setReturn': changingCart(withReturn),
  'cart.exchange': changingCart(async (context, cart, input) =>
    withExchange(context, cart.orderId === null ? cart : await park(context, cart), input),
  ),
  'cart.repeatRound': changingCart(withRoundRepeated),
  'cart.dropExchange': changingCart((_context, { exchange: _dropped, ...cart }) => cart),

  'cart.addDiscount': discounting(withTypedDiscount),
  'cart.addSavedDiscount': discounting(withSavedDiscount),
  'cart.addDiscountCode': discounting(withDiscountCode),
  'cart.checkDiscounts': discounting(withDiscountsChecked),
  'cart.removeDiscount': changingCart(withoutDiscount),
  'cart.setFee': changingCart(withFeeTraced),
  'cart.setDetails': changingCart(withDetails),

  'cart.clear': changingCart(clearCart),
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
