// Runs one action's cases through a till and through the API, and compares what happens.
import { expect } from 'vitest';
import { apiOf } from '../support/api.ts';
import { addCard } from '../support/cafe.ts';
import { openShop } from '../support/shop.ts';

/** These say where, when and by whom something was done, so they differ between the two ways. */
const PLACE_FIELDS = new Set([
  'at',
  'receivedAt',
  'tillId',
  'shiftId',
  'staffId',
  'staffName',
  'prefix',
  'counter',
  'number',
  'callNumber',
  'appliedBy',
  'overriddenBy',
]);
const UUID = /[\da-f]{8}-[\da-f]{4}-[\da-f]{4}-[\da-f]{4}-[\da-f]{12}/g;

/** Ids that both ways share, such as an item's, are kept. The others are new, and are blanked. */
function comparable(stored, sharedIds) {
  const text = JSON.stringify(stored ?? null, (name, value) =>
    PLACE_FIELDS.has(name) ? undefined : value,
  );
  return JSON.parse(text.replace(UUID, (id) => (sharedIds.has(id) ? id : 'new')));
}

/** A till gives a refusal's code. The API gives a code too, or else names the field at fault. */
const WAYS = {
  async till(action, shop, input) {
    try {
      return { verdict: 'done', made: await action.atTill(shop, input) };
    } catch (error) {
      if (!error.code) throw error;
      await shop.run('cart.clear');
      return { verdict: error.code };
    }
  },
  async api(action, shop, input) {
    const { data, error } = await action.throughApi(shop, input);
    if (!error) return { verdict: 'done', made: data?.id };
    return { verdict: error.errors?.[0].field ?? error.code };
  },
};

async function operationCount({ server }) {
  const { db } = server.context;
  // Clearing the cart after a refusal is logged, and is no part of the action.
  const counted = db
    .selectFrom('operations')
    .select((row) => row.fn.countAll().as('count'))
    .where('body', 'not like', '%"cartCleared"%');
  return Number((await counted.executeTakeFirstOrThrow()).count);
}

async function outcomeOf(way, action, shop, arrange) {
  const input = await arrange(shop);
  await shop.sync();
  const countBefore = await operationCount(shop);
  const { verdict, made } = await WAYS[way](action, shop, input);
  await shop.sync();
  if (verdict !== 'done') return { verdict, stored: (await operationCount(shop)) - countBefore };
  return { verdict, stored: await action.stored(shop, input, made) };
}

/**
 * A case is its name, a function that prepares the shop and returns the input, and what is expected:
 * either a part of what must be stored, or the till's and the API's words for refusing it.
 */
export async function compareWays(database, action) {
  const { server, a: till, menu } = await openShop(database);
  const card = await addCard(till.run, { needsReference: true });
  const { paymentMethods } = await till.run('catalog.menu');
  const cash = paymentMethods.find(({ kind }) => kind === 'cash').id;
  const basics = {
    server,
    till,
    run: till.run,
    sync: till.sync,
    api: apiOf(server),
    card,
    cash,
    ...menu,
  };
  const shop = { ...basics, ...(await action.stock?.(basics)) };
  const sharedIds = new Set(Object.values(shop));

  for (const [name, arrange, expected] of action.cases) {
    const [atTill, throughApi] = [
      await outcomeOf('till', action, shop, arrange),
      await outcomeOf('api', action, shop, arrange),
    ];
    const verdicts = [atTill.verdict, throughApi.verdict];
    if (Array.isArray(expected)) {
      expect.soft(verdicts, name).toEqual(expected);
      expect.soft([atTill.stored, throughApi.stored], `${name} stores nothing`).toEqual([0, 0]);
      continue;
    }
    expect.soft(verdicts, name).toEqual(['done', 'done']);
    expect.soft(atTill.stored, name).toMatchObject(expected);
    expect
      .soft(comparable(throughApi.stored, sharedIds), name)
      .toEqual(comparable(atTill.stored, sharedIds));
  }
}
