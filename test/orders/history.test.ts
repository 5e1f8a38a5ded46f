import { CompiledQuery } from 'kysely';
import { expect, test } from 'vitest';
import { ALL_ORDERS, listOrders, openOrders, tallyOrders } from '../../src-store/orders/orders.ts';
import { openCafe } from '../support/shop.ts';

/** Returns SQLite's query plan for each statement that `ask` runs. */
async function plansOf(db, ask) {
  const queries = [];
  const listening = db.withPlugin({
    transformQuery({ node, queryId }) {
      queries.push(db.getExecutor().compileQuery(node, queryId));
      return node;
    },
    transformResult: async ({ result }) => result,
  });
  await ask({ db: listening, storeId: 'local' });
  const plans = [];
  for (const { sql, parameters } of queries) {
    const { rows } = await db.executeQuery(
      CompiledQuery.raw(`explain query plan ${sql}`, parameters),
    );
    plans.push(rows.map(({ detail }) => detail).join('; '));
  }
  return plans;
}

// Without these indexes, reading ten years of orders would hold up the till for a second.
test.each([
  [{}, 'COVERING INDEX ordersByTime', 'ordersByTime'],
  [{ search: 'A-12', amountMinor: 1200 }, 'COVERING INDEX ordersByTime', 'ordersByTime'],
  [{ view: 'unpaid' }, 'ordersPayable', 'ordersPayable'],
  [{ view: 'flagged' }, 'ordersFlagged', 'ordersFlagged'],
  [{ view: 'refunds' }, 'ordersRefunded', 'ordersRefunded'],
  [{ customerId: 'one' }, 'ordersByCustomer', 'ordersByCustomer'],
])('the orders for %j are counted with %s', async (filter, tallyIndex, listIndex) => {
  const { db } = await openCafe();
  const query = { ...ALL_ORDERS, ...filter };
  const [tally, list] = await plansOf(db, async (scope) => {
    await tallyOrders(scope, query);
    await listOrders(scope, query, { limit: 50, offset: 0 });
  });
  expect(tally).toContain(tallyIndex);
  expect(list).toContain(listIndex);
  expect(list).not.toContain('TEMP B-TREE');
});

test('the kitchen’s queries use the index of orders that are in the kitchen', async () => {
  const { db } = await openCafe();
  const plans = await plansOf(db, (scope) => openOrders(scope, 'main', 100));
  expect(plans).toEqual(Array(3).fill(expect.stringContaining('ordersInKitchen')));
});
