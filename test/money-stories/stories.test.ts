// Plays long random stories on two tills, and checks the books against a ledger that is kept apart.
// EVERTILL_STORIES sets how many, and EVERTILL_FIRST_STORY the first seed.

import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkFiles } from '../../src-main/checking/check-files.ts';
import { addTax, setField } from '../corrections/helpers.ts';
import { chanceFrom } from '../simulation/chance.ts';
import { addCard, addItem, create, ordersOf, pay } from '../support/cafe.ts';
import { giveCredit } from '../support/salon.ts';
import { openShop } from '../support/shop.ts';
import { checkBooks, checkEverythingIsZero, checkQuantities, checkReportsAgree } from './checks.ts';
import { Ledger } from './ledger.ts';
import { cancel, refund, STEPS } from './steps.ts';

const STEP_COUNT = 120;
const DAY_MS = 86_400_000;
const { EVERTILL_STORIES = 12, EVERTILL_FIRST_STORY = 0 } = process.env;
const SEEDS = Array.from(
  { length: Number(EVERTILL_STORIES) },
  (_, at) => Number(EVERTILL_FIRST_STORY) + at,
);
/** In these, a move rounds a tax that only the lines that stay have, and a rounded line is invoiced. */
const RARE_SEEDS = [136, 180];
const WEIGHTS = {
  ...Object.fromEntries(Object.keys(STEPS).map((name) => [name, 1])),
  sell: 3,
  send: 3,
  refund: 3,
  exchange: 2,
  seatAndOrder: 2,
  moveLines: 3,
};
const played = new Set();

/** Twelve seeds in a row cover every way of rounding tax, with cash rounded and not. */
function rulesOf(seed) {
  return {
    taxRounding: ['line', 'order'][seed % 2],
    roundingMode: ['half-up', 'half-even', 'down'][seed % 3],
    cashRoundingMinor: [0, 100, 5, 50][Math.floor(seed / 6) % 2 ? 1 + (seed % 3) : (seed % 2) * 2],
    cashRoundingTies: ['up', 'down'][Math.floor(seed / 3) % 2],
    scaleLayout: 'denmark',
  };
}

async function stockShop(run, rules) {
  for (const [name, value] of Object.entries(rules))
    await setField(run, 'settings', 'store', name, value);
  const taxIds = [
    await addTax(run, '21', { inclusive: true }),
    await addTax(run, '8.25'),
    await addTax(run, '9.975', { compound: true, sortOrder: 1 }),
    await addTax(run, '3', { chargedWhen: 'dineIn' }),
  ];
  const [included, added, compound, dineIn] = taxIds;
  const itemIds = [];
  for (const [at, own] of [[], [included], [added, compound], [included, dineIn]].entries())
    itemIds.push(
      await addItem(run, `Item ${at}`, 333 + at * 419, { taxIds: own, tracksStock: true }),
    );
  const variants = [{ id: 'only', priceMinor: 1899, barcodes: ['233504'] }];

  const customerIds = [];
  for (const taxExempt of [false, true]) {
    customerIds.push(await run('customers.create', { name: `Guest ${taxExempt}`, taxExempt }));
    await giveCredit(run, customerIds.at(-1), 1_000_000);
  }
  return {
    taxIds,
    itemIds,
    customerIds,
    cheese: await addItem(run, 'Cheese', 0, {
      variants,
      unit: 'kg',
      tracksStock: true,
      taxIds: [added],
    }),
    methodIds: {
      Cash: (await run('catalog.menu')).paymentMethods[0].id,
      Card: await addCard(run),
      'Store credit': 'credit',
    },
    feeIds: [
      await create(run, 'fees', { name: 'Service', percent: '12.5', taxIds: [included] }),
      await create(run, 'fees', { name: 'Cover', isPercent: false, amountMinor: 150 }),
    ],
  };
}

async function play(story, name) {
  try {
    await STEPS[name](story);
    played.add(name);
  } catch (error) {
    if (!error.code || ['unexpected', 'invalid_input'].includes(error.code))
      throw story.till.reported[0] ?? error;
  }
  await story.run('cart.clear');
}

/** A bill that money has come in for is paid up, and any other is cancelled. */
async function closeOpenBills(story) {
  const { run, ledger, shop } = story;
  for (const order of (await run('orders.list', { view: 'unpaid', limit: 200 })).orders) {
    if (order.lines.length === 0 || (order.paidMinor === 0 && story.chance.happens(0.5))) {
      await cancel(story, order);
      continue;
    }
    const { balanceMinor: billMinor } = await run('cart.resume', { orderId: order.id });
    const { payment } = await pay(run, { methodId: shop.methodIds.Card });
    ledger.setPayment(payment.id, { method: 'Card', billMinor, tipMinor: 0 });
  }
}

async function undoEverything(story) {
  for (const order of await ordersOf(story.run)) {
    if (story.undoneIds.includes(order.id)) continue;
    await refund(story, order.id, { by: 'everything' }).catch((error) =>
      expect(error.code).toBe('nothing_to_refund'),
    );
  }
}

test.each([...new Set([...SEEDS, ...RARE_SEEDS])])(
  'the books hold through story %i',
  { timeout: 120_000 },
  async (seed) => {
    const { a, b, server, syncAll } = await openShop();
    const rules = rulesOf(seed);
    const chance = chanceFrom(seed);
    const startMs = Date.now();
    const dayOf = (count) => new Date(startMs + count * DAY_MS).toISOString().slice(0, 10);
    const story = {
      chance,
      till: a,
      run: (name, input) =>
        story.undoneIds.includes(input?.orderId)
          ? Promise.reject(Object.assign(new Error('Undone already'), { code: 'no_order' }))
          : story.till.run(name, input),
      shop: await stockShop(a.run, rules),
      ledger: new Ledger(rules),
      undoneIds: [],
      range: { from: dayOf(-1), to: dayOf(30) },
    };

    let dayCount = 0;
    for (let count = 1; count <= STEP_COUNT; count += 1) {
      if (chance.happens(0.15)) {
        await syncAll();
        story.till = story.till === a ? b : a;
        await story.till.sync();
      }
      if (chance.happens(0.05)) {
        dayCount += 1;
        for (const till of [a, b]) till.clockAheadMs = dayCount * DAY_MS;
        server.clockAheadMs = dayCount * DAY_MS;
      }
      await play(story, chance.weighted(WEIGHTS));
      if (count % 40 === 0) await checkBooks(story);
    }

    for (let day = 0; day <= dayCount; day += 1)
      await checkReportsAgree(story, { from: dayOf(day), to: dayOf(day) });
    await closeOpenBills(story);
    await checkQuantities(story);
    await undoEverything(story);
    await syncAll();
    await checkBooks(story);
    await checkEverythingIsZero(story);
    const [{ problems }] = await checkFiles({ files: [join(a.dataDir, 'till.db')] });
    expect(problems).toEqual([]);
  },
);

test.runIf(SEEDS.length >= 12)('every kind of step has been played', () => {
  expect([...played].toSorted()).toEqual(Object.keys(STEPS).toSorted());
});
