// What each device has ever seen, kept apart from the code under test. Work is written off only when
// no surviving device has seen it.
import { rowsOf } from './rows.ts';

const HISTORY = ['orders', 'shifts', 'stockEntries', 'creditEntries', 'punches'];
const CREATING = [
  'order.place',
  'shift.open',
  'history.recover',
  'stock.record',
  'credit.issue',
  'punch.record',
];

/** A restore on the same computer keeps a till's operations, but not the rows that it had pulled. */
export function newMemory(from = { rows: [], operations: [] }) {
  return { rows: new Set(from.rows), operations: new Set(from.operations) };
}

function idsIn(text) {
  return Array.from(text.matchAll(/"(?:id|note)":"([\da-f-]{36}(?:_net)?)/g), ([, id]) => id);
}

export function seeOperation(device, body) {
  const { type, entityId } = JSON.parse(body);
  for (const id of idsIn(body)) device.memory.operations.add(id);
  if (CREATING.includes(type)) device.memory.operations.add(entityId);
}

/** The ids of the orders, payments and entries in a till's or a server's rows. */
export async function idsHeldBy(part) {
  const rows = await rowsOf(
    part,
    HISTORY.map((table) => `select data from ${table}`).join(' union all '),
  );
  const gone = await rowsOf(
    part,
    `select 'erased ' || id as mark from customers where data ->> 'isErased' and data ->> 'mergedInto' is null
     union all select 'deleted ' || id from items where deleted`,
  );
  return new Set([
    ...idsIn(rows.map(({ data }) => data).join('')),
    ...gone.map(({ mark }) => mark),
  ]);
}

export async function look(device) {
  for (const part of [device.db && device, device.server].filter(Boolean))
    for (const id of await idsHeldBy(part)) device.memory.rows.add(id);
  if (!device.db) return;
  for (const { body } of await rowsOf(device, 'select body from outbox'))
    seeOperation(device, body);
}

export function isRemembered(world, id) {
  return world.devices.some(({ memory }) => memory.rows.has(id) || memory.operations.has(id));
}

/** Call it after a device has been lost, or has lost some of its data. */
export function writeOffWhatNobodySaw(world) {
  for (const fact of world.facts) {
    // A payment cannot be kept without its order, nor a cash entry without its shift.
    const needed = [fact.id, fact.orderId ?? fact.shiftId, fact.refundId, fact.paymentId].filter(
      Boolean,
    );
    if (!needed.every((id) => isRemembered(world, id))) fact.isWrittenOff = true;
  }
}
