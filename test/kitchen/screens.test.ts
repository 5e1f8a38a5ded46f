import { expect, test } from 'vitest';
import { ordersOf, sell } from '../support/cafe.ts';
import { valueOf } from '../support/processes.ts';
import { openCafe } from '../support/shop.ts';
import { advance, stockStations } from './helpers.ts';

async function servingTill() {
  const till = await openCafe({ autoLockMinutes: 0 });
  await till.run('screens.switch', { isOn: true });
  const [url] = (await till.run('screens.status')).urls;
  const post = (route, input = {}, token = '') =>
    fetch(`${url}api/${route}`, {
      method: 'POST',
      headers: {
        authorization: `Bearer ${token}`,
        'content-type': 'application/json',
        connection: 'close',
      },
      body: JSON.stringify(input),
    });
  const ask = async (...sent) => valueOf(await (await post(...sent)).json());
  const pair = async (fields) => {
    const { id, code } = await till.run('screens.add', {
      name: 'Tablet',
      kind: 'kitchen',
      ...fields,
    });
    const token = await ask('pair', { code });
    return { id, code, token, ask: (route, input) => ask(route, input, token) };
  };
  return Object.assign(till, await stockStations(till.run), { post, ask, pair });
}

test('nothing is served until a manager turns it on, or after it is turned off', async () => {
  expect(await (await openCafe()).run('screens.status')).toEqual({
    isOn: false,
    urls: [],
    screens: [],
  });
  const till = await servingTill();
  await till.run('screens.switch', { isOn: false });
  await expect(till.ask('view')).rejects.toThrow('fetch failed');
});

test('a code works once and expires; a token outlives a restart, until it is revoked', async () => {
  const till = await servingTill();
  const screen = await till.pair();
  await expect(till.ask('pair', { code: screen.code })).rejects.toMatchObject({
    code: 'wrong_pairing_code',
  });
  const { code } = await till.run('screens.add', { name: 'Late', kind: 'guests' });
  till.clockAheadMs = 16 * 60_000;
  await expect(till.ask('pair', { code })).rejects.toMatchObject({ code: 'wrong_pairing_code' });

  await till.restart();
  expect(await screen.ask('view')).toMatchObject({ name: 'Tablet' });
  await till.run('screens.revoke', { id: screen.id });
  await expect(screen.ask('view')).rejects.toMatchObject({ code: 'screen_not_paired' });
});

test('a token reaches only its own screen’s commands', async () => {
  const till = await servingTill();
  const { orderId } = await sell(till.run, till.steak);
  const [{ lines }] = await ordersOf(till.run);
  const lineIds = [lines[0].id];
  const [bar, guests, kitchen] = [
    await till.pair({ stationId: till.bar }),
    await till.pair({ kind: 'guests' }),
    await till.pair(),
  ];
  const move = (status) => ({ orderId, action: { type: 'move', status, lineIds } });

  await expect(till.ask('view')).rejects.toMatchObject({ code: 'screen_not_paired' });
  await expect(guests.ask('tap', move('CONFIRMED'))).rejects.toMatchObject({
    code: 'unknown_command',
  });
  await expect(bar.ask('tap', move('CONFIRMED'))).rejects.toMatchObject({
    code: 'station_only_serves',
  });
  await expect(kitchen.ask('tap', move('CANCELLED'))).rejects.toMatchObject({
    code: 'invalid_input',
  });
  await bar.ask('tap', { orderId, action: { type: 'serve', lineIds } });
  expect((await till.post('command', { name: 'orders.list' }, kitchen.token)).status).toBe(404);
  expect(await ordersOf(till.run)).toMatchObject([{ status: 'RECEIVED', madeLineIds: [] }]);

  await kitchen.ask('tap', move('CONFIRMED'));
  expect((await ordersOf(till.run))[0].timeline.at(-1)).toMatchObject({
    status: 'CONFIRMED',
    staffName: 'Tablet',
  });
});

test('guests see call numbers and nothing else, while the till is locked too', async () => {
  const till = await servingTill();
  const guests = await till.pair({ kind: 'guests' });
  const [first, second] = [await sell(till.run, till.cola), await sell(till.run, till.cola)];
  await advance(till.run, till.bar);
  await till.run('staff.signOut');
  expect((await guests.ask('view')).board).toEqual({
    preparing: [second.callNumber],
    ready: [first.callNumber],
  });
  till.clockAheadMs = 31 * 60_000;
  expect((await guests.ask('view')).board.ready).toEqual([]);
});

test('a screen recalls only its own taps', async () => {
  const till = await servingTill();
  const [first, second] = [await till.pair(), await till.pair()];
  const { orderId } = await sell(till.run, till.steak);
  await first.ask('tap', { orderId, action: { type: 'move', status: 'CONFIRMED', lineIds: [] } });

  const { action } = (await first.ask('view')).board.recall;
  expect((await second.ask('view')).board.recall).toBeNull();
  expect((await till.run('kitchen.board')).recall).toBeNull();
  await expect(second.ask('tap', { orderId, action })).rejects.toMatchObject({
    code: 'too_late_to_recall',
  });
  await first.ask('tap', { orderId, action });
  expect(await ordersOf(till.run)).toMatchObject([{ status: 'RECEIVED' }]);
});
