// A small café, and the steps of a sale. Each takes a `run(command, input)`.

export const OWNER_PIN = '4321';

export function setUpStore(run, settings = {}) {
  return run('setup.createStore', {
    settings: { name: 'Harbour Café', currency: 'USD', country: 'US', ...settings },
    owner: { name: 'Owner', pin: OWNER_PIN },
  });
}

export async function signIn(run, name = 'Owner', pin = OWNER_PIN) {
  const { staff } = await run('app.status');
  await run('staff.signIn', { staffId: staff.find((member) => member.name === name).id, pin });
}

export function addItem(run, name, priceMinor, fields = {}) {
  const variants = [{ id: 'only', priceMinor }];
  return run('records.create', { kind: 'items', fields: { name, variants, ...fields } });
}

/** Water 2.00, Beer 5.00, Burger 9.50, Cookie 2.30, and a taxed Latte. It also opens a shift. */
export async function stockCafe(run) {
  const taxId = await create(run, 'taxes', {
    name: 'Sales tax',
    ratePercent: '8.25',
    isDefault: true,
  });
  const milkId = await create(run, 'optionGroups', {
    name: 'Milk',
    minChoices: 1,
    maxChoices: 1,
    choices: [
      { id: 'whole', name: 'Whole milk' },
      { id: 'oat', name: 'Oat milk', priceMinor: 70 },
    ],
  });
  await run('shifts.open', { floatMinor: 0 });
  return {
    taxId,
    milkId,
    water: await addItem(run, 'Water', 200),
    beer: await addItem(run, 'Beer', 500),
    burger: await addItem(run, 'Burger', 950),
    cookie: await addItem(run, 'Cookie', 230),
    latte: await create(run, 'items', {
      name: 'Latte',
      variants: [
        { id: 'small', name: 'Small', priceMinor: 450 },
        { id: 'large', name: 'Large', priceMinor: 550 },
      ],
      optionGroupIds: [milkId],
      taxIds: [taxId],
    }),
  };
}

export async function pay(run, offer = {}) {
  const { cart, balanceMinor } = await run('cart.view');
  return run('cart.pay', { cartId: cart.id, balanceMinor, ...offer });
}

export function payCash(run, tenderedMinor) {
  return pay(run, { tenderedMinor });
}

export function create(run, kind, fields) {
  return run('records.create', { kind, fields });
}

export function addCard(run, fields = {}) {
  return create(run, 'paymentMethods', { name: 'Card', kind: 'other', ...fields });
}

/** Asks for a refund, approves it and pays it out in cash. Returns the order afterwards. */
export async function refundNow(run, orderId, extent = { by: 'everything' }, more = {}) {
  const { paymentMethods } = await run('catalog.menu');
  const payout = { methodId: paymentMethods.find(({ kind }) => kind === 'cash').id };
  await run('refunds.giveNow', { ...refundRequest(orderId, extent), payout, ...more });
  return run('orders.get', { orderId });
}

export function refundRequest(orderId, extent = { by: 'everything' }) {
  return { orderId, refundId: crypto.randomUUID(), extent, reason: 'CUSTOMER_REQUEST' };
}

export async function currentReport(run) {
  return run('shifts.report', { shiftId: (await run('shifts.current')).id });
}

export async function closeShift(run, otherMinor = 0) {
  const { id: shiftId } = await run('shifts.current');
  return run('shifts.close', { shiftId, count: { pieces: [], otherMinor } });
}

export async function sendUnpaid(run) {
  const { cart } = await run('cart.view');
  return run('cart.send', { cartId: cart.id });
}

export async function sell(run, itemId, quantity = 1) {
  await run('cart.add', { itemId, quantity });
  return payCash(run);
}

export function editItem(run, id, path, value) {
  return run('records.update', { kind: 'items', id, changes: [{ path, value }] });
}

export function reprice(run, itemId, priceMinor) {
  return editItem(run, itemId, ['variants', 'only', 'priceMinor'], priceMinor);
}

export async function ordersOf(run) {
  return (await run('orders.list', { limit: 200 })).orders;
}
