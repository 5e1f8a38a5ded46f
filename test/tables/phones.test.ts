import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { orderOf, printed } from '../corrections/helpers.ts';
import { addCard, currentReport, pay, signIn } from '../support/cafe.ts';
import { openCafe } from '../support/shop.ts';
import { dine, floorOf, seat } from './helpers.ts';
import { PHONE_COMMANDS } from '../../src-shared/commands/phone.ts';
import { COMMANDS } from '../../src-shared/commands/table.ts';

async function openWithPhones() {
  const till = await openCafe();
  await till.run('staff.create', {
    name: 'Waiter',
    role: 'staff',
    pin: '1111',
    phone: '+12025550100',
  });
  await till.run('screens.switch', { isOn: true });
  const { port } = new URL((await till.run('screens.status')).urls[0]);
  const post = async (route, body, token) => {
    const headers = {
      authorization: `Bearer ${token}`,
      'content-type': 'application/json',
      connection: 'close',
    };
    const response = await fetch(`http://127.0.0.1:${port}/api/${route}`, {
      method: 'POST',
      headers,
      body: JSON.stringify(body),
    });
    const reply = await response.json();
    if (!reply.ok) throw Object.assign(new Error(reply.error.message), reply.error);
    return reply.value;
  };
  const pair = async (kind = 'phone') => {
    const { id, code } = await till.run('screens.add', { name: 'Device', kind });
    const token = await post('pair', { code });
    return {
      id,
      run: (name, input) => post('phone/command', { name, input }, token),
      changes: (version) => post('phone/changes', { version }, token),
    };
  };
  const phone = await pair();
  await signIn(phone.run, 'Waiter', '1111');
  return { till, phone, pair, cash: (await till.run('catalog.menu')).paymentMethods[0].id };
}

const roundOf = (orderId, itemId) => ({
  roundId: randomUUID(),
  orderId,
  table: '4',
  guests: 3,
  dishes: [{ itemId, quantity: 6 }],
});

test('each phone has its own sign-in and rights, and a tablet has no commands', async () => {
  const { till, phone, pair } = await openWithPhones();
  await expect((await pair()).run('tables.floor')).rejects.toMatchObject({ code: 'signed_out' });
  await expect((await pair('kitchen')).run('app.status')).rejects.toMatchObject({
    code: 'unknown_command',
  });
  expect((await till.run('app.status')).signedIn.name).toBe('Owner');
  expect(JSON.stringify((await phone.run('app.status')).staff)).not.toContain('2025550100');

  const { id: orderId, lines } = await dine(till.run, '4', { itemId: till.menu.beer });
  const voiding = phone.run('orders.void', {
    orderId,
    lineId: lines[0].id,
    quantity: '1',
    reason: 'Spilt',
  });
  await expect(voiding).rejects.toMatchObject({ code: 'not_permitted' });
});

test('even an owner reaches only the allow-list from a phone', async () => {
  const { phone } = await openWithPhones();
  await signIn(phone.run);
  const others = Object.keys(COMMANDS).filter((name) => !PHONE_COMMANDS.has(name));
  expect(others).toEqual(
    expect.arrayContaining([
      'staff.recover',
      'refunds.giveNow',
      'customers.search',
      'reports.export',
    ]),
  );
  for (const name of others)
    await expect(phone.run(name, {}), name).rejects.toMatchObject({ code: 'not_on_phone' });
});

test('a revoked phone is refused at once', async () => {
  const { till, phone } = await openWithPhones();
  await till.run('screens.revoke', { id: phone.id });
  await expect(phone.run('tables.floor')).rejects.toMatchObject({ code: 'screen_not_paired' });
  await expect(phone.changes('')).rejects.toMatchObject({ code: 'screen_not_paired' });
});

test('a phone hears of what changed while it was not asking', async () => {
  const { till, phone } = await openWithPhones();
  const { version, topics } = await phone.changes('');
  expect(topics).toEqual(['session']);
  await till.run('catalog.setSoldOut', { itemId: till.menu.beer, isSoldOut: true });
  expect((await phone.changes(version)).topics).toEqual(['items']);
});

test('a round is taken once, however often it is sent, and across a restart', async () => {
  const { till, phone } = await openWithPhones();
  const round = roundOf(null, till.menu.beer);
  const ids = await Promise.all([1, 2, 3].map(() => phone.run('tables.sendRound', round)));
  await till.restart();
  await signIn(phone.run, 'Waiter', '1111');
  await till.run('catalog.setSoldOut', { itemId: till.menu.beer, isSoldOut: true });
  expect(new Set([...ids, await phone.run('tables.sendRound', round)]).size).toBe(1);
  expect(await floorOf(till.run)).toMatchObject([
    { table: '4', guests: 3, balanceMinor: 3000, waiter: { name: 'Waiter' } },
  ]);
});

test('a refused round leaves nothing behind', async () => {
  const { till, phone } = await openWithPhones();
  await till.run('catalog.setSoldOut', { itemId: till.menu.beer, isSoldOut: true });
  await expect(phone.run('tables.sendRound', roundOf(null, till.menu.beer))).rejects.toMatchObject({
    code: 'sold_out',
  });
  expect(await floorOf(till.run)).toEqual([]);
});

test('a late round follows a merge, and starts a new bill if its own was paid', async () => {
  const { till, phone } = await openWithPhones();
  const { run, menu } = till;
  const [orderId, toOrderId] = [await seat(run, '4'), await seat(run, '5')];
  await run('tables.merge', { orderId, toOrderId });
  expect(await phone.run('tables.sendRound', roundOf(orderId, menu.beer))).toBe(toOrderId);
  await run('cart.resume', { orderId: toOrderId });
  await pay(run);
  await phone.run('tables.sendRound', roundOf(toOrderId, menu.water));
  expect(await floorOf(run)).toMatchObject([{ table: '5', guests: 0, balanceMinor: 1200 }]);
});

test('when the till settles a table, the phone sees it free, and money that it took meanwhile is kept and flagged', async () => {
  const { till, phone, cash } = await openWithPhones();
  const orderId = await phone.run('tables.sendRound', roundOf(null, till.menu.beer));
  await till.run('cart.resume', { orderId });
  await pay(till.run);
  expect([await floorOf(phone.run), await phone.run('tables.bill', { orderId })]).toEqual([
    [],
    null,
  ]);
  expect((await currentReport(till.run)).takenMinor).toBe(3000);

  const payment = { paymentId: randomUUID(), orderId, methodId: cash, amountMinor: 3000 };
  await Promise.all([phone.run('tables.pay', payment), phone.run('tables.pay', payment)]);
  expect(await orderOf(till.run, orderId)).toMatchObject({
    paidMinor: 6000,
    flags: [{ code: 'overpaid' }],
  });
});

test('a waiter’s slip gives their tables’ sales and tips, and the cash that they carry', async () => {
  const { till, phone, cash } = await openWithPhones();
  const card = await addCard(till.run);
  const staffId = (await phone.run('app.status')).signedIn.id;
  await phone.run('timeClock.punch', { kind: 'in' });
  const orderId = await phone.run('tables.sendRound', roundOf(null, till.menu.beer));
  await phone.run('tables.pay', {
    paymentId: randomUUID(),
    orderId,
    methodId: cash,
    amountMinor: 1000,
    tipMinor: 150,
  });
  await till.run('cart.resume', { orderId });
  await pay(till.run, { methodId: card, tipMinor: 400 });
  await phone.run('tables.seat', { table: '9', guests: 2 });

  // A second stay on the same day must not lose the cash of the first.
  await phone.run('timeClock.punch', { kind: 'out' });
  await phone.run('timeClock.punch', { kind: 'in' });

  const slip = { type: 'waiter', staffId };
  expect(await printed(till.run, slip)).toEqual(
    expect.arrayContaining([
      'Covers 5',
      'Sales with tax 30.00',
      'Tips in cash 1.50',
      'Other tips 4.00',
      'Cash owed to the till 11.50',
      'Still open: Table 9',
    ]),
  );
  const ownerId = (await till.run('app.status')).signedIn.id;
  await signIn(till.run, 'Waiter', '1111');
  await expect(printed(till.run, { ...slip, staffId: ownerId })).rejects.toMatchObject({
    code: 'not_permitted',
  });
});
