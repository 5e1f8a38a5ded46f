import { randomUUID } from 'node:crypto';
import { paid, refund, sent } from '../corrections/helpers.ts';
import { expect, test } from '../e2e/fixtures.ts';
import { dialog, press, region, tap } from '../e2e/steps.ts';
import { addCard, addItem, create, pay, setUpStore, stockCafe } from '../support/cafe.ts';
import { walkerOn } from './walker.ts';

async function openShop(shop, language) {
  const { page, run } = await shop.openTill('till');
  await setUpStore(run, { taxNumber: '12-3456789' });
  const menu = await stockCafe(run);
  const goods = { tracksStock: true, needsPreparation: false, taxIds: [menu.taxId] };
  const latte = { itemId: menu.latte, variantId: 'large' };
  await run('app.setLanguage', { language });
  const walker = walkerOn(page, language);
  return {
    ...walker,
    run,
    menu,
    card: await addCard(run),
    feeId: await create(run, 'fees', { name: 'Service', percent: '10' }),
    cheese: await addItem(run, 'Farmhouse cheddar', 2000, { ...goods, unit: 'kg' }),
    pan: await addItem(run, 'Cast-iron pan', 5000, goods),
    async addLattes() {
      await run('cart.add', { ...latte, choiceIds: ['oat'], quantity: 2 });
      await run('cart.add', { ...latte, choiceIds: ['whole'] });
    },
    async peek(name, picture) {
      await tap(page.locator('main > :not(.order-list)'), name);
      await walker.seeDialog(picture);
      await walker.close();
    },
  };
}

for (const language of ['en', 'ar']) {
  test(`putting a bill right, ${language}`, async ({ shop }) => {
    const till = await openShop(shop, language);
    const { page, run, menu, card, feeId, say, look, goTo, peek, seeDialog, close } = till;
    await till.addLattes();
    await run('cart.add', { itemId: menu.burger, quantity: 2 });
    await run('cart.setFee', { feeId, isOn: true });
    await run('cart.addDiscount', { measure: { percent: '5' } });
    await run('cart.setDetails', { table: '7', fulfillmentType: 'DINE_IN' });
    const { id: orderId, lines } = await sent(run);
    await run('bills.comp', { orderId, lineId: lines[2].id, quantity: '1', reason: 'Long wait' });
    await run('cart.resume', { orderId });
    await pay(run, { amountMinor: 1000 });
    await tap(page, 'Card');
    await expect
      .poll(async () => (await run('cart.view')).cart.charging.agreedMinor)
      .toBeGreaterThan(0);
    await run('bills.setPrice', { orderId, lineId: lines[2].id, priceMinor: 1200 });
    await expect(page.getByText(say('pay.useNewAmount'))).toBeVisible();
    await look('bill-changed');
    await pay(run, { methodId: card, amountMinor: 500, reference: '884213' });

    await goTo('orders');
    await look('open-bill');
    await peek(/^2 Latte/, 'sent-line');
    await peek(say('corrections.changeBill'), 'change-bill');
    await peek(say('corrections.writeOff'), 'write-off');
    await peek(say('refund.title'), 'refund-part-paid');
    const firstPayment = page.locator('.payment-row').first();
    for (const [key, name] of [
      ['corrections.correctMethod', 'correct-method'],
      ['bill.tip', 'late-tip'],
      ['corrections.handBack', 'hand-back'],
    ]) {
      await tap(firstPayment, say(key));
      await seeDialog(name);
      await close();
    }

    const { payments, totalMinor, paidMinor } = await run('orders.get', { orderId });
    await run('payments.correct', {
      orderId,
      paymentId: payments[0].id,
      methodId: card,
      tipMinor: 150,
      reason: 'Wrong button',
    });
    await run('bills.writeOff', { orderId, balanceMinor: totalMinor - paidMinor, reason: 'Left' });
    await run('cart.clear');
    await region(page, say('corrections.title')).scrollIntoViewIfNeeded();
    await look('corrected-bill');
    await peek(say('receipt.title'), 'corrected-receipt');

    await goTo('cash');
    await peek(say('corrections.enterTips'), 'slips');
    await peek(say('shift.xReport'), 'corrected-x-report');

    await run('cart.add', { itemId: menu.beer, quantity: 3 });
    await run('cart.clear');
    await run('shifts.cash', { entryId: randomUUID(), kind: 'noSale', reason: 'Change' });
    await goTo('office');
    for (const section of ['roles', 'reasons']) {
      await till.manage(section);
      await look(section);
    }
    await till.manage('reports');
    for (const name of ['exceptions', 'exceptionTotals', 'taxes']) {
      const label = say(`reportNames.${name}`);
      await page
        .getByRole('combobox', { name: say('reports.report'), exact: true })
        .selectOption({ label });
      await expect(region(page, label)).toBeVisible();
      await look(`corrected-${name}`);
    }
  });

  test(`returns, ${language}`, async ({ shop }) => {
    const till = await openShop(shop, language);
    const { page, run, card, cheese, pan, say, wordsOf, look, goTo, peek, seeDialog, close } = till;
    await till.addLattes();
    await run('cart.add', { itemId: cheese, weight: '0.755' });
    await run('cart.add', { itemId: pan });
    await pay(run, { methodId: card, amountMinor: 4000, tipMinor: 500 });
    const order = await paid(run);
    const buyer = { name: 'Corner Bookshop', address: '1 Quay Street', taxNumber: '98-7654321' };
    await run('orders.invoice', { orderId: order.id, buyer });

    await goTo('orders');
    await peek(/cheddar/, 'refund-weighed');
    await tap(page, say('refund.exchange'));
    await press(dialog(page).locator('.portion').last().getByRole('button').last());
    await seeDialog('exchange');
    await tap(dialog(page), say('refund.chooseNew'));
    await expect(page.getByText(say('sell.exchangeAdvice'))).toBeVisible();
    await run('cart.add', { itemId: cheese, weight: '1' });
    await tap(page, wordsOf('sell.payBack'));
    await look('exchange-pay-back');
    await tap(region(page, say('pay.title')), wordsOf('refund.giveBack'));
    await expect(region(page, say('pay.finished'))).toBeVisible();
    await look('exchange-done');
    await peek(say('receipt.title'), 'exchange-receipt');

    await run('cart.add', { itemId: cheese, weight: '0.2' });
    await tap(region(page, say('sell.currentOrder')), /cheddar/);
    await seeDialog('line-with-return');
    await tap(dialog(page), say('sell.return'));
    await expect(page.getByText(say('sell.findItsSale'))).toBeVisible();
    await seeDialog('return');
    await tap(dialog(page), wordsOf('sell.returnAt'));
    await tap(page, wordsOf('sell.payBack'));
    await look('return-pay-back');
    await run('cart.clear');

    await refund(run, order);
    await goTo('orders');
    await tap(page, new RegExp(`^${order.number}`));
    await look('credited-order');
    await press(page.getByRole('button', { name: say('invoice.creditNote') }).last());
    await seeDialog('credit-note');
    await close();
  });
}
