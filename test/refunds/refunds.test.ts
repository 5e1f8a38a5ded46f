import { expect, test } from 'vitest';
import { unclaimedMinor } from '../../src-shared/orders/refundable.ts';
import {
  addItem,
  create,
  currentReport,
  pay,
  payCash,
  refundNow,
  refundRequest,
  sell,
  sendUnpaid,
} from '../support/cafe.ts';
import { openCafe } from '../support/shop.ts';
import * as fc from 'fast-check';

const oneOf = (line) => ({ by: 'lines', portions: [{ lineId: line.id, quantity: '1' }] });

async function sellDiscounted(run, prices, amountMinor, quantity = 1) {
  for (const price of prices)
    await run('cart.add', { itemId: await addItem(run, `Item ${price}`, price), quantity });
  const { cart } = await run('cart.addDiscount', { measure: { amountMinor } });
  return { ...(await payCash(run)), lines: cart.lines };
}

test('lines of 440 and 110 with 70 off: a full refund is 480, and the 110 line alone 96', async () => {
  const { run } = await openCafe();
  const whole = await sellDiscounted(run, [440, 110], 70);
  const part = await sellDiscounted(run, [440, 110], 70);
  expect((await refundNow(run, whole.orderId)).refundedMinor).toBe(480);
  expect((await refundNow(run, part.orderId, oneOf(part.lines[1]))).refundedMinor).toBe(96);
});

test('three at 1.00 with 1.00 off, returned one at a time, add up to 2.00; a fourth is refused', async () => {
  const { run } = await openCafe();
  const { orderId, lines } = await sellDiscounted(run, [100], 100, 3);
  const returnOne = async () => (await refundNow(run, orderId, oneOf(lines[0]))).refundedMinor;
  expect([await returnOne(), await returnOne(), await returnOne()]).toEqual([67, 133, 200]);
  await expect(returnOne()).rejects.toThrow('more than is left');
});

test('2.30 less 5% is one figure on the line, in the total and on the receipt', async () => {
  const { run, menu } = await openCafe();
  const { cart } = await run('cart.add', { itemId: menu.cookie });
  await run('cart.addDiscount', { lineId: cart.lines[0].id, measure: { percent: '5' } });
  const { orderId } = await payCash(run);
  expect(await run('orders.get', { orderId })).toMatchObject({
    lines: [{ amounts: { totalMinor: 218 } }],
    totalMinor: 218,
  });
  expect((await run('printing.preview', { type: 'receipt', orderId })).strips).toContainEqual(
    expect.objectContaining({ text: expect.stringMatching(/^Total USD +2.18$/) }),
  );
});

test('a refund goes from requested to approved to paid out, and holds its amount meanwhile', async () => {
  const { run, menu } = await openCafe();
  const { orderId } = await sell(run, menu.burger);
  const payout = { methodId: (await run('catalog.menu')).paymentMethods[0].id };
  const first = refundRequest(orderId, { by: 'amount', amountMinor: 600 });
  const second = refundRequest(orderId, { by: 'amount', amountMinor: 400 });
  const step = (command, { refundId }, more) => run(command, { orderId, refundId, ...more });

  await Promise.all([run('refunds.request', first), run('refunds.request', first)]);
  await expect(run('refunds.request', second)).rejects.toThrow('more than is left');
  await expect(step('refunds.pay', first, { payout })).rejects.toThrow('not been approved');
  await step('refunds.decide', first, { status: 'REJECTED' });
  await expect(step('refunds.decide', first, { status: 'APPROVED' })).rejects.toThrow('already');

  await run('refunds.request', second);
  await step('refunds.decide', second, { status: 'APPROVED' });
  expect((await currentReport(run)).drawer.expectedMinor).toBe(950);
  await step('refunds.pay', second, { payout });
  await expect(step('refunds.pay', second, { payout })).rejects.toThrow('already');

  expect(await run('orders.get', { orderId })).toMatchObject({
    refundedMinor: 400,
    refunds: [{ status: 'REJECTED' }, { status: 'PROCESSED' }],
  });
  expect((await currentReport(run)).drawer.expectedMinor).toBe(550);
});

test('a double tap on a refund at the counter gives it once', async () => {
  const { run, menu } = await openCafe();
  const { orderId } = await sell(run, menu.burger);
  const refund = () =>
    refundNow(
      run,
      orderId,
      { by: 'amount', amountMinor: 100 },
      { refundId: '019ce9d2-7c00-7a31-9d52-6f1f0c0de001' },
    );
  await Promise.all([refund(), refund()]);
  expect((await run('orders.get', { orderId })).refundedMinor).toBe(100);
});

test('a full refund gives back the rounded cash, and ends the order', async () => {
  const { run, menu } = await openCafe({ cashRoundingMinor: 100 });
  const handedOver = await sell(
    run,
    await addItem(run, 'Beans', 2290, { needsPreparation: false }),
  );
  const inKitchen = await sell(run, menu.burger);

  expect((await refundNow(run, handedOver.orderId)).status).toBe('REFUNDED');
  expect(await refundNow(run, inKitchen.orderId)).toMatchObject({ status: 'CANCELLED', flags: [] });
  expect(await currentReport(run)).toMatchObject({
    roundingMinor: 0,
    drawer: { cashRefundedMinor: 3300, expectedMinor: 0 },
  });
});

test('a part-paid order is not refunded in part, and can be refunded after it is cancelled', async () => {
  const { run, menu } = await openCafe();
  await run('cart.add', { itemId: menu.burger });
  const { orderId } = await pay(run, { amountMinor: 300 });
  await expect(refundNow(run, orderId, { by: 'amount', amountMinor: 100 })).rejects.toThrow(
    'Refund all that was paid',
  );
  await expect(run('orders.move', { orderId, status: 'CANCELLED' })).rejects.toThrow('reason');
  await run('orders.move', { orderId, status: 'CANCELLED', note: 'Left' });
  await expect(sendUnpaid(run)).rejects.toThrow('paid or cancelled');
  expect(await refundNow(run, orderId)).toMatchObject({ refundedMinor: 300, flags: [] });
});

test('any mix of refunds gives back exactly what was paid, and exactly its tax', async () => {
  const { run, menu } = await openCafe();
  const feeId = await create(run, 'fees', {
    name: 'Service',
    percent: '12.5',
    taxIds: [menu.taxId],
  });
  const steps = fc.array(fc.oneof(fc.constant('line'), fc.integer({ min: 1, max: 400 })), {
    maxLength: 4,
  });

  const property = fc.asyncProperty(steps, fc.nat(300), async (refunds, tipMinor) => {
    await run('cart.add', {
      itemId: menu.latte,
      variantId: 'small',
      choiceIds: ['oat'],
      quantity: 7,
    });
    await run('cart.add', { itemId: menu.cookie });
    await run('cart.addDiscount', { measure: { amountMinor: 101 } });
    const { cart } = await run('cart.setFee', { feeId, isOn: true });
    const { orderId } = await pay(run, { tipMinor });
    for (const step of refunds) {
      await refundNow(
        run,
        orderId,
        step === 'line' ? oneOf(cart.lines[0]) : { by: 'amount', amountMinor: step },
      );
    }

    const order = await refundNow(run, orderId);
    const taxes = order.refunds.flatMap((refund) => refund.taxes);
    expect([order.refundedMinor, unclaimedMinor(order), order.flags]).toEqual([
      order.paidMinor,
      0,
      [],
    ]);
    expect(taxes.reduce((total, share) => total + share.amountMinor, 0)).toBe(order.taxMinor);
  });
  await fc.assert(property, { numRuns: 40 });
});
