import type { DisplayView } from '../../src-shared/commands/kitchen.ts';
import { NOT_CHARGING } from '../../src-shared/orders/charging.ts';
import { nextPayment } from '../../src-shared/payments/next-payment.ts';
import { readAccount } from '../../src-store/accounts/accounts.ts';
import { priceCart } from '../../src-store/carts/price-cart.ts';
import { listRecords } from '../../src-store/ledger/records.ts';
import type { Caller } from '../callers/caller.ts';
import { TillDatabase } from '../core/till-database.ts';
import { currentCart } from '../carts/cart-view.ts';

/** What the customer display shows of a caller's cart. Null if it is empty. */
export async function saleOnDisplay(
  database: TillDatabase,
  caller: Caller,
): Promise<DisplayView['sale']> {
  const { view, settings } = await priceCart(database, await currentCart(database, caller));
  const { cart, bill, balanceMinor } = view;
  if (bill.lines.length === 0) return null;

  const { charging = NOT_CHARGING, customer } = cart;
  const { tipMinor } = charging;
  const sale = {
    cartId: cart.id,
    bill,
    balanceMinor,
    tipMinor,
    toPayMinor: balanceMinor + tipMinor,
  };
  if (!charging.isOpen) return sale;

  const paymentMethods = await listRecords(database, 'paymentMethods');
  const creditMinor = customer ? (await readAccount(database, customer.id)).creditMinor : 0;
  const next = nextPayment(view, charging, { settings, paymentMethods, creditMinor });
  return next ? { ...sale, toPayMinor: next.dueMinor } : sale;
}
