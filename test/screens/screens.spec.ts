// Walks every screen with long names, in English and Arabic, on a tablet and a wide monitor.
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { LANGUAGE_NAMES } from '../../src-shared/messages/translate.ts';
import { create, payCash, reprice, sell, setUpStore, signIn, stockCafe } from '../support/cafe.ts';
import { freePort } from '../support/ports.ts';
import { addPrinter, forKitchen } from '../support/printer.ts';
import { expect, test } from '../e2e/fixtures.ts';
import { inspect, TABLET } from './inspect.ts';
import { button, dialog, fill, press, region, scan, sellItems, submit, tap } from '../e2e/steps.ts';
import { crowdedTill, walkerOn } from './walker.ts';

for (const language of ['en', 'ar']) {
  test(`the first screens, ${language}`, async ({ shop }) => {
    const { page } = await shop.openTill('till');
    const { say, wordsOf, look, seeDialog, close } = walkerOn(page, language);
    await tap(page, LANGUAGE_NAMES[language]);
    await expect(page.getByText(say('setup.welcome'))).toBeVisible();
    await expect(page.locator('html')).toHaveAttribute('dir', language === 'ar' ? 'rtl' : 'ltr');
    await look('welcome');
    await tap(page, wordsOf('setup.join'), say('sync.connect'));
    await look('join');
    await tap(page, say('actions.back'), wordsOf('setup.create'));
    await fill(page, { [say('store.name')]: 'Harbour', [say('setup.ownerName')]: 'Keeper' });
    await fill(page, { [say('staff.newPin')]: '٤٣٢١', [say('staff.repeatPin')]: '4321' });
    await look('set-up');
    await tap(page, say('setup.openTill'));
    await seeDialog('recovery-code');
    await close();
    await look('sell-empty');
    await tap(page, say('shift.open'));
    await seeDialog('float');
    await close();
    await tap(page, 'Keeper');
    await look('staff-menu');
    await tap(page, say('staff.signOut'));
    await expect(page.getByText(say('staff.whoIsIt'))).toBeVisible();
    await look('sign-in');
    await tap(page, /^Keeper/, '1', '2');
    await look('pin');
    await tap(page, say('recovery.forgot'));
    await look('forgot');
  });

  test(`the demo shop, ${language}`, async ({ shop }) => {
    const { page } = await shop.openTill('till');
    const { say, wordsOf, look, goTo, manage } = walkerOn(page, language);
    await tap(page, LANGUAGE_NAMES[language], wordsOf('setup.shop'));
    await tap(page, /^Lemons /, /^Lettuce /);
    await look('shop-sell');
    await goTo('office');
    await manage('features');
    await look('shop-features');
    await fill(page, { [say('office.find')]: say('sections.backups') });
    await look('manage-search');
  });

  test(`selling, ${language}`, async ({ shop }) => {
    const { page, say, wordsOf, look, visit, close, seeDialog, words } = await crowdedTill(
      shop,
      language,
    );
    await look('sell');
    await tap(region(page, say('sell.currentOrder')), new RegExp(words.latte));
    await seeDialog('line');
    await close();
    await tap(page, /^Weighed/);
    await seeDialog('weigh');
    await close();
    await scan(page, '96385074');
    await seeDialog('which-item');
    await close();
    await press(page.locator('.customer-button'));
    await seeDialog('customer');
    await close();
    await visit('bill.discount', 'discount');
    await visit('sell.details', 'details');
    await visit('fulfillment.DELIVERY', 'address');
    await visit('sell.openOrders', 'open-orders');
    await visit('sell.customItem', 'custom-item');

    await press(page.locator('.charge'));
    await look('payment');
    await visit('bill.tip', 'tip');
    await tap(page, say('pay.split'), say('splits.lines'));
    await look('split');
    await tap(page, say('splits.equally'), say('pay.takePart'));
    await press(page.locator('.quick-cash button').nth(1));
    await expect(page.locator('.part-paid')).toBeVisible();
    await tap(region(page, say('pay.title')), words.phrase);
    await look('part-paid');
    await tap(region(page, say('pay.title')), 'Cash');
    await tap(page, wordsOf('pay.exact'));
    await expect(region(page, say('pay.finished'))).toBeVisible();
    await look('change');
    await visit('receipt.title', 'receipt');
  });

  test(`orders, the kitchen and cash, ${language}`, async ({ shop }) => {
    const { page, run, say, look, visit, goTo, seeDialog, close, words } = await crowdedTill(
      shop,
      language,
    );
    await goTo('kitchen');
    await expect(page.getByRole('article')).toHaveCount(3);
    await look('kitchen');
    await visit('history.cancel', 'cancel');
    await goTo('orders');
    await expect(region(page, say('history.detail'))).toBeVisible();
    await look('orders');
    await visit('invoice.title', 'invoice');
    await tap(region(page, say('history.detail')), say('refund.title'));
    await tap(page, say('refundExtents.lines'));
    await look('refund');
    await close();
    await visit('refund.slip', 'refund-slip');
    await goTo('cash');
    await expect(region(page, say('shift.others'))).toContainText('0001');
    await look('cash');
    await visit('cashEntries.paidOut', 'paid-out');
    await visit('shift.countAndClose', 'count');
    await visit('shift.xReport', 'x-report');

    await signIn(run, words.person, '1111');
    await expect(button(page, words.person)).toBeVisible();
    await tap(page, say('shift.xReport'));
    await seeDialog('approval');
  });

  test(`managing the store, ${language}`, async ({ shop }) => {
    const { page, run, say, look, goTo, manage, visit, seeDialog, close, words } =
      await crowdedTill(shop, language);
    await goTo('office');
    await look('items');
    await tap(page, new RegExp(`^${words.latte}`));
    await seeDialog('item');
    for (const summary of await page.locator('summary').all()) await press(summary);
    await look('item-rules');
    await close();

    const lists = [
      'categories',
      'optionGroups',
      'stock',
      'discounts',
      'customers',
      'staff',
      'taxes',
      'fees',
      'paymentMethods',
      'customFields',
      'branches',
    ];
    for (const section of lists) {
      await manage(section);
      await press(page.locator('button.list-row').last());
      await seeDialog(section);
      await close();
    }
    for (const section of ['audit', 'store', 'features', 'till']) {
      await manage(section);
      await look(section);
    }
    await tap(page, say('till.reset'));
    await seeDialog('reset');
    await close();

    await run('sync.host');
    await run('printing.testPage', { printerId: await addPrinter(run, await freePort()) });
    await manage('sync');
    await expect(region(page, say('tills.title')).getByRole('listitem')).toBeVisible();
    await look('sync');
    await manage('integrations');
    await visit('integrations.newKey', 'new-key');
    // No order follows, so nothing is sent there.
    await tap(page, say('integrations.newWebhook'));
    await submit(
      page,
      { [say('fields.url')]: 'https://orders.example/hooks/evertill' },
      say('actions.save'),
    );
    await seeDialog('secret');
    await close();
    await look('integrations');
    await press(page.locator('button.list-row'));
    await seeDialog('webhook');
    await close();
    await press(page.locator('.status-badge.attention'));
    await seeDialog('printer-off');
  });

  test(`printers, tablets and the customer display, ${language}`, async ({ shop }) => {
    const { page, run, say, look, goTo, manage, seeDialog, close, words } = await crowdedTill(
      shop,
      language,
    );
    const { categories } = await run('catalog.menu');
    const stationId = await create(run, 'stations', {
      name: words.phrase,
      categoryIds: categories.map(({ id }) => id),
    });
    await addPrinter(run, await freePort());
    await addPrinter(run, await freePort(), forKitchen(words.phrase, stationId));
    await goTo('office');
    for (const section of ['printer', 'stations']) {
      await manage(section);
      await press(page.locator('button.list-row').last());
      await seeDialog(section);
      await close();
    }
    await manage('screens');
    await tap(page, say('tablets.turnOn'), say('tablets.add'));
    await submit(page, { [say('fields.name')]: words.phrase }, say('tablets.showCode'));
    await seeDialog('screen-code');
    await close();
    await look('screens');

    const [url] = (await run('screens.status')).urls;
    const tablet = await shop.openTablet(url);
    await expect(tablet.getByRole('textbox')).toBeVisible();
    await inspect(tablet, `${language}-tablet-pairing`);
    for (const fields of [{ kind: 'guests' }, { kind: 'kitchen', stationId }]) {
      const { code } = await run('screens.add', { name: words.phrase, ...fields });
      await tablet.goto(`${url}#code=${code}`);
      await expect(
        tablet.locator(fields.stationId ? '.ticket' : '.guest-board li').first(),
      ).toBeVisible();
      await inspect(tablet, `${language}-tablet-${fields.kind}`);
    }
    await run('screens.switch', { isOn: false });
    await expect(tablet.getByRole('alert')).toBeVisible();
    await inspect(tablet, `${language}-tablet-stale`);

    const opening = page.context().waitForEvent('page');
    await press(page.locator('.staff-button'));
    await tap(page, say('display.open'));
    const display = await opening;
    await expect(display.getByRole('main')).toContainText(words.latte);
    await inspect(display, `${language}-display`);
    await payCash(run, 9_000_000);
    await expect(display.getByRole('main')).toContainText(say('pay.changeDue'));
    await inspect(display, `${language}-display-change`);
  });
}

test('the demo café, in every language and in the dark', async ({ shop }) => {
  const { page, run } = await shop.openTill('till', '--demo');
  await sellItems(page, 'Latte');
  await tap(dialog(page), /^Large/, /^Oat milk/, /^Add ·/);
  await sellItems(page, 'Croissant', 'Croissant', 'Avocado toast');
  await fill(dialog(page), { Note: 'No chilli' });
  await tap(dialog(page), /^Poached egg/, /^Add ·/);
  await tap(
    page,
    'Dine in',
    'Add customer',
    /^Corner Bookshop/,
    'Discount',
    '1',
    '0',
    'Apply discount',
  );
  await expect(dialog(page)).toBeHidden();
  await inspect(page, 'demo', [{ width: 1366, height: 768 }]);

  for (const language of ['da', 'es', 'en']) {
    await run('app.setLanguage', { language });
    await expect(page.locator('html')).toHaveAttribute('lang', language);
    await expect(page.locator('.tile').first()).toBeVisible();
    await inspect(page, `demo-${language}`, [TABLET]);
  }
  await page.emulateMedia({ colorScheme: 'dark' });
  await inspect(page, 'dark-sell', [TABLET]);
  await tap(page, /^Charge/);
  await inspect(page, 'dark-payment', [TABLET]);
  await tap(page, 'Exact', 'Orders');
  await inspect(page, 'dark-orders', [TABLET]);
});

test('offline, with a parked sale and a flagged one', async ({ shop }) => {
  const { pairingCode } = shop.serverCommand('init', '--name', 'Harbour', '--currency', 'USD');
  const server = await shop.startServer();
  const { page, run } = await shop.openTill('till');
  await setUpStore(run);
  const { water } = await stockCafe(run);
  await run('cart.add', { itemId: water });
  await reprice(run, water, 250);
  await payCash(run);
  await sell(run, water);
  const db = new Sqlite(join(shop.root, 'till', 'till.db'));
  db.exec(
    `update outbox set body = replace(body, '"version":1', '"version":99') where sequence = (select max(sequence) from outbox)`,
  );
  db.close();
  await run('sync.pair', { address: server.url, code: pairingCode });
  await run('sync.now');
  await server.stop();
  await sell(run, water);

  await tap(page, 'Alone · 1 waiting · 1 not accepted');
  await expect(dialog(page)).toContainText(
    /The server cannot be reached.*Sale [A-Z]+-0002, \$2.50/,
  );
  await inspect(page, 'offline');
  await tap(page, 'Close', 'Orders', 'Flagged');
  await expect(page.getByText('Water had a new price')).toBeVisible();
  await inspect(page, 'flagged');
  await tap(page, 'Mark as reviewed');
  await expect(page.getByText('No orders here')).toBeVisible();
});
