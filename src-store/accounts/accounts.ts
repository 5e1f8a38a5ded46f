import {
  type Account,
  CREDIT_METHOD_ID,
  creditMovementsOf,
  type HeldPackage,
  movementOfEntry,
  packagesOf,
  packagesOnBill,
  visitsLeft,
} from '../../src-shared/accounts/account.ts';
import { localName } from '../../src-shared/catalog/catalog.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { storedName } from '../../src-shared/messages/translate.ts';
import { formatMoney } from '../../src-shared/money/amount-text.ts';
import { sumMinor } from '../../src-shared/money/minor.ts';
import { unionById } from '../../src-shared/orders/bill.ts';
import type { CartView } from '../../src-shared/orders/cart.ts';
import type { Line } from '../../src-shared/orders/line.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import type { Payout } from '../../src-shared/orders/payment.ts';
import type { StoreScope } from '../database/tables.ts';
import { parseRows, readEntities } from '../ledger/entity-rows.ts';
import { accountLookup, idsWithKey, packageLookup } from '../ledger/lookups.ts';
import { findEntity, requireSettings } from '../ledger/records.ts';

async function ordersWithKeys(scope: StoreScope, keys: readonly string[]): Promise<Order[]> {
  const ids = new Set<string>();
  for (const key of keys) for (const id of await idsWithKey(scope, key)) ids.add(id);
  return readEntities(scope, 'orders', [...ids]);
}

export async function packagesSoldBy(scope: StoreScope, order: Order): Promise<HeldPackage[]> {
  const keys = order.lines.filter((line) => line.contents).map(({ id }) => packageLookup(id));
  return keys.length === 0 ? [] : packagesOf(order, await ordersWithKeys(scope, keys));
}

/** The account includes the credit and packages of any customer who was merged into this one. */
export async function readAccount(scope: StoreScope, customerId: string): Promise<Account> {
  const [customer] = await readEntities(scope, 'customers', [customerId]);
  const ids = [customerId, ...(customer?.mergedIds ?? [])];
  const orders = await ordersWithKeys(scope, ids.map(accountLookup));
  const entries = await scope.db
    .selectFrom('creditEntries')
    .select('data')
    .where('storeId', '=', scope.storeId)
    .where('customerId', 'in', ids)
    .execute();
  const movements = [
    ...parseRows<'creditEntries'>(entries).map(movementOfEntry),
    ...orders.flatMap(creditMovementsOf),
  ]
    .filter((movement) => ids.includes(movement.customerId))
    .toSorted((left, right) => (right.at + right.id).localeCompare(left.at + left.id));

  const packages: HeldPackage[] = [];
  for (const order of orders.filter((each) => ids.includes(each.customer?.id ?? '')))
    packages.push(...(await packagesSoldBy(scope, order)));
  return {
    creditMinor: sumMinor(movements, ({ changeMinor }) => changeMinor),
    movements,
    packages: packages
      .filter(({ services }) => services.some(({ granted }) => granted > 0))
      .toSorted((left, right) => (left.soldAt + left.id).localeCompare(right.soldAt + right.id)),
  };
}

/**
 * Returns the fields of a payment or payout in store credit. It refuses to overspend the credit.
 */
export async function creditMethodFor(
  scope: StoreScope,
  customerId: string | undefined,
  spentMinor: number,
): Promise<Pick<Payout, 'methodId' | 'methodName' | 'kind' | 'customerId'>> {
  const customer = customerId ? await findEntity(scope, 'customers', customerId) : null;
  if (!customer || customer.isErased) throw new Refusal('credit_needs_customer');
  const { creditMinor } = await readAccount(scope, customer.id);
  if (spentMinor > Math.max(0, creditMinor)) {
    const amount = formatMoney(Math.max(0, creditMinor), await requireSettings(scope));
    throw new Refusal('not_enough_credit', { name: customer.name, amount });
  }
  return {
    methodId: CREDIT_METHOD_ID,
    methodName: storedName('credit.title'),
    kind: 'other',
    customerId: customer.id,
  };
}

/**
 * Checks lines before they are sold. A package needs a customer, and a visit must come from one of
 * that customer's packages that still has it, or from one that the same bill is selling.
 */
export async function requirePackageRules(
  scope: StoreScope,
  view: Pick<CartView, 'cart' | 'bill'>,
  lines: readonly Line[],
): Promise<void> {
  const customerId = view.cart.customer?.id;
  const concerned = lines.find((line) => line.contents ?? line.redemption);
  if (!concerned) return;
  if (!customerId) throw new Refusal('package_needs_customer', { item: localName(concerned) });
  const packages = await packagesToUse(scope, view);
  for (const { redemption, itemId } of lines) {
    const held = packages.find(({ id }) => id === redemption?.packageId);
    if (redemption && (!held || visitsLeft(held, itemId, lines) < 0))
      throw new Refusal('package_used_up', { name: redemption.packageName });
  }
}

export async function packagesToUse(
  scope: StoreScope,
  view: Pick<CartView, 'cart' | 'bill'>,
): Promise<HeldPackage[]> {
  const { customer } = view.cart;
  if (!customer) return [];
  return unionById((await readAccount(scope, customer.id)).packages, packagesOnBill(view));
}
