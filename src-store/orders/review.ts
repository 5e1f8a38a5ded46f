import { priceWith } from '../../src-shared/appointments/services.ts';
import { itemAt } from '../../src-shared/catalog/catalog.ts';
import type { FlagCode } from '../../src-shared/orders/flag-codes.ts';
import { withFlag } from '../../src-shared/orders/flags.ts';
import { type Line, lineTitle } from '../../src-shared/orders/line.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import { SETTINGS_ID } from '../../src-shared/settings/settings.ts';
import { can } from '../../src-shared/staff/permissions.ts';
import type { Ledger } from '../ledger/ledger.ts';
import { survivorIdOf } from '../ledger/survivors.ts';

/**
 * Compares an order that has reached the server with the store as it is now. The order stands
 * whatever has changed; a clash only adds a flag.
 */
export async function reviewOrder(
  ledger: Ledger,
  order: Order,
  newLines: readonly Line[],
): Promise<Order> {
  const settings = await ledger.get('settings', SETTINGS_ID);
  let reviewed = await withCurrentIds(ledger, order);

  for (const line of newLines) {
    const code = await clashOf(ledger, line, reviewed.branchId);
    if (code) reviewed = withFlag(reviewed, code, lineTitle(line));
    const overrider = line.overriddenBy && (await ledger.get('staff', line.overriddenBy.id));
    if (overrider && !can(overrider.role, 'overridePrice', settings?.roles)) {
      reviewed = withFlag(reviewed, 'not_permitted', overrider.name);
    }
  }

  if (settings?.currency !== order.currency) reviewed = withFlag(reviewed, 'other_currency');
  return reviewed;
}

async function clashOf(ledger: Ledger, line: Line, branchId: string): Promise<FlagCode | null> {
  if (line.itemId === null) return null;
  const listed = await ledger.get('items', line.itemId);
  const item = listed && itemAt(listed, branchId);
  const variant = item?.variants.find((each) => each.id === line.variantId);
  // An item may not have reached the server yet, as after a restore. That is no reason for a flag.
  if (!item) return null;
  if (!variant || item.deleted) return 'item_removed';
  const isRepriced =
    line.listPriceMinor !== null &&
    line.listPriceMinor !== priceWith(item, variant, line.providers?.map(({ id }) => id) ?? []);
  return isRepriced ? 'price_changed' : null;
}

/** Replaces the ids of merged records with the ids of the records they were merged into. */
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
