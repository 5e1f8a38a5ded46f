import { apiOf, dataOf } from '../support/api.ts';
import { setUpStore, stockCafe } from '../support/cafe.ts';
import { DAY, stockSalon } from '../support/salon.ts';
import { expect, test } from './fixtures.ts';
import {
  button,
  choose,
  dialog,
  fill,
  goTo,
  press,
  region,
  sellItems,
  submit,
  tap,
} from './steps.ts';

async function addGuest(page, opener = 'Add customer') {
  await tap(page, opener);
  await tap(dialog(page), /^Guest/);
}

test('offline, a salon books, checks out, sells and redeems a package, and refunds to credit', async ({
  shop,
}) => {
  const { apiKey, pairingCode } = shop.serverCommand(
    'init',
    '--name',
    'Salon',
    '--currency',
    'USD',
  );
  let server = await shop.startServer();
  const { page, run } = await shop.openTill('till');
  await setUpStore(run);
  await stockCafe(run);
  const salon = await stockSalon(run);
  await run('sync.pair', { address: server.url, code: pairingCode });
  await run('sync.now');
  await server.stop();

  await goTo(page, 'Calendar');
  await fill(page, { Day: DAY });
  await tap(page, /^Book .*Junior.* at .*10:00/);
  await choose(dialog(page), { Service: 'Cut' });
  await addGuest(page, 'Customer');
  await tap(dialog(page), 'Book');
  await tap(dialog(page), 'Deposit');
  await submit(page, { Amount: '10' }, 'Take deposit');
  await tap(dialog(page), 'Check out');

  await sellItems(page, 'Water');
  await tap(page, /^Charge/, 'Tip');
  await submit(page, { Tip: '5' }, 'Add tip');
  await tap(page, 'Exact');

  await sellItems(page, 'Five cuts');
  await addGuest(page);
  await tap(page, /^Charge/, 'Exact');

  await sellItems(page, 'Cut');
  await tap(dialog(page), 'Junior', /^Add/);
  await addGuest(page);
  await expect(region(page, 'Current order')).toContainText(/Five cuts.*5.* left/);
  await tap(page, 'Use one', /^Charge/);
  await press(button(page, /^(Exact|Finish)/));

  await goTo(page, 'Orders');
  await tap(page, /\$47\.00/, 'Refund');
  await dialog(page).getByRole('combobox').last().selectOption({ label: 'Store credit' });
  await expect(dialog(page).locator('.notice')).toHaveCount(0);
  await tap(dialog(page), /^Give back/);
  await expect(page.getByRole('main')).toContainText('Refunded');

  server = await shop.startServer(server.port);
  await expect.poll(async () => (await run('sync.now')).unsentCount).toBe(0);
  const api = apiOf({ url: server.url, apiKey });
  const figuresOf = (orders) =>
    orders
      .map(({ id, totalMinor }) => [totalMinor, id])
      .toSorted(([left], [right]) => left - right);
  const onTill = figuresOf((await run('orders.list', {})).orders);
  expect(onTill.map(([totalMinor]) => totalMinor)).toEqual([0, 4700, 15_000]);
  expect(figuresOf(await dataOf(api('GET /orders')))).toEqual(onTill);
  expect(await dataOf(api('GET /appointments'))).toMatchObject([
    { depositMinor: 1000, services: [{ staff: [{ name: 'Junior' }] }] },
  ]);
  expect(await dataOf(api('GET /order-redemptions'))).toMatchObject([{ orderId: onTill[0][1] }]);
  expect(await dataOf(api(`GET /customers/${salon.guest}/packages`))).toMatchObject([
    { services: [{ used: 1, left: 4 }] },
  ]);
  expect((await dataOf(api(`GET /customers/${salon.guest}/credit`))).balanceMinor).toBe(4700);
  expect((await run('accounts.get', { customerId: salon.guest })).creditMinor).toBe(4700);
});
