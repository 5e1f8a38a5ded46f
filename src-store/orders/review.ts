import { withFlag } from '../../src-shared/orders/order-changes.ts';
import { type Line, lineTitle, type Order } from '../../src-shared/orders/order.ts';
import { SETTINGS_ID } from '../../src-shared/settings/settings.ts';
import type { Ledger } from '../ledger/ledger.ts';
import { survivorIdOf } from '../ledger/twins.ts';

/**
 * Compares an order that has reached the server with the store as it is now. The order stands
 * whatever has changed; a clash only adds a flag.
 */
export async function reviewOrder(
  ledger: Ledger,
  order: Order,
  newLines: readonly Line[],
): Promise<Order> {
  let reviewed = await withCurrentIds(ledger, order);

  for (const line of newLines) {
    const item = await ledger.get('items', line.itemId);
    const variant = item?.variants.find((each) => each.id === line.variantId);
    if (!variant || item?.deleted) {
      reviewed = withFlag(reviewed, 'item_removed', lineTitle(line));
    } else if (variant.priceMinor !== line.unitPriceMinor) {
      reviewed = withFlag(reviewed, 'price_changed', lineTitle(line));
    }
  }

  const settings = await ledger.get('settings', SETTINGS_ID);
  if (settings?.currency !== order.currency) reviewed = withFlag(reviewed, 'other_currency');
  return reviewed;
}

/** Points the order at the records that those it names were merged into. */
async function withCurrentIds(ledger: Ledger, order: Order): Promise<Order> {
  const branchId = await survivorIdOf(ledger, 'branches', order.branchId);
  const customer = order.customer && {
    ...order.customer,
    id: await survivorIdOf(ledger, 'customers', order.customer.id),
  };
  const payments = [];
  for (const payment of order.payments) {
    const methodId = await survivorIdOf(ledger, 'paymentMethods', payment.methodId);
    payments.push({ ...payment, methodId });
  }
  return { ...order, branchId, customer, payments };
}
