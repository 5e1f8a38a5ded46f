import { setImmediate as yieldToSync } from 'node:timers/promises';
import type { Year } from './pizza-year.ts';
import type { Run } from './rig.ts';

/** Returns the item that each pizza is a size of. */
async function stockPizzas(run: Run, { pizzas }: Year): Promise<Map<string, string>> {
  const itemIds = new Map<string, string>();
  for (const [category, range] of Map.groupBy(pizzas, (pizza) => pizza.category)) {
    const categoryId = await run('records.create', {
      kind: 'categories',
      fields: { name: category },
    });
    for (const [name, sizes] of Map.groupBy(range, (pizza) => pizza.name)) {
      const variants = sizes.map(({ id, size, priceMinor }) => ({ id, name: size, priceMinor }));
      const fields = { name, categoryId, variants, needsPreparation: false };
      const itemId = await run('records.create', { kind: 'items', fields });
      for (const { id } of sizes) itemIds.set(id, itemId);
    }
  }
  return itemIds;
}

/** Sells a year through the till's commands, setting its clock to each sale's time. */
export async function ringUp(run: Run, year: Year, clock: { atMs: number | null }): Promise<void> {
  const itemIds = await stockPizzas(run, year);
  for (const { atMs, lines } of year.sales) {
    clock.atMs = atMs;
    for (const { pizza, quantity } of lines) {
      await run('cart.add', { itemId: itemIds.get(pizza.id) ?? '', variantId: pizza.id, quantity });
    }
    const { cart, balanceMinor } = await run('cart.view', {});
    await run('cart.pay', { cartId: cart.id, balanceMinor });
    await yieldToSync();
  }
  clock.atMs = null;
}
