import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { countIdOf } from '../../src-shared/stock/stock.ts';
import { writeStockMovements } from '../../src-store/ledger/stock-movements.ts';
import { DATABASES, openServer } from '../support/shop.ts';

const ITEMS = ['beans', 'mug'];

// There are few moments, so that many things happen in the same one.
const moment = fc.integer({ min: 0, max: 9 }).map((second) => `2026-03-14T08:00:0${second}.000Z`);
const source = fc.record({
  kind: fc.constantFrom('count', 'count', 'oldCount', 'delivery', 'order', 'order'),
  itemId: fc.constantFrom(...ITEMS),
  units: fc.integer({ min: 1, max: 20 }),
  times: fc.array(moment, { minLength: 3, maxLength: 3 }).map((times) => times.toSorted()),
});

/** A tab is placed, gets a second round, and then has one of its first units voided. */
function orderStory(id, { itemId, units, times: [placedAt, addedAt, voidedAt] }) {
  const line = (lineId, quantity) => ({
    id: lineId,
    itemId,
    variantId: 'only',
    stockPerUnit: '1',
    quantity: `${quantity}`,
  });
  const placed = {
    id,
    branchId: 'main',
    number: 'A-1',
    placed: { at: placedAt },
    lines: [line('first', units)],
    addedAt: {},
    voids: [],
    timeline: [],
    refunds: [],
  };
  const added = {
    ...placed,
    lines: [line('first', units), line('second', 2)],
    addedAt: { second: addedAt },
  };
  const voided = {
    ...added,
    lines: [line('first', units - 1), line('second', 2)],
    voids: [{ lineId: 'first', quantity: '1', at: voidedAt }],
  };
  return {
    table: 'orders',
    versions: [placed, added, voided],
    events: [
      { itemId, at: placedAt, change: -units },
      { itemId, at: addedAt, change: -2 },
      { itemId, at: voidedAt, change: 1 },
    ],
  };
}

/** An entry is first seen with a later date. A count states a change that nobody should believe. */
function entryStory(id, { kind, itemId, units, times: [at, , wrongAt] }) {
  const isCount = kind === 'count';
  const entry = {
    id: isCount ? countIdOf(id, units * 1000) : id,
    kind: kind === 'oldCount' ? 'count' : kind,
    branchId: 'main',
    itemId,
    variantId: 'only',
    changeThousandths: isCount ? 77_000 : units * 1000,
    at,
  };
  return {
    table: 'stockEntries',
    versions: [{ ...entry, at: wrongAt }, entry, entry],
    events: [
      isCount ? { id: entry.id, itemId, at, counted: units } : { itemId, at, change: units },
    ],
  };
}

/** What someone with a pencil would get, going through the events in order of time. */
function expectedOf(stories) {
  const events = stories.flatMap((story) => story.events);
  const levels = { beans: 0, mug: 0 };
  const differences = {};
  for (const { id, itemId, change, counted } of events.toSorted((left, right) =>
    left.at.localeCompare(right.at),
  )) {
    if (id) differences[id] = counted - levels[itemId];
    levels[itemId] = counted ?? levels[itemId] + change;
  }
  return { levels, differences };
}

async function storedIn({ db, storeId }) {
  const rowsOf = (table) =>
    db.selectFrom(table).selectAll().where('storeId', '=', storeId).execute();
  const levels = { beans: 0, mug: 0 };
  for (const { itemId, thousandths } of await rowsOf('stockLevels'))
    levels[itemId] = thousandths / 1000;
  const counts = (await rowsOf('stockMovements')).filter((row) => row.countedThousandths !== null);
  const differences = Object.fromEntries(
    counts.map((row) => [row.sourceId, row.changeThousandths / 1000]),
  );
  return { levels, differences };
}

/** Each arrival is a batch of stories, and brings the next version of each. */
async function deliver(scope, stories, arrivals) {
  const waiting = new Map(stories.map((story) => [story, [...story.versions]]));
  const batches = arrivals.map((picks) => stories.filter((_, index) => picks.includes(index)));
  for (const batch of [...batches, stories, stories, stories]) {
    const due = batch.filter((story) => waiting.get(story).length > 0);
    for (const [table, group] of Map.groupBy(due, (story) => story.table))
      await writeStockMovements(
        scope,
        table,
        group.map((story) => waiting.get(story).shift()),
      );
  }
}

test.each(DATABASES)(
  'levels and differences do not depend on the order of arrival on %s',
  async (database) => {
    const { db } = (await openServer(database)).scope;
    const sources = fc.array(source, { minLength: 1, maxLength: 8 });
    const arrivals = fc.array(fc.array(fc.nat(7), { minLength: 1, maxLength: 3 }), {
      maxLength: 30,
      size: 'max',
    });
    await fc.assert(
      fc.asyncProperty(sources, arrivals, async (given, order) => {
        const stories = given.map((each, index) =>
          (each.kind === 'order' ? orderStory : entryStory)(`${index}`, each),
        );
        const storeId = crypto.randomUUID();
        await db
          .transaction()
          .execute((transaction) => deliver({ db: transaction, storeId }, stories, order));
        expect(await storedIn({ db, storeId })).toEqual(expectedOf(stories));
      }),
      { numRuns: 100 },
    );
  },
);
