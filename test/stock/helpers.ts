import { randomUUID } from 'node:crypto';
import { addItem, create } from '../support/cafe.ts';

export function lineOf(itemId, quantity, costMinor = null) {
  return { itemId, variantId: 'only', quantity: String(quantity), costMinor };
}

export function addStocked(run, name, fields = {}) {
  return addItem(run, name, 1000, { tracksStock: true, ...fields });
}

/** The stockroom's steps on one till. Each moves its clock on, so that no two share a millisecond. */
export async function stockroomOf(till) {
  const { branchId } = await till.run('app.status');
  const run = (name, input) => {
    till.clockAheadMs += 5;
    return till.run(name, input);
  };
  return {
    run,
    branchId,
    async receive(lines, more = {}) {
      const deliveryId = randomUUID();
      await run('purchases.receive', { deliveryId, branchId, lines, ...more });
      return `${deliveryId}_0`;
    },
    async order(lines, supplierId) {
      supplierId ??= await create(run, 'suppliers', { name: 'Mill' });
      return run('purchases.save', { supplierId, branchId, lines });
    },
    async progress(id) {
      const all = await run('purchases.list');
      const { state, lines } = all.find(({ order }) => order.id === id);
      return [state, ...lines.map(({ received, due }) => [received / 1000, due / 1000])];
    },
    /** How many there are, what they are worth, and the cost of one. */
    async held(itemId, at = branchId) {
      const stocks = await run('stock.everywhere', { itemId, variantId: 'only' });
      const { thousandths, valueMinor, averageMinor } = stocks.find((each) => each.branchId === at);
      return [thousandths / 1000, valueMinor, averageMinor];
    },
  };
}
