import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { toThousandths } from '../../src-shared/money/quantity.ts';
import { levelOf } from '../../src-shared/stock/stock.ts';
import { requireEntity } from '../../src-store/ledger/records.ts';
import { latestMovements, stockLevels } from '../../src-store/stock/stock.ts';
import type { Handlers } from '../commands/handler.ts';
import { commit } from '../core/commit.ts';
import { branchIdOf } from '../settings/branch.ts';

const MAX_LISTED_MOVEMENTS = 50;

export const stockHandlers: Handlers<'stock'> = {
  async 'stock.levels'({ database }, { itemIds, branchId }) {
    return stockLevels(database, branchId ?? (await branchIdOf(database)), itemIds);
  },

  'stock.movements': ({ database }, of) => latestMovements(database, of, MAX_LISTED_MOVEMENTS),

  'stock.record': ({ database, staff }, { quantity, ...entry }) =>
    database.write(async (write) => {
      await requireEntity(write, 'branches', entry.branchId);
      const item = await requireEntity(write, 'items', entry.itemId);
      if (!item.variants.some(({ id }) => id === entry.variantId))
        throw new Refusal('record_not_found');
      if (quantity === '0' && entry.kind !== 'count') throw new Refusal('quantity_needed');

      const expected = levelOf(await stockLevels(write, entry.branchId, [item.id]), entry);
      const entered = toThousandths(quantity);
      const changes = { delivery: entered, waste: -entered, count: entered - expected };
      const payload = { ...entry, changeThousandths: changes[entry.kind] };
      await commit(write, staff, {
        type: 'stock.record',
        entityId: write.environment.newId(),
        payload,
      });
      return null;
    }),
};
