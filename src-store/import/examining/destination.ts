import type { Customer } from '../../../src-shared/customers/customer.ts';
import type { Tax } from '../../../src-shared/catalog/charges.ts';
import type { Branch, CustomField } from '../../../src-shared/settings/settings.ts';
import type { StoreScope } from '../../database/tables.ts';
import { readEntities } from '../../ledger/entity-rows.ts';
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
  branchId: string;
  branches: Branch[];
  taxes: Tax[];
  customFields: CustomField[];
  /** With the stock levels of this branch, and of the others if they are asked for. */
  catalog(hasOtherBranches: boolean): Promise<StoredCatalog>;
  /** Those of these ids that belong to items which the store has deleted. */
  deletedItemIds(ids: string[]): Promise<Set<string>>;
  customers(): Promise<Customer[]>;
}

/** For a dry run with no store. */
export function emptyDestination(currency: string | undefined): Destination {
  return {
    currency: currency ?? 'USD',
    isCurrencyKnown: currency !== undefined,
    country: '',
    defaults: { pricesIncludeTax: false, needsPreparation: false },
    branchId: 'main',
    branches: [],
    taxes: [],
    customFields: [],
    deletedItemIds: async () => new Set(),
    catalog: async () => ({
      items: [],
      categories: [],
      taxes: [],
      optionGroups: [],
      staff: [],
      customFields: [],
      branches: [],
      levels: new Map(),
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
    branchId,
    branches: await listRecords(scope, 'branches'),
    taxes,
    customFields: await listRecords(scope, 'customFields'),
    catalog: (hasOtherBranches) => readStoredCatalog(scope, branchId, hasOtherBranches),
    async deletedItemIds(ids) {
      const items = await readEntities(scope, 'items', ids);
      return new Set(items.filter(({ deleted }) => deleted).map(({ id }) => id));
    },
    customers: () => listRecords(scope, 'customers'),
  };
}

export async function readStoredCatalog(
  scope: StoreScope,
  branchId: string,
  hasOtherBranches = false,
): Promise<StoredCatalog> {
  const items = await listRecords(scope, 'items');
  const branches = await listRecords(scope, 'branches');
  const customFields = await listRecords(scope, 'customFields');
  const itemIds = items.map(({ id }) => id);
  const levels: StoredCatalog['levels'] = new Map();
  for (const id of hasOtherBranches ? branches.map((branch) => branch.id) : [branchId])
    levels.set(id, await stockLevels(scope, id, itemIds));
  return {
    items,
    categories: await listRecords(scope, 'categories'),
    taxes: await listRecords(scope, 'taxes'),
    optionGroups: await listRecords(scope, 'optionGroups'),
    staff: await listRecords(scope, 'staff'),
    customFields: customFields.filter(({ target }) => target === 'items'),
    branches,
    levels,
    branchId,
  };
}
