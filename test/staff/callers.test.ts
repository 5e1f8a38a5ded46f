import { expect, test } from 'vitest';
import { MAX_CALLERS } from '../../src-main/callers/caller.ts';
import { addCard, ordersOf, pay, payCash, sell, sendUnpaid, signIn } from '../support/cafe.ts';
import { valueOf } from '../support/processes.ts';
import { openCafe } from '../support/shop.ts';

const runAs = (cafe, callerId) => async (name, input) =>
  valueOf(await cafe.till.run(name, input, callerId));
const namesIn = async (run) => (await run('cart.view')).bill.lines.map(({ name }) => name);
const codeOf = (attempt) => attempt.then(() => 'done').catch(({ code }) => code);

/** The owner is at the till's window, and a waiter is on a phone. */
async function openWithWaiter() {
  const cafe = await openCafe();
  await cafe.run('staff.create', { name: 'Waiter', role: 'staff', pin: '1111' });
  const phone = runAs(cafe, 'phone');
  await signIn(phone, 'Waiter', '1111');
  return { cafe, menu: cafe.menu, window: cafe.run, phone };
}

test('two callers ring up at once, each with their own cart and in their own name', async () => {
  const { menu, window, phone } = await openWithWaiter();
  await Promise.all([
    window('cart.add', { itemId: menu.burger }),
    phone('cart.add', { itemId: menu.beer }),
    window('cart.add', { itemId: menu.water }),
  ]);
  expect([await namesIn(window), await namesIn(phone)]).toEqual([['Burger', 'Water'], ['Beer']]);

  const checkouts = await Promise.all([payCash(window), payCash(phone)]);
  const orders = await Promise.all(
    checkouts.map(({ orderId }) => window('orders.get', { orderId })),
  );
  expect(orders.map(({ totalMinor, placed }) => [totalMinor, placed.staffName])).toEqual([
    [1150, 'Owner'],
    [500, 'Waiter'],
  ]);
  expect(new Set(orders.map(({ number }) => number)).size).toBe(2);
  expect((await phone('cart.lastCheckout')).orderId).toBe(orders[1].id);
});

test('a caller cannot pay for another caller’s cart', async () => {
  const { menu, window, phone } = await openWithWaiter();
  const { cart, balanceMinor } = await window('cart.add', { itemId: menu.burger });
  expect(await codeOf(phone('cart.pay', { cartId: cart.id, balanceMinor }))).toBe('cart_changed');
  expect([await namesIn(window), await ordersOf(window)]).toEqual([['Burger'], []]);
});

test('when two callers hold one tab, it is paid once', async () => {
  const { menu, window, phone } = await openWithWaiter();
  await window('cart.add', { itemId: menu.burger });
  const { orderId } = await sendUnpaid(window);
  const views = [await window('cart.resume', { orderId }), await phone('cart.resume', { orderId })];
  const verdicts = await Promise.all(
    [window, phone].map((run, index) =>
      codeOf(run('cart.pay', { cartId: views[index].cart.id, balanceMinor: 950 })),
    ),
  );
  expect(verdicts.filter((verdict) => verdict === 'done')).toHaveLength(1);
  expect((await ordersOf(window)).map(({ paidMinor }) => paidMinor)).toEqual([950]);
});

test('rights, approvals and signing out belong to one caller', async () => {
  const { cafe, menu, window, phone } = await openWithWaiter();
  const tablet = runAs(cafe, 'tablet');
  expect(await codeOf(tablet('cart.view'))).toBe('signed_out');
  await signIn(tablet, 'Waiter', '1111');

  const override = async (run) => {
    const { cart } = await run('cart.add', { itemId: menu.beer });
    return codeOf(run('cart.overridePrice', { lineId: cart.lines.at(-1).id, priceMinor: 1 }));
  };
  const { signedIn: owner } = await window('app.status');
  await phone('staff.approve', { staffId: owner.id, pin: '4321', command: 'cart.overridePrice' });
  expect([await override(tablet), await override(phone), await override(phone)]).toEqual([
    'not_permitted',
    'done',
    'not_permitted',
  ]);

  await window('staff.signOut');
  expect((await phone('app.status')).signedIn.name).toBe('Waiter');
});

test('each caller is refused in their own language, and receipts stay in the till’s', async () => {
  const { menu, window, phone } = await openWithWaiter();
  await phone('app.setLanguage', { language: 'es' });
  const refusalFor = (run) => run('cart.add', { itemId: 'gone' }).catch(({ message }) => message);
  const [english, spanish] = await Promise.all([refusalFor(window), refusalFor(phone)]);
  expect(spanish).not.toBe(english);
  expect([await refusalFor(window), (await window('app.status')).language]).toEqual([
    english,
    'en',
  ]);

  const deliveryAddress = { street: '1 Quay', zipcode: '', city: '' };
  await phone('cart.setDetails', {
    fulfillmentType: 'DELIVERY',
    deliveryAddress,
    deliveryFeeMinor: 200,
  });
  const { orderId } = await sell(phone, menu.beer);
  expect((await window('orders.get', { orderId })).fees).toMatchObject([{ name: 'Delivery fee' }]);
  const receiptFor = (run) => run('printing.preview', { type: 'receipt', orderId });
  expect(await receiptFor(phone)).toEqual(await receiptFor(window));
});

test('a restart keeps each caller’s cart and language, and signs everyone out', async () => {
  const { cafe, menu, window, phone } = await openWithWaiter();
  await phone('app.setLanguage', { language: 'da' });
  await phone('cart.add', { itemId: menu.beer });
  await cafe.restart();
  expect(await phone('app.status')).toMatchObject({ signedIn: null, language: 'da' });
  await signIn(phone, 'Waiter', '1111');
  expect([await namesIn(phone), await namesIn(window)]).toEqual([['Beer'], []]);
});

test('erasing a customer takes them off every caller’s cart', async () => {
  const { window, phone } = await openWithWaiter();
  const id = await window('customers.create', { name: 'Private Guest' });
  await phone('cart.setDetails', { customerId: id });
  await window('customers.erase', { id });
  expect(JSON.stringify(await phone('cart.view'))).not.toMatch(/Private Guest/);
});

test('the customer display shows the window’s tip and share, and no other cart', async () => {
  const { menu, window, phone } = await openWithWaiter();
  const methodId = await addCard(window);
  await phone('cart.add', { itemId: menu.beer });
  expect((await window('display.view')).sale).toBeNull();

  const { cart } = await window('cart.add', { itemId: menu.burger });
  const split = { by: 'equally', payerCount: 2 };
  const charging = { isOpen: true, methodId, split, tipMinor: 100 };
  await window('cart.setCharging', { cartId: cart.id, charging });
  expect((await window('display.view')).sale).toMatchObject({ tipMinor: 100, toPayMinor: 575 });

  await pay(window, { methodId, amountMinor: 475, tipMinor: 100 });
  expect((await window('display.view')).sale).toMatchObject({ tipMinor: 0, toPayMinor: 475 });
});

test('callers who never sign in cannot crowd out those who did', async () => {
  const { cafe, menu, phone } = await openWithWaiter();
  await phone('cart.add', { itemId: menu.beer });
  for (let count = 0; count < MAX_CALLERS * 2; count += 1)
    await runAs(cafe, `passer-${count}`)('app.setLanguage', { language: 'es' });
  expect(await namesIn(phone)).toEqual(['Beer']);
});
