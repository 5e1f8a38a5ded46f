import { cashDueMinor } from '../../src-shared/money/cash.ts';
import type { Settings } from '../../src-shared/operations/entities.ts';
import { billFor, type Contents, NO_CONTENTS } from '../../src-shared/orders/bill.ts';
import type { Cart, CartView } from '../../src-shared/orders/cart.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { listRecords, requireEntity, requireSettings } from '../../src-store/ledger/records.ts';

export interface PricedCart {
  view: CartView;
  /** What the cart would add to its order, with the taxes as they are now. */
  contents: Contents;
  settings: Settings;
}

export async function priceCart(scope: StoreScope, cart: Cart): Promise<PricedCart> {
  const settings = await requireSettings(scope);
  const sentOrder = cart.orderId ? await requireEntity(scope, 'orders', cart.orderId) : null;
  const contents = await contentsOf(scope, cart);

  const bill = billFor(sentOrder ?? NO_CONTENTS, contents, sentOrder ?? settings);
  const balanceMinor = bill.totalMinor - (sentOrder?.paidMinor ?? 0);
  const view = {
    cart,
    sentOrder,
    bill,
    balanceMinor,
    cashDueMinor: cashDueMinor(balanceMinor, settings),
  };
  return { view, contents, settings };
}

async function contentsOf(scope: StoreScope, cart: Cart): Promise<Contents> {
  const wantedIds = new Set(cart.lines.flatMap((line) => line.taxIds));
  const taxes = (await listRecords(scope, 'taxes'))
    .filter((tax) => wantedIds.has(tax.id))
    .map(({ id, name, ratePercent, inclusive, compound }) => ({
      id,
      name,
      ratePercent,
      inclusive,
      // Edits from two tills can merge into both; selling must go on.
      compound: compound && !inclusive,
    }));
  const lines = cart.lines.map((line) => ({
    ...line,
    taxIds: line.taxIds.filter((id) => taxes.some((tax) => tax.id === id)),
  }));
  return { lines, discounts: cart.discounts, taxes };
}
