import { apiOf, stockThroughApi } from '../support/api.ts';
import { setUpStore } from '../support/cafe.ts';
import { expect, test } from './fixtures.ts';
import { goTo, region } from './steps.ts';

test('an online delivery’s order screen shows whom it is for, and where', async ({ shop }) => {
  const { pairingCode, apiKey } = shop.serverCommand(
    'init',
    '--name',
    'Harbour',
    '--currency',
    'USD',
  );
  const server = await shop.startServer();
  const { page, run } = await shop.openTill('till');
  await setUpStore(run);
  await run('sync.pair', { address: server.url, code: pairingCode });
  await run('sync.now');
  const { place } = await stockThroughApi(apiOf({ url: server.url, apiKey }));
  await place({
    fulfillmentType: 'DELIVERY',
    customerName: 'Piet Marsh',
    title: 'Office lunch',
    deliveryAddress: {
      street: '9 Lantern Row',
      address2: 'Flat 4B',
      zipcode: '94103',
      city: 'San Francisco',
      region: 'CA',
      company: 'Quillfeather Books',
      recipient: 'Odile Marsh',
      phone: '+1-555-0123',
    },
    billingAddress: { recipient: 'Piet Marsh', street: '2 Tallow Lane', zipcode: '94110' },
  });
  await run('sync.now');

  await goTo(page, 'Orders');
  await page.getByRole('button', { name: /WEB-0001/ }).click();
  await expect(region(page, 'Delivery address')).toContainText(/Odile Marsh.*Flat 4B.*555-0123/);
  await expect(region(page, 'Billing address')).toContainText('2 Tallow Lane');
  await run('cart.resume', { orderId: (await run('orders.list', {})).orders[0].id });
  await goTo(page, 'Sell');
  await page.waitForTimeout(700);
});
