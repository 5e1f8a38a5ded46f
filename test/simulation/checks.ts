// What must hold, whatever has gone wrong.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { checkFiles } from '../../src-main/checking/check-files.ts';
import { ENTITY_KINDS } from '../../src-shared/operations/entities.ts';
import { readAccount } from '../../src-store/accounts/accounts.ts';
import { reportOn } from '../../src-store/shifts/shifts.ts';
import { idsHeldBy, isRemembered } from './memory.ts';
import { rowsOf } from './rows.ts';
import { checkStockroom } from './stockroom.ts';
import { checkWineIsOnOneBill } from './tables.ts';

const sum = (rows, figureOf) => rows.reduce((total, row) => total + (figureOf(row) ?? 0), 0);

/** At any moment, a till shows the money that it has taken. */
export async function checkOwnWorkStands(world, till) {
  if (till.hasLostRows) return;
  const held = await idsHeldBy(till);
  const missing = world.facts.find((fact) => fact.till === till && !held.has(fact.id));
  assert.ok(!missing, `a pull undid ${till.name}’s own work: ${missing?.id}`);
}

function checkAddsUp({ number, paidMinor, payments, corrections = [], lines, refunds }) {
  const tipOf = ({ id, tipMinor }) =>
    corrections.findLast((each) => each.paymentId === id && 'tipMinor' in each)?.tipMinor ??
    tipMinor;
  const ids = [
    ...payments,
    ...corrections,
    ...lines,
    ...refunds.flatMap(({ payouts }) => payouts),
  ].map(({ id }) => id);
  assert.equal(new Set(ids).size, ids.length, `${number} holds something twice`);
  assert.equal(
    paidMinor,
    sum(payments, (payment) => payment.amountMinor - payment.tipMinor + tipOf(payment)),
    `${number} does not add up`,
  );
}

/** A neighbour's operation may come again, or after the row that already holds it. */
export async function checkNothingIsDoubled(till) {
  for (const { data } of await rowsOf(till, 'select data from orders'))
    checkAddsUp(JSON.parse(data));
}

/** `evertill check` must raise no false alarm, whatever a device has been through. */
async function checkBooksAreSound({ devices }) {
  for (const { name, dataDir, db, server } of devices) {
    const serverFile = join(dataDir, db ? 'server' : '', 'server.db');
    const files = [db && join(dataDir, 'till.db'), server && serverFile].filter(Boolean);
    const [problem] = (await checkFiles({ files })).flatMap(({ problems }) => problems);
    assert.ok(!problem, `the check of ${name} says: ${problem}`);
  }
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
  assert.deepEqual(
    listed(orders.flatMap(({ corrections = [] }) => corrections)),
    listed(facts.filter(({ isCorrection }) => isCorrection)),
    'a correction is lost or doubled',
  );
  for (const order of orders) checkAddsUp(order);
}

function checkNoNumberRepeats(orders, shifts) {
  const numbers = [
    ...orders.map(({ number }) => number).filter((number) => !number.startsWith('WEB')),
    ...orders.flatMap(({ invoices }) =>
      invoices.map(({ prefix, counter }) => `invoice ${prefix}-${counter}`),
    ),
    ...orders
      .flatMap(({ refunds }) => refunds.flatMap(({ payouts }) => payouts))
      .flatMap(({ creditNote: note }) =>
        note ? `credit note ${note.prefix}-${note.counter}` : [],
      ),
    ...shifts.flatMap(({ prefix, closed }) => (closed ? `Z ${prefix}-${closed.counter}` : [])),
  ];
  const repeated = numbers.find((number, index) => numbers.indexOf(number) !== index);
  assert.ok(!repeated, `the number ${repeated} is repeated`);
}

function checkDrawersAreNotShared(facts) {
  for (const [shiftId, own] of Map.groupBy(facts, (fact) => fact.shiftId)) {
    const isShared = new Set(own.map(({ till }) => till)).size > 1;
    assert.ok(!shiftId || !isShared, `two computers shared shift ${shiftId}`);
  }
}

/** An erasure or a deletion that any surviving device has seen is never undone. */
async function checkGoneStaysGone(world, server) {
  const marks = world.devices
    .flatMap(({ memory }) => [...memory.rows])
    .filter((mark) => mark.includes(' '));
  for (const mark of new Set(marks)) {
    const [how, id] = mark.split(' ');
    const standing =
      how === 'erased' ? `customers where not data ->> 'isErased'` : 'items where not deleted';
    const rows = await rowsOf(server, `select 1 from ${standing} and id = '${id}'`);
    assert.equal(rows.length, 0, `what was ${mark} is back`);
  }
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
  const [server] = world.servers;
  assert.equal(world.servers.length, 1, 'two tills go on hosting');
  const scope = { db: server.db, storeId: world.shop.storeId };
  const onServer = await copyIn(server);
  const entitiesOf = (kind) =>
    [...onServer].filter(([key]) => key.startsWith(`${kind} `)).map(([, data]) => JSON.parse(data));
  // One that was written off can still turn up, in a late message.
  const held = await idsHeldBy(server);
  const facts = world.facts.filter(({ id, isWrittenOff }) => !isWrittenOff || held.has(id));
  const orders = entitiesOf('orders');

  checkEachIsThereOnce(facts, orders);
  checkWineIsOnOneBill(world, facts, orders);
  const lostPunch = facts.find(({ id, isPunch }) => isPunch && !onServer.has(`punches ${id}`));
  assert.ok(!lostPunch, `the punch ${lostPunch?.id} is lost`);
  await checkCopiesAreEqual(world, onServer);
  // Until a disk image is noticed, it is the same till as its original in every way.
  if (!world.hasClone) checkNoNumberRepeats(orders, entitiesOf('shifts'));
  if (!world.hasClone) checkDrawersAreNotShared(world.facts);
  if (!world.hasClone && !world.hasLostDisk) checkNumbersHaveNoGaps(orders);
  await checkGoneStaysGone(world, server);
  assert.equal(entitiesOf('settings')[0].cashRoundingMinor, 5, 'the settings are lost');
  assert.ok(onServer.has(`items ${world.shop.latte}`), 'an item is lost');

  for (const { id } of entitiesOf('shifts')) {
    const { drawer } = await reportOn(scope, id);
    const own = facts.filter(({ shiftId }) => shiftId === id);
    assert.equal(
      drawer.expectedMinor,
      sum(own, ({ cashMinor }) => cashMinor),
      `the cash of shift ${id} is wrong`,
    );
  }
  const homeless = facts.find(
    ({ shiftId }) => isRemembered(world, shiftId) && !onServer.has(`shifts ${shiftId}`),
  );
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
  await checkStockroom(world, facts, scope);

  await checkBooksAreSound(world);
  for (const till of world.tills) {
    const { waitingCount, parkedCount } = await till.run('sync.status');
    assert.equal(waitingCount, 0, `${till.name} still has work to send`);
    // What was done to an order that is on no disk any more waits for a manager.
    if (!world.hasLostDisk && !(world.hasRestored && world.story.includes('online order')))
      assert.equal(parkedCount, 0, `${till.name} has parked work`);
  }
  return {
    orderCount: orders.length,
    writtenOffCount: world.facts.length - facts.length,
    codeCount: world.codeCount ?? 0,
  };
}
