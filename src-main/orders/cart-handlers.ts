import { redeemed } from '../../src-shared/accounts/account.ts';
import { needsAsking } from '../../src-shared/catalog/item-pick.ts';
import type { CheckedInputOf } from '../../src-shared/commands/table.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { type CartView, emptyCart } from '../../src-shared/orders/cart.ts';
import { discountWithCode } from '../../src-store/catalog/discounts.ts';
import { listRecords, requireEntity } from '../../src-store/ledger/records.ts';
import { redeem, setProviders, withProviders } from '../appointments/cart-services.ts';
import { resolveScan } from '../catalog/scan.ts';
import type { Handlers } from '../commands/handler.ts';
import { TillDatabase } from '../core/till-database.ts';
import { readState } from '../core/till-state.ts';
import { withDetails } from './cart-details.ts';
import { withDiscount, withoutDiscount, withSavedDiscount } from './cart-discounts.ts';
import { catalogLine, customLine, editedLine, withLine } from './cart-lines.ts';
import { currentCart, priceCart } from './cart-view.ts';
import { changeCart, lineIn, withEditedLine } from './change-cart.ts';
import { checkOut } from './checkout.ts';
import { listParkedCarts, park, resume, unpark } from './parking.ts';

function addItem(
  database: TillDatabase,
  { staffIds, ...input }: CheckedInputOf<'cart.add'>,
): Promise<CartView> {
  return changeCart(database, async (cart, write) => {
    const line = await catalogLine(write, input);
    const added = staffIds?.length ? await withProviders(write, line, staffIds) : line;
    return { ...cart, lines: withLine(cart.lines, added) };
  });
}

export const cartHandlers: Handlers<'cart'> = {
  async 'cart.view'({ database }) {
    return (await priceCart(database, await currentCart(database))).view;
  },

  'cart.add': ({ database }, input) => addItem(database, input),

  async 'cart.scan'({ database }, { codes, quantity }) {
    const scan = await resolveScan(database, codes);
    const [match, ...others] = scan.found === 'items' ? scan.matches : [];
    if (!match || others.length > 0) return { scan, view: null };
    if (needsAsking(match, await listRecords(database, 'optionGroups')))
      return { scan, view: null };
    const { item, variantId, label } = match;
    const input = { itemId: item.id, variantId, label, quantity, choiceIds: [], note: '' };
    return { scan, view: await addItem(database, input) };
  },

  'cart.setProviders': ({ database, staff }, input) =>
    changeCart(database, (cart, write) => setProviders(write, staff, cart, input)),

  'cart.redeem': ({ database, staff }, input) =>
    changeCart(database, (cart, write) => redeem(write, staff, cart, input)),

  'cart.addCustom': ({ database }, input) =>
    changeCart(database, async (cart, write) => ({
      ...cart,
      lines: withLine(cart.lines, await customLine(write, input)),
    })),

  'cart.editLine': ({ database }, edit) =>
    changeCart(database, async (cart, write) =>
      withEditedLine(cart, await editedLine(write, lineIn(cart, edit.lineId), edit)),
    ),

  'cart.overridePrice': ({ database, staff }, { lineId, priceMinor }) =>
    changeCart(database, (cart) => {
      const line = redeemed(lineIn(cart, lineId), null);
      const authority = staff.approver ?? { id: staff.id, name: staff.name };
      const overriddenBy = priceMinor === line.listPriceMinor ? null : authority;
      return withEditedLine(cart, { ...line, unitPriceMinor: priceMinor, overriddenBy });
    }),

  'cart.removeLine': ({ database }, { lineId }) =>
    changeCart(database, (cart) => {
      const lines = cart.lines.filter((line) => line.id !== lineId);
      // Or a discount would linger unseen and come off the next customer's order.
      const isEmpty = lines.length === 0 && cart.orderId === null;
      return isEmpty ? { ...cart, lines, discounts: [], feeChoices: {} } : { ...cart, lines };
    }),

  'cart.addDiscount': ({ database, staff }, { lineId, measure }) =>
    changeCart(database, (cart, write) => {
      const source = { name: '', savedId: null, code: '', onlyKind: null, staffId: staff.id };
      return withDiscount(cart, lineId, { id: write.environment.newId(), ...source, ...measure });
    }),

  'cart.addSavedDiscount': ({ database, staff }, { lineId, savedId }) =>
    changeCart(database, async (cart, write) => {
      const saved = await requireEntity(write, 'discounts', savedId);
      if (!saved.active || saved.code) throw new Refusal('unknown_discount');
      return withSavedDiscount(write, cart, { saved, lineId, staffId: staff.id });
    }),

  'cart.addDiscountCode': ({ database, staff }, { lineId, discountCode }) =>
    changeCart(database, async (cart, write) => {
      const saved = await discountWithCode(write, discountCode);
      if (!saved) throw new Refusal('unknown_discount');
      return withSavedDiscount(write, cart, { saved, lineId, staffId: staff.id });
    }),

  'cart.removeDiscount': ({ database }, { discountId }) =>
    changeCart(database, (cart) => withoutDiscount(cart, discountId)),

  'cart.setFee': ({ database }, { feeId, isOn }) =>
    changeCart(database, async (cart, write) => {
      await requireEntity(write, 'fees', feeId);
      return { ...cart, feeChoices: { ...cart.feeChoices, [feeId]: isOn } };
    }),

  'cart.setDetails': ({ database, staff }, input) =>
    changeCart(database, (cart, write) => withDetails(write, staff, cart, input)),

  'cart.clear': ({ database }) =>
    changeCart(database, (_cart, write) => emptyCart(write.environment.newId())),

  'cart.park': ({ database }) => changeCart(database, (cart, write) => park(write, cart)),

  'cart.parked': ({ database }) => listParkedCarts(database),

  'cart.unpark': ({ database }, { cartId }) =>
    changeCart(database, (cart, write) => unpark(write, cart, cartId)),

  'cart.resume': ({ database }, { orderId }) =>
    changeCart(database, (cart, write) => resume(write, cart, orderId)),

  'cart.pay': ({ database, staff }, { cartId, ...offer }) =>
    database.write((write) => checkOut(write, staff, { cartId, offer })),

  'cart.send': ({ database, staff }, { cartId }) =>
    database.write((write) => checkOut(write, staff, { cartId, offer: null })),

  'cart.lastCheckout': ({ database }) => readState(database, 'lastCheckout'),
};
