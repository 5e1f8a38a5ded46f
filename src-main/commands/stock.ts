import { recordStock } from '../../src-store/stock/actions.ts';
import { latestMovements, stockLevels } from '../../src-store/stock/stock.ts';
import { type Handlers, running } from './handler.ts';
import { branchIdOf } from '../settings/branch.ts';

const MAX_LISTED_MOVEMENTS = 50;

export const stockHandlers: Handlers<'stock'> = {
  async 'stock.levels'({ database }, { itemIds, branchId }) {
    return stockLevels(database, branchId ?? (await branchIdOf(database)), itemIds);
  },

  'stock.movements': ({ database }, of) => latestMovements(database, of, MAX_LISTED_MOVEMENTS),

  'stock.record': running(recordStock),
};
