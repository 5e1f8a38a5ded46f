import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { correct, linesOf, orderOf, paid, refund, sent } from '../corrections/helpers.ts';
import { around, reportOf } from '../reports/helpers.ts';
import { apiOf, dataOf } from '../support/api.ts';
import { addCard, addItem, create, pay, sendUnpaid, signIn } from '../support/cafe.ts';
import { addPrinter, startPrinter } from '../support/printer.ts';
import { giveCredit } from '../support/salon.ts';
import { openCafe, openShop } from '../support/shop.ts';

async function withStaff(till) {
  const { run } = till;
  const managerId = await run('staff.create', { name: 'Manager', role: 'manager', pin: '2222' });
  await run('staff.create', { name: 'Cashier', role: 'staff', pin: '1111' });
  return Object.assign(till, {
    coat: await addItem(run, 'Coat', 5000),
    asCashier: () => signIn(run, 'Cashier', '1111'),
    approve: (command) => run('staff.approve', { staffId: managerId, pin: '2222', command }),
  });
}

function editRole(run, path, value) {
  const changes = [{ path: ['roles', ...path], value }];
  return run('records.update', { kind: 'settings', id: 'store', changes });
}

test('in a new store, a cashier needs approval for more than 20% off, however it is given', async () => {
  const { run, till, coat, menu, asCashier, approve } = await withStaff(await openCafe());
  const savedId = await create(run, 'discounts', { name: 'Friends', percent: '100' });
  await asCashier();
  await run('cart.add', { itemId: coat });
  expect((await till.run('cart.addSavedDiscount', { savedId })).error.approverRoles).toEqual([
    'manager',
    'admin',
    'owner',
  ]);
  await run('cart.addDiscount', { measure: { percent: '20' } });
  await expect(run('cart.addDiscount', { measure: { amountMinor: 100 } })).rejects.toThrow(
    'needs a manager',
  );
  await run('cart.clear');

  // A fixed discount that was small for the whole cart is large for what is left of it.
  const { cart } = await run('cart.add', { itemId: coat });
  await run('cart.add', { itemId: menu.burger });
  await run('cart.addDiscount', { measure: { amountMinor: 900 } });
  await run('cart.removeLine', { lineId: cart.lines[0].id });
  await expect(pay(run)).rejects.toThrow('needs a manager');
  await run('cart.clear');

  await run('cart.add', { itemId: coat });
  await approve('cart.addDiscount');
  await run('cart.addDiscount', { measure: { percent: '50' } });
  await pay(run);
  await signIn(run);
  expect((await run('audit.list')).slice(0, 2)).toMatchObject([
    { kind: 'discount', subject: '50%', amountMinor: 2500 },
    { kind: 'discountApproved', amountMinor: 2500, approver: { name: 'Manager' } },
  ]);
});

test('an approved discount does not move to other goods, and Charge can ask for the PIN', async () => {
  const { run, till, coat, menu, asCashier, approve } = await withStaff(await openCafe());
  await asCashier();
  const { cart } = await run('cart.add', { itemId: coat });
  await approve('cart.addDiscount');
  await run('cart.addDiscount', { measure: { percent: '90' } });
  await run('cart.checkDiscounts');
  await run('cart.add', { itemId: menu.burger });
  await run('cart.removeLine', { lineId: cart.lines[0].id });

  await expect(pay(run)).rejects.toThrow('needs a manager');
  expect((await till.run('cart.checkDiscounts', {})).error.extent).toEqual(['discountPercent', 90]);
  await approve('cart.checkDiscounts');
  await run('cart.checkDiscounts');
  expect(await pay(run)).toMatchObject({ balanceMinor: 0 });
});

test('a store with no roles in its settings, as from release 1, has no limits', async () => {
  const { run, coat, asCashier } = await withStaff(await openCafe());
  await run('records.update', {
    kind: 'settings',
    id: 'store',
    changes: [{ path: ['roles'], remove: true }],
  });
  await asCashier();
  await run('cart.add', { itemId: coat });
  expect((await run('cart.addDiscount', { measure: { percent: '100' } })).balanceMinor).toBe(0);
});

test('an owner changes what a role may do, and the server and the API agree', async () => {
  const { a, server, syncAll } = await openShop();
  const { run, coat, asCashier } = await withStaff(a);
  const card = await addCard(run);
  await editRole(run, ['staff', 'permissions', 'approveRefund'], true);
  await editRole(run, ['staff', 'permissions', 'requestRefund'], true);
  await editRole(run, ['staff', 'permissions', 'removeLines'], false);
  await editRole(run, ['staff', 'permissions', 'own'], true);
  await editRole(run, ['staff', 'limits', 'refundMinor'], 6000);
  await asCashier();

  await run('cart.add', { itemId: coat, quantity: 2 });
  await expect(run('cart.clear')).rejects.toThrow('needs a manager');
  await expect(editRole(run, ['staff', 'limits', 'refundMinor'], null)).rejects.toThrow(
    'needs the owner',
  );
  const order = await paid(run, { methodId: card });
  const oneCoat = linesOf(order.lines[0]);
  const { id: methodId } = (await run('catalog.menu')).paymentMethods.find(
    ({ kind }) => kind === 'cash',
  );
  await expect(refund(run, order, oneCoat, { payout: { methodId } })).rejects.toThrow(
    'needs an admin',
  );
  await refund(run, order, oneCoat);
  await expect(refund(run, order, oneCoat)).rejects.toThrow('needs an admin');

  await syncAll();
  expect((await orderOf(run, order.id)).flags).toEqual([]);
  const [staff] = await dataOf(apiOf(server)('GET /roles'));
  expect(staff).toMatchObject({
    role: 'staff',
    limits: { refundMinor: 6000, discountPercent: 20 },
  });
  expect(staff.permissions).toContain('approveRefund');
  expect(staff.permissions).not.toContain('own');
});

test('an admin cannot edit the roles, and a manager’s paid-out has a limit', async () => {
  const { run } = await withStaff(await openCafe());
  await run('staff.create', { name: 'Admin', role: 'admin', pin: '3333' });
  await signIn(run, 'Admin', '3333');
  await expect(editRole(run, ['admin', 'limits', 'refundMinor'], 1)).rejects.toThrow(
    'needs the owner',
  );

  await signIn(run, 'Manager', '2222');
  const payOut = (amountMinor) =>
    run('shifts.cash', { entryId: randomUUID(), kind: 'paidOut', amountMinor, reason: 'Bank' });
  await payOut(20_000);
  await expect(payOut(20_001)).rejects.toThrow('needs an admin');
});

test('a cashier cannot correct, comp, write off or take a return alone', async () => {
  const till = await withStaff(await openCafe());
  const { run, coat, asCashier, approve } = till;
  const card = await addCard(run);
  await asCashier();
  await run('cart.add', { itemId: coat });
  const sale = await paid(run);
  await run('cart.add', { itemId: coat });
  const { id: orderId, lines } = await sent(run);
  const { cart } = await run('cart.add', { itemId: coat });
  const lineId = cart.lines[0].id;

  for (const attempt of [
    () => correct(run, sale, { methodId: card }),
    () => correct(run, sale, { tipMinor: 100 }),
    () => run('bills.comp', { orderId, lineId: lines[0].id, quantity: '1', reason: 'Cold' }),
    () => run('bills.writeOff', { orderId, balanceMinor: 5000, reason: 'Left' }),
    () => run('cart.setReturn', { lineId }),
    () => run('cart.exchange', { orderId: sale.id, portions: linesOf(sale.lines[0]).portions }),
  ])
    await expect.soft(attempt(), String(attempt)).rejects.toMatchObject({ code: 'not_permitted' });

  await approve('cart.setReturn');
  await run('cart.setReturn', { lineId });
  await expect(run('cart.editLine', { lineId, quantity: 3 })).rejects.toThrow('needs a manager');
  await pay(run);
  expect(await reportOf(till, 'exceptions')).toMatchObject([
    { 'Staff member': 'Cashier, approved by Manager', Amount: 5000 },
  ]);
});

test('what a cashier can do alone shows to the owner, with who, when and how much', async ({
  onTestFinished,
}) => {
  const till = await withStaff(await openCafe());
  const { run, coat, menu, asCashier } = till;
  const printer = await startPrinter();
  onTestFinished(printer.stop);
  await addPrinter(run, printer.port);
  const customerId = await run('customers.create', { name: 'Regular' });
  await giveCredit(run, customerId, 10_000);
  await asCashier();

  await run('cart.add', { itemId: coat });
  await run('cart.clear');
  await run('cart.add', { itemId: coat, quantity: 2 });
  await run('cart.park');
  const { cart } = await run('cart.add', { itemId: menu.water, quantity: 3 });
  await run('cart.park');
  await run('cart.unpark', { cartId: cart.id });
  await run('cart.editLine', { lineId: cart.lines[0].id, quantity: 1 });
  await run('cart.addDiscount', { measure: { percent: '10' } });
  await run('cart.resume', { orderId: (await sendUnpaid(run)).orderId });
  await run('cart.setDetails', { customerId });
  const { orderId } = await pay(run, { methodId: 'credit', tipMinor: 3000 });
  await run('cart.addCustom', { name: 'Nothing', priceMinor: 0 });
  await pay(run, { tenderedMinor: 100 });
  await run('printing.print', { type: 'receipt', orderId });

  await expect.poll(() => printer.jobs).toHaveLength(3);
  expect(printer.jobs.map(({ pulses }) => pulses)).toEqual([0, 0, 0]);
  const rows = await reportOf(till, 'exceptions');
  expect(rows.map((row) => [row.Exception, row.Order.slice(-4), row.Amount]).toSorted()).toEqual([
    ['Discount', '0001', 20],
    ['Line removed', '', 400],
    ['Order cleared', '', 5000],
    ['Parked and left', '', 10_000],
    ['Printed again', '0001', 3180],
    ['Store credit spent', '0001', 3180],
    ['Zero sale', '0002', 0],
  ]);
  expect(new Set(rows.map((row) => row['Staff member']))).toEqual(new Set(['Cashier']));
  expect(rows.find(({ Amount, What }) => Amount === 3180 && What.includes('tip')).What).toContain(
    '$30.00',
  );

  await signIn(run);
  const { text } = await run('reports.export', { ...around(till), content: 'exceptionTotals' });
  expect(text).toMatch(/Cashier,Order cleared,1,50.00/);
});

test('an approved discount or price does not stretch to more than was shown', async () => {
  const till = await withStaff(await openCafe());
  const { run, coat, menu, asCashier, approve } = till;
  await asCashier();
  await run('cart.add', { itemId: menu.water });
  await approve('cart.addDiscount');
  await run('cart.addDiscount', { measure: { percent: '50' } });
  const { orderId } = await sendUnpaid(run);
  await run('cart.resume', { orderId });
  await run('cart.add', { itemId: coat });
  await expect(sendUnpaid(run)).rejects.toThrow('needs a manager');
  await run('cart.clear');

  await run('cart.add', { itemId: menu.water });
  await approve('cart.addDiscount');
  await run('cart.addDiscount', { measure: { percent: '100' } });
  await run('cart.add', { itemId: coat });
  await expect(pay(run)).rejects.toThrow('needs a manager');
  await run('cart.clear');

  const { cart } = await run('cart.add', { itemId: coat, quantity: 2 });
  const lineId = cart.lines[0].id;
  await approve('cart.overridePrice');
  await run('cart.overridePrice', { lineId, priceMinor: 100 });
  await expect(run('cart.editLine', { lineId, quantity: 9 })).rejects.toThrow('needs a manager');
  await pay(run);
  expect((await reportOf(till, 'exceptions'))[0]).toMatchObject({
    Exception: 'Price changed',
    Amount: 9800,
  });
});

test('a cheaper variant, a charge that is switched off and an exempt customer are exceptions', async () => {
  const till = await openCafe();
  const { run, menu } = till;
  const feeId = await create(run, 'fees', {
    name: 'Cover',
    isPercent: false,
    amountMinor: 300,
    addedWhen: 'always',
  });
  await run('cart.setDetails', {
    customerId: await run('customers.create', { name: 'Embassy', taxExempt: true }),
  });
  const { cart } = await run('cart.add', {
    itemId: menu.latte,
    variantId: 'large',
    choiceIds: ['whole'],
  });
  await run('cart.editLine', {
    lineId: cart.lines[0].id,
    selection: { variantId: 'small', choiceIds: ['whole'] },
  });
  await run('cart.setFee', { feeId, isOn: false });
  await pay(run);
  expect(
    (await reportOf(till, 'exceptions')).map((row) => [row.Exception, row.Amount]).toSorted(),
  ).toEqual([
    ['Charge switched off', 300],
    ['Line removed', 100],
    ['Sale without tax', 450],
  ]);
});
