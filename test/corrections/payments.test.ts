import { describe, expect, test } from 'vitest';
import { reportOf } from '../reports/helpers.ts';
import { apiOf, dataOf } from '../support/api.ts';
import { addCard, closeShift, currentReport, pay, signIn } from '../support/cafe.ts';
import { addPrinter, forKitchen, startPrinter } from '../support/printer.ts';
import { balancesOf, giveCredit } from '../support/salon.ts';
import { DATABASES, openShop } from '../support/shop.ts';
import {
  correct,
  openWithCard,
  orderOf,
  paid,
  printed,
  refund,
  ringUp,
  totalRowOf,
} from './helpers.ts';

test('a card payment that was rung as cash is corrected with no refund and no kitchen ticket', async ({
  onTestFinished,
}) => {
  const till = await openWithCard({ cashRoundingMinor: 5 });
  const { run, card } = till;
  const printer = await startPrinter();
  onTestFinished(printer.stop);
  await addPrinter(run, printer.port, forKitchen('Kitchen', 'kitchen'));
  await ringUp(run, 2998);
  const order = await paid(run, { tenderedMinor: 5000 });

  await correct(run, order, { methodId: card, reference: '4821' });
  await correct(run, order, { methodId: card });
  expect(await currentReport(run)).toMatchObject({
    taken: [{ name: 'Card', amountMinor: 2998 }],
    refunded: [],
    roundingMinor: 0,
    correctionCount: 1,
    drawer: { expectedMinor: 0 },
  });
  expect(await reportOf(till, 'methods')).toMatchObject([{ Method: 'Card', Payments: 1 }, {}]);
  expect(await printed(run, { type: 'receipt', orderId: order.id })).toContain('Card · 4821 29.98');
  expect((await run('audit.list'))[0]).toMatchObject({
    subject: 'Cash → Card',
    reason: 'Wrong button',
  });

  // The next sale's ticket is printed after any ticket that the correction could have made.
  await ringUp(run, 111);
  await pay(run);
  await expect.poll(() => JSON.stringify(printer.jobs.at(-1)?.strips)).toContain('Item at 111');
  expect(printer.jobs).toHaveLength(2);
});

test('after its shift has closed, a correction counts in the next one and not in its drawer', async () => {
  const { run, card } = await openWithCard();
  await ringUp(run, 3000);
  const order = await paid(run);
  const closed = await closeShift(run, 0);
  await correct(run, order, { methodId: card, tipMinor: 900 });

  expect(await run('shifts.report', { shiftId: closed.shift.id })).toEqual(closed);
  expect(await currentReport(run)).toMatchObject({
    taken: [
      { name: 'Cash', amountMinor: -3000 },
      { name: 'Card', amountMinor: 3900 },
    ],
    tipsMinor: 900,
    drawer: { expectedMinor: 0 },
  });
});

test('a stack of slips is entered at once, and each tip goes to whoever took the payment', async () => {
  const till = await openWithCard();
  const { run, card, menu } = till;
  await run('staff.create', { name: 'Waiter', role: 'staff', pin: '1111' });
  await signIn(run, 'Waiter', '1111');
  for (const methodId of [card, undefined, card]) {
    await run('cart.add', { itemId: menu.burger });
    await pay(run, { methodId });
  }
  await signIn(run);

  const slips = await run('payments.slips', { day: new Date().toISOString().slice(0, 10) });
  const tipsOf = (...amounts) =>
    slips.map(({ orderId, payment }, index) => ({
      orderId,
      paymentId: payment.id,
      tipMinor: amounts[index],
    }));
  await expect(run('payments.setTips', { tips: tipsOf(900, 4_006_381_333) })).rejects.toThrow(
    'far too much',
  );
  expect((await currentReport(run)).tipsMinor).toBe(0);

  await run('payments.setTips', { tips: tipsOf(9000, 100) });
  await run('payments.setTips', { tips: tipsOf(900, 100) });
  expect(await reportOf(till, 'tips')).toMatchObject([
    { 'Staff member': 'Waiter', Payments: 2, Tips: 1000 },
    {},
  ]);
  expect(await reportOf(till, 'staff')).toMatchObject([
    { 'Staff member': 'Waiter', Tips: 1000 },
    {},
  ]);
  expect(await orderOf(run, slips[0].orderId)).toMatchObject({
    totalMinor: 1850,
    paidMinor: 1850,
    flags: [],
  });
});

test('a payment that was rung as store credit gives the credit back, and none is corrected to credit', async () => {
  const { run, card } = await openWithCard();
  const customerId = await run('customers.create', { name: 'Regular' });
  await giveCredit(run, customerId, 1000);
  await run('cart.setDetails', { customerId });
  await ringUp(run, 600);
  const order = await paid(run, { methodId: 'credit' });
  await expect(correct(run, order, { tipMinor: 300 })).rejects.toThrow('cannot spend store credit');
  await correct(run, order, { methodId: card });
  expect((await balancesOf(run, customerId)).creditMinor).toBe(1000);
  await expect(correct(run, order, { methodId: 'credit' })).rejects.toThrow(
    'cannot spend store credit',
  );
});

test('money that has been refunded cannot be corrected away', async () => {
  const { run, card } = await openWithCard();
  await ringUp(run, 3000);
  const order = await paid(run, { tipMinor: 500 });
  await refund(run, order, { by: 'amount', amountMinor: 3200 });
  for (const change of [{ methodId: card }, { tipMinor: 100 }])
    await expect(correct(run, order, change)).rejects.toThrow('has been refunded');
  await expect(correct(run, order, {})).rejects.toThrow('Choose another method');
});

test('a part payment is handed back, and the bill stays open to be paid in full', async () => {
  const till = await openWithCard();
  const { run, card, menu } = till;
  await ringUp(run, 10_000, { taxIds: [menu.taxId] });
  const order = await paid(run, { amountMinor: 4000, tipMinor: 300 });
  const wanted = { orderId: order.id, paymentId: order.payments[0].id, reason: 'Wrong amount' };
  await run('payments.handBack', wanted);
  await expect(run('payments.handBack', wanted)).rejects.toThrow('has been handed back');

  expect(await paid(run, { methodId: card })).toMatchObject({
    paidMinor: 10_825,
    tipMinor: 0,
    flags: [],
  });
  expect(await currentReport(run)).toMatchObject({
    sales: { count: 1, subtotalMinor: 10_000, taxMinor: 825 },
    drawer: { expectedMinor: 0 },
  });
  expect(await totalRowOf(till, 'items')).toMatchObject({ Sold: 1000, 'Net sales': 10_000 });
});

test('the same tip entered on two tills that are apart counts once', async () => {
  const { a, b, syncAll } = await openShop();
  await ringUp(a.run, 3000);
  const order = await paid(a.run, { methodId: await addCard(a.run) });
  await syncAll();
  for (const { run } of [a, b]) await correct(run, order, { tipMinor: 900 });
  await syncAll();
  expect(await orderOf(b.run, order.id)).toMatchObject({ tipMinor: 900, paidMinor: 3900 });
  expect(await currentReport(a.run)).toMatchObject({ tipsMinor: 900, takenMinor: 3900 });
  expect(await reportOf(a, 'exceptions')).toHaveLength(1);

  await correct(b.run, order, { tipMinor: 500 });
  expect(await reportOf(b, 'tills')).toMatchObject([{ Till: 'Till A', 'Money taken': 3500 }, {}]);
});

test('a payment that one till corrects while another refunds it is flagged', async () => {
  const { a, b, syncAll } = await openShop();
  const methodId = await addCard(a.run);
  await ringUp(a.run, 5000);
  const order = await paid(a.run);
  await syncAll();
  await refund(a.run, order);
  await correct(b.run, order, { methodId });
  await syncAll();
  expect((await orderOf(a.run, order.id)).flags).toMatchObject([
    { code: 'corrected_and_refunded' },
  ]);
});

describe.each(DATABASES)('through the API, on %s', (database) => {
  async function cashSale() {
    const shop = await openShop(database);
    const card = await addCard(shop.a.run);
    await ringUp(shop.a.run, 3000);
    const order = await paid(shop.a.run);
    await shop.syncAll();
    const api = apiOf(shop.server);
    const path = `POST /orders/${order.id}/payments/${order.payments[0].id}/corrections`;
    return { ...shop, api, card, order, path };
  }

  test('a correction shows in the order, the transactions, the reports and the open shift', async () => {
    const { a, api, card, order, path } = await cashSale();
    const [{ updatedAt }] = await dataOf(api('GET /transactions'));
    expect((await api(path, { paymentMethodId: card })).error.errors[0].field).toBe('reason');
    expect((await api(path, { reason: 'Slip' })).status).toBe(422);
    expect(
      (await api(path, { reason: 'Slip', paymentMethodId: 'none' })).error.errors[0].field,
    ).toBe('paymentMethodId');
    expect(
      (await api(path.replace(order.payments[0].id, 'none'), { reason: 'Slip', tipMinor: 1 }))
        .status,
    ).toBe(404);

    expect((await api(path, { reason: 'Wrong button', paymentMethodId: card })).status).toBe(201);
    await dataOf(api(path, { reason: 'Slip', tipMinor: 900 }));
    const payment = { paymentMethodId: card, amountMinor: 3900, tipMinor: 900 };
    expect(await dataOf(api(`GET /transactions?updated_after=${updatedAt}`))).toMatchObject([
      payment,
    ]);
    expect(await dataOf(api(`GET /orders/${order.id}`))).toMatchObject({
      totalMinor: 3900,
      payments: [payment],
    });

    const figures = { takenMinor: 3900, tipsMinor: 900 };
    expect((await dataOf(api('GET /reports/days'))).total).toMatchObject(figures);
    const shift = { ...figures, drawer: { expectedMinor: 0 } };
    expect(await dataOf(api(`GET /shifts/${order.payments[0].shiftId}`))).toMatchObject(shift);
    await a.sync();
    expect(await closeShift(a.run)).toMatchObject(shift);
  });

  test('a correction that a closing till had not heard of counts in its next shift', async () => {
    const { a, api, path } = await cashSale();
    await dataOf(api(path, { reason: 'Slip', tipMinor: 900 }));
    const closed = await closeShift(a.run, 3000);
    await a.run('shifts.open', { floatMinor: 0 });
    await a.sync();

    expect(await a.run('shifts.report', { shiftId: closed.shift.id })).toEqual(closed);
    expect((await closeShift(a.run)).tipsMinor).toBe(900);
    await a.run('shifts.open', { floatMinor: 0 });
    expect((await currentReport(a.run)).tipsMinor).toBe(0);
  });
});
