import { randomUUID } from 'node:crypto';
import { orderOf } from '../corrections/helpers.ts';
import { addItem, create } from '../support/cafe.ts';

export const floorOf = (run) => run('tables.floor');
export const seat = (run, table, guests = 2) => run('tables.seat', { table, guests });
export const standing = ({ lines }) => lines.filter(({ quantity }) => quantity !== '0');
export const countOn = (order) =>
  standing(order).reduce((count, { quantity }) => count + Number(quantity), 0);
export const codesOn = ({ flags }) => flags.map(({ code }) => code);

/** Sends dishes to a bill as a phone does, and returns the bill. */
export async function sendTo(run, orderId, ...dishes) {
  const round = { roundId: randomUUID(), orderId, table: '', guests: 0, dishes };
  return orderOf(run, await run('tables.sendRound', round));
}

/** Seats a party that orders at once, and returns its bill. */
export async function dine(run, table, ...dishes) {
  return sendTo(run, await seat(run, table), ...dishes);
}

export function moveTo(run, from, to, line = standing(from)[0], quantity = line.quantity) {
  return run('tables.transfer', {
    orderId: from.id,
    toOrderId: to.id,
    portions: [{ lineId: line.id, quantity }],
  });
}

/** Soup and steak, which the kitchen's station makes, in two courses. */
export async function addCourses(run) {
  const categoryId = await create(run, 'categories', { name: 'Food' });
  return {
    stationId: await create(run, 'stations', { name: 'Range', categoryIds: [categoryId] }),
    soup: { itemId: await addItem(run, 'Soup', 800, { categoryId }), serving: { course: 1 } },
    steak: { itemId: await addItem(run, 'Steak', 2400, { categoryId }), serving: { course: 2 } },
  };
}

/** Each ticket on a board, as its table and its dishes with their marks. */
export async function boardOf(run, stationId = null) {
  const { tickets } = await run('kitchen.board', { stationId });
  return tickets.map(({ table, lines }) => [
    table,
    ...lines.map(({ quantity, name, mark }) => [quantity, name, mark].filter(Boolean).join(' ')),
  ]);
}

export async function bumpAll(run, stationId) {
  for (const { orderId, actions } of (await run('kitchen.board', { stationId })).tickets)
    if (actions[0]) await run('kitchen.tap', { orderId, stationId, action: actions[0] });
}
