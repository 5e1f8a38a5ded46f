// Deliveries, corrected costs and transfers. Rice moves only like this, so its total is known.

import assert from 'node:assert/strict';
import { listRecords } from '../../src-store/ledger/records.ts';
import { costingAt } from '../../src-store/stock/costs.ts';
import { latestDocuments } from '../../src-store/stock/documents.ts';
import { progressOfTransfers } from '../../src-store/stock/transfers.ts';
import { rowsOf } from './rows.ts';

const sum = (rows, figureOf) => rows.reduce((total, row) => total + (figureOf(row) ?? 0), 0);
const branchesOf = (shop) => [shop.branchId, shop.depotId];
/** A host that takes over may keep the main branch's twin in its place. */
const branchesIn = async (scope) => (await listRecords(scope, 'branches')).map(({ id }) => id);
const lineOf = (itemId, quantity) => ({ itemId, variantId: 'only', quantity: `${quantity}` });

export const STOCKING = {
  // Mugs are also sold and counted, so their cost depends on everything that tills do apart.
  async receiveDelivery({ run, chance, shop, newId, note }) {
    const [deliveryId, rice] = [newId(), chance.between(1, 20)];
    const lines = [lineOf(shop.rice, rice), lineOf(shop.mug, chance.between(1, 9))];
    const delivery = {
      deliveryId,
      branchId: chance.pick(branchesOf(shop)),
      lines: lines.map((line) => ({ ...line, costMinor: chance.between(0, 5000) })),
    };
    await run('purchases.receive', delivery);
    if (chance.happens(0.3)) await run('purchases.receive', delivery);
    note({ id: deliveryId, rice });
  },

  async correctCost({ run, chance, shop }) {
    const place = { itemId: shop.mug, variantId: 'only', branchId: chance.pick(branchesOf(shop)) };
    const delivery = (await run('stock.movements', place)).findLast(
      ({ kind }) => kind === 'delivery',
    );
    if (delivery)
      await run('stock.recost', { entryId: delivery.sourceId, costMinor: chance.between(0, 5000) });
  },

  async sendTransfer({ run, chance, shop, note }) {
    const fromBranchId = chance.pick(branchesOf(shop));
    const toBranchId = branchesOf(shop).find((id) => id !== fromBranchId);
    const lines = [lineOf(shop.rice, chance.between(4, 9))];
    note({
      id: await run('transfers.send', { fromBranchId, toBranchId, lines }),
      isTransfer: true,
    });
  },

  // The oldest is taken, so that tills which are apart often receive the same one.
  async receiveTransfer({ run, chance }) {
    const waiting = (await run('transfers.list')).findLast(({ receivedAt }) => !receivedAt);
    if (!waiting) return;
    const { id, lines } = waiting.transfer;
    const counted = { accepted: `${chance.between(0, 2)}`, refused: `${chance.between(0, 2)}` };
    await run('transfers.receive', { id, lines: [{ lineId: lines[0].id, ...counted }] });
  },
};

async function checkLevelsEqualMovements(part, name) {
  const wrong = await rowsOf(
    part,
    `select itemId from (
       select itemId, variantId, branchId, thousandths from stockLevels
       union all select itemId, variantId, branchId, -changeThousandths from stockMovements
     ) group by itemId, variantId, branchId having sum(thousandths) != 0`,
  );
  assert.equal(wrong.length, 0, `a level on ${name} is not the sum of its movements`);
}

/** All the rice that was delivered is at a branch, on its way to one, or written off as lost. */
async function checkRiceIsAccountedFor({ shop }, facts, scope) {
  const transfers = await progressOfTransfers(
    scope,
    await latestDocuments(scope, 'stockTransfers'),
  );
  const missing = facts.find(
    ({ id, isTransfer }) => isTransfer && !transfers.some(({ transfer }) => transfer.id === id),
  );
  assert.ok(!missing, `the transfer ${missing?.id} is lost`);
  let thousandths = sum(transfers, ({ transfer, receivedAt, lines }) =>
    receivedAt ? lines[0].lost : transfer.lines[0].quantity * 1000,
  );
  for (const branchId of await branchesIn(scope))
    thousandths += (await costingAt(scope, { ...lineOf(shop.rice), branchId })).thousandths;
  assert.equal(
    thousandths / 1000,
    sum(facts, ({ rice }) => rice),
    'stock in transit is lost or doubled',
  );
}

export async function checkStockroom(world, facts, scope) {
  const { shop, tills, servers } = world;
  await checkLevelsEqualMovements(servers[0], 'the server');
  for (const till of tills) await checkLevelsEqualMovements(till, till.name);
  await checkRiceIsAccountedFor(world, facts, scope);

  for (const itemId of [shop.rice, shop.mug]) {
    for (const branchId of await branchesIn(scope)) {
      const of = { itemId, variantId: 'only' };
      const { movements: _movements, ...onServer } = await costingAt(scope, { ...of, branchId });
      for (const { run, name } of tills) {
        const onTill = (await run('stock.everywhere', of)).find(
          (each) => each.branchId === branchId,
        );
        assert.deepEqual(
          onTill,
          { ...onServer, branchId },
          `${name} and the server differ on a cost`,
        );
      }
    }
  }
}
