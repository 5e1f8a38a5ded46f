// Sends every command of release 1, with release 1's inputs. `run` throws if a command is refused.
// `attempt` is for a command that this shop gives nothing to work on, where a refusal is the answer.
import { randomUUID } from 'node:crypto';
import { expect } from 'vitest';
import { closeShift, openShift, pay, PIN, setUpShop, signIn, trade } from './trade.ts';

const dayAfter = (days) => new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10);

async function beforeAnyStore({ run, attempt, folder }) {
  await run('app.setLanguage', { language: 'en' });
  await run('setup.findServers');
  await run('rescue.status', { folder });
  await run('rescue.folders', { folder });
  await attempt('rescue.fromBackup', { file: `${folder}/absent.db` });
  await attempt('rescue.fromServer');
  await run('rescue.startAfresh');
  await run('setup.startDemo', { kind: 'cafe' });
  await run('setup.leaveDemo');
}

async function staff({ run }, { branchId }) {
  await run('app.setBranch', { branchId });
  const { signedIn: owner } = await run('app.status');
  const id = await run('staff.create', { name: 'Sam', role: 'staff', pin: '1111' });
  await run('staff.update', { id, name: 'Samira', active: true, pin: '2222' });
  const recoveryCode = await run('staff.newRecoveryCode', { pin: PIN });
  await run('staff.signOut');
  await run('staff.recover', { staffId: owner.id, recoveryCode, pin: PIN });
  await run('staff.signIn', { staffId: id, pin: '2222' });
  await run('staff.approve', { staffId: owner.id, pin: PIN, command: 'shifts.cash' });
  await run('shifts.cash', { entryId: randomUUID(), kind: 'noSale', reason: 'Change' });
  await signIn(run);
}

async function catalog({ run }, { tea, branchId }) {
  const changes = [{ path: ['variants', 'only', 'barcodes'], value: ['4006381333931'] }];
  await run('records.update', { kind: 'items', id: tea, changes });
  await run('catalog.items', { search: 'tea', includeInactive: true, limit: 10 });
  await run('catalog.item', { itemId: tea });
  await run('catalog.scan', { codes: ['4006381333931'] });
  await run('catalog.setSoldOut', { itemId: tea, isSoldOut: false });
  const id = await run('records.create', { kind: 'categories', fields: { name: 'Seasonal' } });
  await run('records.delete', { kind: 'categories', id });
  await run('stock.levels', { itemIds: [tea], branchId });
  await run('stock.movements', { branchId, itemId: tea, variantId: 'only' });

  await run('import.open', { base64: btoa('Name,Price\nScone,2.50\nBun,1.75\n') });
  await run('import.preview', { subject: 'items', decimalMark: '.' });
  await run('import.accept', { subject: 'items', skipsBadRows: true });
  await expect.poll(() => run('catalog.items', { search: 'scone' })).toHaveLength(1);
  await run('import.progress');
}

async function customers({ run }) {
  const id = await run('customers.create', { name: 'Lin', phone: '2025550143', tags: ['new'] });
  await run('customers.update', { id, email: 'lin@example.com', note: 'No nuts' });
  await run('customers.get', { id });
  await run('customers.search', { search: 'lin', limit: 5 });
  await run('customers.erase', { id });
}

async function cart({ run }, { tea, pie }) {
  const create = (kind, fields) => run('records.create', { kind, fields });
  const savedId = await create('discounts', { name: 'Friends', percent: '5' });
  await create('discounts', { name: 'Flyer', percent: '10', code: 'FLYER' });
  const feeId = await create('fees', { name: 'Service', percent: '10' });

  await run('cart.scan', { codes: ['4006381333931'], quantity: 1 });
  await run('cart.addCustom', { name: 'Candle', priceMinor: 100, quantity: 2, isTaxed: false });
  const added = await run('cart.add', { itemId: pie, variantId: 'only', note: 'Warm' });
  const [first, second, third] = added.cart.lines.map(({ id }) => id);
  await run('cart.editLine', { lineId: first, quantity: 2, note: 'Strong' });
  await run('cart.overridePrice', { lineId: third, priceMinor: 900 });
  await run('cart.removeLine', { lineId: second });
  await run('cart.addSavedDiscount', { lineId: first, savedId });
  await run('cart.addDiscountCode', { lineId: third, discountCode: 'FLYER' });
  const discounted = await run('cart.addDiscount', { measure: { amountMinor: 50 } });
  await run('cart.removeDiscount', { discountId: discounted.cart.discounts[0].id });
  await run('cart.setFee', { feeId, isOn: true });
  await run('display.switch', { isOn: true });
  await run('display.view');
  await run('cart.park');
  const [parked] = await run('cart.parked');
  await run('cart.unpark', { cartId: parked.cart.id });
  await pay(run);
  await run('cart.lastCheckout');
  await run('cart.add', { itemId: tea });
  await run('cart.clear');
}

async function orders({ run, attempt }, { tea, cash }) {
  const { cart: sent } = await run('cart.add', { itemId: tea, quantity: 3 });
  const { orderId } = await run('cart.send', { cartId: sent.id });
  const lineId = sent.lines[0].id;
  await run('kitchen.board', { stationId: null });
  const action = { type: 'move', status: 'CONFIRMED', lineIds: [lineId] };
  await run('kitchen.tap', { orderId, action });
  await run('orders.void', { orderId, lineId, quantity: '1', reason: 'Spilt' });
  await run('orders.move', { orderId, status: 'PREPARING', note: 'On the stove' });
  await run('cart.resume', { orderId });
  await pay(run);
  const buyer = { name: 'Acme', address: '1 Quay Street', taxNumber: '12345' };
  await run('orders.invoice', { orderId, buyer });
  await attempt('orders.review', { orderId });

  const refund = { orderId, refundId: randomUUID() };
  const extent = { by: 'amount', amountMinor: 100 };
  await run('refunds.request', { ...refund, extent, reason: 'OTHER', reasonText: 'Cold' });
  await run('refunds.decide', { ...refund, status: 'APPROVED' });
  await run('refunds.pay', { ...refund, payout: { methodId: cash } });
  await run('orders.list', { view: 'refunds', search: '', limit: 10, offset: 0 });
}

async function appointments({ run }) {
  const settings = [
    { path: ['takesAppointments'], value: true },
    { path: ['timeZone'], value: 'UTC' },
  ];
  await run('records.update', { kind: 'settings', id: 'store', changes: settings });
  const staffId = await run('staff.create', { name: 'Robin', role: 'staff', pin: '3333' });
  const hours = [1, 2, 3, 4, 5, 6, 7].map((weekday) => ({
    id: `day${weekday}`,
    weekday,
    from: '09:00',
    to: '17:00',
  }));
  await run('appointments.setSchedule', { staffId, changes: [{ path: ['hours'], value: hours }] });
  const addItem = (name, priceMinor, fields) =>
    run('records.create', {
      kind: 'items',
      fields: { name, variants: [{ id: 'only', priceMinor }], needsPreparation: false, ...fields },
    });
  const providers = [{ id: staffId, priceMinor: null, durationMinutes: null }];
  const cut = await addItem('Cut', 4000, { kind: 'service', durationMinutes: 60, providers });
  const customerId = await run('customers.create', { name: 'Guest' });

  const day = dayAfter(3);
  const services = [{ itemId: cut, staffId }];
  await run('appointments.slots', { day, services });
  const book = async (time) => {
    const orderId = randomUUID();
    const start = `${day}T${time}:00.000Z`;
    await run('appointments.book', { orderId, customerId, services, start, note: 'Short' });
    return orderId;
  };
  const orderId = await book('09:00');
  await run('appointments.move', { orderId, start: `${day}T10:00:00.000Z` });
  await run('appointments.deposit', { orderId, paymentId: randomUUID(), amountMinor: 1000 });
  await run('appointments.calendar', { day });
  await run('appointments.stranded', { staffId });
  await run('appointments.cancel', { orderId: await book('13:00'), reason: 'Ill' });
  return { orderId, customerId, staffId, cut, addItem };
}

async function packages({ run, attempt }, { orderId, customerId, staffId, cut, addItem }) {
  await attempt('appointments.noShow', { orderId, feeMinor: 500 });
  const credit = { customerId, changeMinor: 500, reason: 'Goodwill' };
  await run('accounts.issueCredit', { entryId: randomUUID(), ...credit });
  const contents = [{ id: cut, count: 5 }];
  await run('cart.setDetails', { customerId });
  await run('cart.add', { itemId: await addItem('Cuts', 15_000, { kind: 'package', contents }) });
  await pay(run);
  const [held] = (await run('accounts.get', { customerId })).packages;
  await run('cart.setDetails', { customerId });
  const lineId = (await run('cart.add', { itemId: cut, staffIds: [staffId] })).cart.lines[0].id;
  await run('cart.setProviders', { lineId, staffIds: [staffId] });
  await run('cart.redeem', { lineId, packageId: held.id });
  await pay(run);
}

async function devices({ run, printerPort }) {
  const connection = { transport: 'network', host: '127.0.0.1', port: printerPort };
  const fields = { connection, language: 'esc-pos', columns: 48, feedLines: 4, hasDrawer: true };
  const printerId = await run('printing.savePrinter', { name: 'Counter', ...fields });
  const toId = await run('printing.savePrinter', { name: 'Spare', connection, receipts: 'never' });
  await run('printing.status');
  const receipt = { type: 'receipt', orderId: (await run('cart.lastCheckout')).orderId };
  await run('printing.preview', receipt);
  await run('printing.issue', receipt);
  await run('printing.print', receipt);
  await run('printing.testPage', { printerId });
  await run('printing.retry', { printerId });
  await run('printing.divert', { printerId, toId });
  await run('printing.clearQueue', { printerId: toId });
  await run('printing.removePrinter', { printerId: toId });

  const { id } = await run('screens.add', { name: 'Pass', kind: 'kitchen', stationId: null });
  await run('screens.status');
  await run('screens.revoke', { id });
  await run('screens.switch', { isOn: false });
}

async function reports({ run }) {
  const { shift } = await closeShift(run, 0);
  await run('shifts.report', { shiftId: shift.id });
  await run('shifts.list');
  await run('audit.list', { day: null });
  const scope = { from: dayAfter(-2), to: dayAfter(2), branchId: null };
  await run('reports.overview', scope);
  await run('reports.table', { ...scope, report: 'items' });
  await run('reports.gaps', scope);
  await run('reports.export', { ...scope, content: 'orders' });
}

async function backups({ run, attempt, folder }) {
  await run('backups.folders', { folder });
  await run('backups.setFolder', { folder });
  await run('backups.takeIfDue');
  await run('backups.take');
  await run('backups.warning');
  await run('backups.check');
  await run('backups.diagnostics');
  await run('backups.status');
  await attempt('backups.restore', { file: `${folder}/absent.db`, confirmation: 'Harbour' });
}

async function sync({ run, attempt, pairing }) {
  await attempt('setup.join', pairing);
  await run('sync.pair', pairing);
  await run('sync.now');
  await run('sync.status');
  const [{ id: tillId }] = await run('sync.tills');
  await run('sync.newPairingCode');
  await attempt('sync.host');
  const key = { name: 'Web shop', role: 'manager', scopes: ['orders:read'] };
  await run('sync.changeIntegrations', { type: 'addKey', key });
  await run('sync.integrations');
  await run('sync.parked');
  await run('sync.retryParked');
  await run('sync.exportParked');
  await attempt('sync.discardParked', { sequence: 1 });
  await attempt('sync.revokeTill', { tillId });
  await run('sync.disconnect', { confirmation: 'Harbour' });
}

/** It needs an empty till, an empty folder, a printer's port and a new store to pair with. */
export async function tourCommands(till) {
  await beforeAnyStore(till);
  const shop = await setUpShop(till.run);
  await openShift(till.run);
  await trade(till.run, shop, 'Ada');
  for (const part of [staff, catalog, customers, cart, orders]) await part(till, shop);
  await packages(till, await appointments(till));
  for (const part of [devices, reports, backups, sync]) await part(till);
  await till.run('setup.reset', { confirmation: 'Harbour' });
}
