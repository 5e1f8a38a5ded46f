import {
  type Account,
  CREDIT_METHOD_ID,
  creditMovementsOf,
  type HeldPackage,
  movementOfEntry,
  packagesOf,
  visitsLeft,
} from '../../src-shared/accounts/account.ts';
import { localName } from '../../src-shared/catalog/catalog.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { storedName } from '../../src-shared/messages/translate.ts';
import { formatMoney } from '../../src-shared/money/amount-text.ts';
import { sumMinor } from '../../src-shared/money/minor.ts';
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

/** It takes in what belonged to any customer who has been merged into this one. */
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

/** The fields that make a payment or a payout one of store credit. */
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

/** For lines that are about to be sold: a package needs an owner, and a visit must be theirs to use. */
export async function requirePackageRules(
  scope: StoreScope,
  lines: readonly Line[],
  customerId: string | undefined,
): Promise<void> {
  const concerned = lines.find((line) => line.contents ?? line.redemption);
  if (!concerned) return;
  if (!customerId) throw new Refusal('package_needs_customer', { item: localName(concerned) });
  const { packages } = await readAccount(scope, customerId);
  for (const { redemption, itemId } of lines) {
    const held = packages.find(({ id }) => id === redemption?.packageId);
    if (redemption && (!held || visitsLeft(held, itemId, lines) < 0))
      throw new Refusal('package_used_up', { name: redemption.packageName });
  }
}
