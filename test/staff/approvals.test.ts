import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import {
  payCash,
  refundNow,
  refundRequest,
  reprice,
  sell,
  setUpStore,
  signIn,
} from '../support/cafe.ts';
import { openCafe, openTill } from '../support/shop.ts';

async function cashierAtTheTill() {
  const till = await openCafe();
  const { run } = till;
  const managerId = await run('staff.create', {
    name: 'Shift manager',
    role: 'manager',
    pin: '2222',
  });
  const cashierId = await run('staff.create', { name: 'Cashier', role: 'staff', pin: '1111' });
  await signIn(run, 'Cashier', '1111');
  const approve = (command, pin = '2222', staffId = managerId) =>
    run('staff.approve', { staffId, pin, command });
  const openDrawer = () =>
    run('shifts.cash', { entryId: randomUUID(), kind: 'noSale', reason: 'Change' });
  return { ...till, handle: till, approve, openDrawer, cashierId };
}

test('a manager’s PIN lets one action through, and the cashier stays signed in', async () => {
  const { run, till, approve, openDrawer } = await cashierAtTheTill();
  expect(
    (await till.run('shifts.cash', { entryId: randomUUID(), kind: 'noSale', reason: 'Change' }))
      .error,
  ).toMatchObject({ approvable: 'openDrawer' });
  await expect(approve('shifts.cash', '0000')).rejects.toThrow('Wrong PIN');
  await approve('shifts.cash');
  await openDrawer();
  await expect(openDrawer()).rejects.toThrow('needs a manager');
  expect((await run('app.status')).signedIn.name).toBe('Cashier');

  await expect(run('audit.list')).rejects.toThrow('needs a manager');
  await signIn(run);
  expect(await run('audit.list')).toMatchObject([
    { kind: 'noSale', staffName: 'Cashier', approver: { name: 'Shift manager' }, reason: 'Change' },
  ]);
});

test('an approval covers one command, needs an approver with the permission, and lasts a minute', async () => {
  const { run, menu, handle, approve, openDrawer, cashierId } = await cashierAtTheTill();
  await approve('orders.void');
  await expect(openDrawer()).rejects.toThrow('needs a manager');
  await approve('shifts.cash', '1111', cashierId);
  await expect(openDrawer()).rejects.toThrow('needs a manager');
  await approve('records.update');
  await expect(reprice(run, menu.water, 1)).rejects.toThrow('needs a manager');
  await approve('shifts.cash');
  handle.clockAheadMs = 61_000;
  await expect(openDrawer()).rejects.toThrow('needs a manager');
});

test('a manager may request a refund, and only an admin may give it', async () => {
  const { run, menu, approve } = await cashierAtTheTill();
  const { orderId } = await sell(run, menu.burger);
  await approve('refunds.giveNow');
  await expect(refundNow(run, orderId)).rejects.toThrow('needs an admin');
  await approve('refunds.request');
  await run('refunds.request', refundRequest(orderId));
  expect((await run('orders.list', { view: 'refunds' })).orders).toMatchObject([
    { refunds: [{ status: 'PENDING' }] },
  ]);
});

test('a changed price needs approval, and is logged with who gave it', async () => {
  const { run, menu, approve } = await cashierAtTheTill();
  const { cart } = await run('cart.add', { itemId: menu.burger });
  const override = () => run('cart.overridePrice', { lineId: cart.lines[0].id, priceMinor: 700 });
  await expect(override()).rejects.toThrow('needs a manager');
  await approve('cart.overridePrice');
  await override();
  expect((await payCash(run)).totalMinor).toBe(700);

  await signIn(run);
  expect(await run('audit.list')).toMatchObject([
    { kind: 'override', subject: 'Burger', amountMinor: -250, approver: { name: 'Shift manager' } },
  ]);
});

test('only a manager blocks a customer or makes one tax exempt, and a blocked one is refused', async () => {
  const { run, approve } = await cashierAtTheTill();
  const id = await run('customers.create', { name: 'Bookshop', tags: ['trade'], taxExempt: false });
  await expect(run('customers.update', { id, taxExempt: true })).rejects.toThrow('needs a manager');
  await approve('customers.update');
  await run('customers.update', { id, blocked: true });
  expect(await run('customers.search', { search: 'trade' })).toMatchObject([{ id, blocked: true }]);
  await expect(run('cart.setDetails', { customerId: id })).rejects.toThrow('Bookshop is blocked');
});

test('an owner’s recovery code sets a new PIN once, even while their PIN is throttled', async () => {
  const { run } = await openTill();
  const code = await setUpStore(run);
  const staffId = (await run('app.status')).signedIn.id;
  await run('staff.signOut');
  await Promise.allSettled(Array.from({ length: 5 }, () => signIn(run, 'Owner', '0000')));
  const recover = (recoveryCode) => run('staff.recover', { staffId, recoveryCode, pin: '8888' });

  await expect(recover('AAAAA-AAAAA-AAAAA-AAAAA')).rejects.toThrow('not this owner’s');
  const nextCode = await recover(code.toLowerCase());
  await expect(recover(code)).rejects.toThrow('not this owner’s');
  await signIn(run, 'Owner', '8888');

  expect(nextCode).toMatch(/^\w{5}(-\w{5}){3}$/);
  expect(await run('audit.list')).toMatchObject([{ kind: 'pinChanged', holderId: staffId }]);
});
