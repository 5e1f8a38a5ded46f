import { ticketsOn } from './helpers.ts';
import { expect, test } from 'vitest';
import { canMove, ORDER_STATUSES } from '../../src-shared/orders/status.ts';
import { addItem, sell, signIn } from '../support/cafe.ts';
import { openCafe } from '../support/shop.ts';

test('of the 64 pairs of statuses, these are the valid moves', () => {
  const moves = ORDER_STATUSES.flatMap((from) =>
    ORDER_STATUSES.filter((to) => canMove(from, to)).map((to) => `${from} ${to}`),
  );
  expect(moves).toEqual([
    'RECEIVED CONFIRMED',
    'RECEIVED CANCELLED',
    'CONFIRMED PREPARING',
    'CONFIRMED CANCELLED',
    'PREPARING READY',
    'PREPARING CANCELLED',
    'READY ON_THE_WAY',
    'READY COMPLETED',
    'READY CANCELLED',
    'ON_THE_WAY COMPLETED',
    'ON_THE_WAY CANCELLED',
    'COMPLETED REFUNDED',
  ]);
});

test('a manager moves an order along, and the timeline says who', async () => {
  const { run, menu } = await openCafe();
  const { orderId } = await sell(run, menu.burger);
  await run('staff.create', { name: 'Shift manager', role: 'manager', pin: '2222' });
  await signIn(run, 'Shift manager', '2222');

  await expect(run('orders.move', { orderId, status: 'READY' })).rejects.toThrow('“Received”');
  for (const status of ['CONFIRMED', 'CONFIRMED', 'PREPARING', 'READY', 'COMPLETED']) {
    await run('orders.move', { orderId, status });
  }

  const { timeline } = await run('orders.get', { orderId });
  expect(timeline.map(({ status, staffName }) => `${status} ${staffName}`)).toEqual([
    'RECEIVED Owner',
    'CONFIRMED Shift manager',
    'PREPARING Shift manager',
    'READY Shift manager',
    'COMPLETED Shift manager',
  ]);
  expect(await ticketsOn(run)).toEqual([]);
});

test('a paid sale with nothing to prepare never reaches the board', async () => {
  const { run } = await openCafe();
  const { orderId } = await sell(
    run,
    await addItem(run, 'Beans', 1600, { needsPreparation: false }),
  );
  expect((await run('orders.get', { orderId })).status).toBe('COMPLETED');
  expect(await ticketsOn(run)).toEqual([]);
});
