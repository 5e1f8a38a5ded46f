// What must hold, whatever has gone wrong.
import assert from 'node:assert/strict';
import { ENTITY_KINDS } from '../../src-shared/operations/entities.ts';
import { readAccount } from '../../src-store/accounts/accounts.ts';
import { reportOn } from '../../src-store/shifts/shifts.ts';
import { rowsOf } from './rows.ts';

const sum = (rows, figureOf) => rows.reduce((total, row) => total + (figureOf(row) ?? 0), 0);

/** Says whether a till or the server holds a payment or an entry, by its id. */
export async function heldBy(part) {
  const tables = ['orders', 'shifts', 'stockEntries', 'creditEntries'];
  const rows = await rowsOf(
    part,
    tables.map((table) => `select data from ${table}`).join(' union all '),
  );
  const text = rows.map(({ data }) => data).join('');
  return (id) => text.includes(`"id":"${id}"`) || text.includes(`"note":"${id}"`);
}

/** At any moment, a till shows the money that it has taken. */
export async function checkOwnWorkStands(world, till) {
  if (
    till.hasLostDisk ||
    world.hasLostDisk ||
    world.hasLostOnlineWork ||
    world.story.includes(`${till.name}: restoreTill`)
  )
    return;
  const holds = await heldBy(till);
  const missing = world.facts.find((fact) => fact.till === till && !holds(fact.id));
  assert.ok(!missing, `a pull undid ${till.name}’s own work: ${missing?.id}`);
}

async function copyIn(part) {
  const tables = ENTITY_KINDS.map(
    (kind) => `select '${kind}' as kind, id, data from ${kind} where deleted = 0`,
  );
  const rows = await rowsOf(part, tables.join(' union all '));
  const levels = await rowsOf(
    part,
    `select 'stock' as kind, itemId as id, sum(thousandths) as data from stockLevels group by itemId having data != 0`,
  );
  return new Map([...rows, ...levels].map(({ kind, id, data }) => [`${kind} ${id}`, data]));
}

async function checkCopiesAreEqual({ tills }, onServer) {
  for (const till of tills) {
    const onTill = await copyIn(till);
    for (const key of new Set([...onServer.keys(), ...onTill.keys()])) {
      if (onTill.get(key) === onServer.get(key)) continue;
      const [own, servers] = [onTill, onServer].map((copy) => JSON.parse(copy.get(key) ?? null));
      assert.deepEqual(own, servers, `${till.name} and the server differ on ${key}`);
    }
  }
}

function checkEachIsThereOnce(facts, orders) {
  const movements = orders.flatMap((order) => [
    ...order.payments,
    ...order.refunds.flatMap(({ payouts }) => payouts),
  ]);
  const listed = (rows) => rows.map(({ id, amountMinor }) => `${id} ${amountMinor}`).toSorted();
  assert.deepEqual(
    listed(movements),
    listed(facts.filter(({ kind }) => kind)),
    'a payment or a payout is lost or doubled',
  );
  for (const { number, paidMinor, payments } of orders)
    assert.equal(
      paidMinor,
      sum(payments, (payment) => payment.amountMinor),
      `${number} does not add up`,
    );
}

function checkNumbersHaveNoGaps(orders) {
  const numbers = orders
    .map(({ number }) => number.split('-'))
    .filter(([prefix]) => prefix !== 'WEB');
  for (const [prefix, own] of Map.groupBy(numbers, (number) => number[0])) {
    const counters = own.map((number) => Number(number[1])).toSorted((left, right) => left - right);
    assert.deepEqual(
      counters,
      counters.map((_, index) => index + 1),
      `till ${prefix} skipped or repeated a number`,
    );
  }
}

export async function checkHealed(world) {
  const scope = { db: world.server.db, storeId: world.shop.storeId };
  const onServer = await copyIn(world.server);
  const entitiesOf = (kind) =>
    [...onServer].filter(([key]) => key.startsWith(`${kind} `)).map(([, data]) => JSON.parse(data));
  // One that was written off can still turn up, in a late message.
  const holds = await heldBy(world.server);
  const facts = world.facts.filter(({ id, isWrittenOff }) => !isWrittenOff || holds(id));
  const orders = entitiesOf('orders');

  checkEachIsThereOnce(facts, orders);
  await checkCopiesAreEqual(world, onServer);
  if (!world.hasLostDisk) checkNumbersHaveNoGaps(orders);

  for (const { id } of entitiesOf('shifts')) {
    const { drawer } = await reportOn(scope, id);
    const own = facts.filter(({ shiftId }) => shiftId === id);
    assert.equal(
      drawer.expectedMinor,
      sum(own, ({ cashMinor }) => cashMinor),
      `the cash of shift ${id} is wrong`,
    );
  }
  const homeless = facts.find(({ shiftId }) => shiftId && !onServer.has(`shifts ${shiftId}`));
  assert.ok(!homeless, `${homeless?.id} is in no shift`);

  const accounts = await Promise.all(
    entitiesOf('customers').map(({ id }) => readAccount(scope, id)),
  );
  assert.equal(
    sum(accounts, ({ creditMinor }) => creditMinor),
    sum(facts, ({ creditMinor }) => creditMinor),
    'store credit does not add up',
  );
  assert.equal(
    (onServer.get(`stock ${world.shop.beans}`) ?? 0) / 1000,
    sum(facts, ({ beans }) => beans),
    'stock does not add up',
  );

  for (const till of world.tills) {
    const { waitingCount, parkedCount } = await till.run('sync.status');
    assert.equal(waitingCount, 0, `${till.name} still has work to send`);
    // What was done to an order that is on no disk any more waits for a manager.
    if (!world.hasLostDisk && !world.hasLostOnlineWork)
      assert.equal(parkedCount, 0, `${till.name} has parked work`);
  }
  return { orderCount: orders.length, writtenOffCount: world.facts.length - facts.length };
}
