import type { Customer } from '../../../src-shared/customers/customer.ts';
import type { StoreScope } from '../../database/tables.ts';
import { listRecords, requireSettings } from '../../ledger/records.ts';
import { stockLevels } from '../../stock/stock.ts';
import type { StoredCatalog } from '../catalog/linked-records.ts';
import type { CatalogDefaults } from '../catalog/plan-catalog.ts';

/** The store that a file is imported into, as far as an import needs to know it. */
export interface Destination {
  currency: string;
  isCurrencyKnown: boolean;
  country: string;
  defaults: CatalogDefaults;
  catalog(): Promise<StoredCatalog>;
  customers(): Promise<Customer[]>;
}

/** For a dry run with no store. */
export function emptyDestination(currency: string | undefined): Destination {
  return {
    currency: currency ?? 'USD',
    isCurrencyKnown: currency !== undefined,
    country: '',
    defaults: { pricesIncludeTax: false, needsPreparation: false },
    catalog: async () => ({
      items: [],
      categories: [],
      taxes: [],
      optionGroups: [],
      levels: [],
      branchId: 'main',
    }),
    customers: async () => [],
  };
}

/** Where tax is added at the till. Elsewhere a shelf price includes it. */
const TAX_ADDED_IN = ['US', 'CA', ''];

export async function destinationIn(scope: StoreScope, branchId: string): Promise<Destination> {
  const { currency, country } = await requireSettings(scope);
  const taxes = await listRecords(scope, 'taxes');
  return {
    currency,
    isCurrencyKnown: true,
    country,
    defaults: {
      pricesIncludeTax:
        taxes.find((tax) => tax.isDefault)?.inclusive ?? !TAX_ADDED_IN.includes(country),
      needsPreparation: (await listRecords(scope, 'stations')).length > 0,
    },
    catalog: () => readStoredCatalog(scope, branchId),
    customers: () => listRecords(scope, 'customers'),
  };
}

export async function readStoredCatalog(
  scope: StoreScope,
  branchId: string,
): Promise<StoredCatalog> {
  const items = await listRecords(scope, 'items');
  return {
    items,
    categories: await listRecords(scope, 'categories'),
    taxes: await listRecords(scope, 'taxes'),
    optionGroups: await listRecords(scope, 'optionGroups'),
    levels: await stockLevels(
      scope,
      branchId,
      items.map(({ id }) => id),
    ),
    branchId,
  };
}
