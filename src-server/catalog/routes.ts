import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import type { Item, OptionGroup } from '../../src-shared/operations/entities.ts';
import { pageOfItems } from '../../src-store/catalog/items.ts';
import { listRecords } from '../../src-store/ledger/records.ts';
import { authenticateKey } from '../access/authenticate.ts';
import type { ServerContext } from '../server-context.ts';

const pageSchema = z.object({
  page: z.coerce.number().int().min(1).max(1_000_000).default(1),
  limit: z.coerce.number().int().min(1).max(100).default(20),
});

export function addCatalogRoutes(app: FastifyInstance, { db }: ServerContext): void {
  app.get('/items', async (request) => {
    const scope = { db, storeId: (await authenticateKey(db, request)).storeId };
    const { page, limit } = pageSchema.parse(request.query);
    const { items, total } = await pageOfItems(scope, { limit, offset: (page - 1) * limit });
    const groups = await listRecords(scope, 'optionGroups');
    const data = items.map((item) => itemResource(item, groups));
    return {
      success: true,
      data,
      meta: { total, page, limit, totalPages: Math.ceil(total / limit) },
    };
  });
}

function itemResource(item: Item, groups: readonly OptionGroup[]): Record<string, unknown> {
  const { id, name, names, active, categoryId } = item;
  const variants = item.variants.map((variant) => ({
    id: variant.id,
    name: variant.name || null,
    sku: variant.sku || null,
    priceMinor: variant.priceMinor,
    offerPriceMinor: variant.offerPriceMinor,
  }));
  const optionGroups = groups.filter((group) => item.optionGroupIds.includes(group.id));
  return {
    id,
    name,
    names,
    active,
    categoryId,
    priceMinor: variants[0]?.priceMinor ?? null,
    variants,
    optionGroups,
  };
}
