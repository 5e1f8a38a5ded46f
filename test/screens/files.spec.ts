import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../e2e/fixtures.ts';
import { press, region, tap } from '../e2e/steps.ts';
import { addCard, pay, refundNow } from '../support/cafe.ts';
import { openTill } from '../../bench/rig.ts';
import { inspect, TABLET } from './inspect.ts';
import { crowdedTill, walkerOn } from './walker.ts';

const PRICE_LIST =
  'Item,Price,VAT,Barcode,Supplier\nDrinks,,,,\nTea,3.50,15%,96385074,Leaf & Co\nCoffee,4.456,15%,8.85382E+12,\nJuice,ask,,,\nSoup,variable,5%,,';

for (const language of ['en', 'ar']) {
  test(`imports, reports and backups, ${language}`, async ({ shop }) => {
    const { page, run, say, look, goTo, manage, visit, seeDialog, close } = await crowdedTill(
      shop,
      language,
    );
    await goTo('office');
    await manage('files');
    await look('files');
    await page
      .getByLabel(say('import.choose'))
      .setInputFiles({ name: 'prices.csv', mimeType: 'text/csv', buffer: Buffer.from(PRICE_LIST) });
    await expect(page.getByRole('alert')).toBeVisible();
    await look('import-stopped');
    await press(page.getByLabel(say('import.skipsBadRows')));
    await expect(page.getByRole('alert')).toBeHidden();
    await look('import-preview');
    await press(page.getByText(say('import.howItIsRead')));
    await page.getByLabel(say('import.decimalMark')).scrollIntoViewIfNeeded();
    await look('import-columns');
    await tap(page, say('import.start'));
    await expect(page.getByText(say('import.finished'))).toBeVisible();
    await look('import-done');

    await manage('reports');
    await expect(page.locator('.chart svg').first()).toBeVisible();
    await look('reports');
    for (const report of ['staff', 'margin', 'refunds']) {
      await page
        .getByRole('combobox', { name: say('reports.report'), exact: true })
        .selectOption({ label: say(`reportNames.${report}`) });
      await expect(region(page, say(`reportNames.${report}`))).toBeVisible();
      await look(`report-${report}`);
    }

    await manage('backups');
    await tap(page, say('backups.take'));
    await expect(page.getByText(say('backups.taken'))).toBeVisible();
    await look('backups');
    await visit('backups.restore', 'restore');
    await tap(page, say('backups.changeFolder'));
    await page.getByLabel(say('fields.folder'), { exact: true }).fill(shop.root);
    await seeDialog('folder');
    await close();
    const folder = join(shop.root, 'stick');
    mkdirSync(folder);
    await run('backups.setFolder', { folder });
    rmSync(folder, { recursive: true });
    await tap(page, say('backups.take'));
    await expect(page.locator('.status-badge.attention')).toBeVisible();
    await look('backup-failed');
  });
}

test('a fortnight’s dashboard, and a damaged database', async ({ shop }) => {
  const dataDir = join(shop.root, 'till');
  let nowMs = Date.now();
  const { till, run } = await openTill({ dataDir, environment: { nowMs: () => nowMs } });
  await run('setup.createStore', {
    settings: { name: 'Harbour', currency: 'USD' },
    owner: { name: 'Owner', pin: '4321' },
  });
  const methodId = await addCard(run);
  for (let sale = 0; sale < 260; sale += 1) {
    nowMs =
      Date.now() -
      (Date.now() % 86_400_000) -
      (sale % 14) * 86_400_000 +
      (8 + ((sale * sale) % 11)) * 3_600_000;
    await run('cart.addCustom', {
      name: ['Latte', 'Scone', 'Soup'][sale % 3],
      priceMinor: 300 + ((sale * 137) % 900),
    });
    const { orderId } = await pay(run, sale % 2 ? { methodId, tipMinor: 50 } : {});
    if (sale % 90 === 0) await refundNow(run, orderId);
  }
  await run('backups.take', {});
  await till.close();

  const opened = await shop.openTill('till');
  const { say, goTo, manage } = walkerOn(opened.page, 'en');
  await tap(opened.page, /^Owner/, ...'4321', 'Sign in');
  await goTo('office');
  await manage('reports');
  await opened.page.getByLabel(say('reports.period')).selectOption({ label: say('periods.week') });
  await expect(opened.page.locator('.chart svg')).toHaveCount(2);
  await inspect(opened.page, 'dashboard');
  await opened.page.emulateMedia({ colorScheme: 'dark' });
  await region(opened.page, 'Summary').scrollIntoViewIfNeeded();
  await inspect(opened.page, 'dark-dashboard', [TABLET]);
  await opened.kill();

  for (const end of ['', '-wal'])
    writeFileSync(join(dataDir, `till.db${end}`), 'damaged'.repeat(1000));
  const { page } = await shop.openTill('till');
  await expect(page.getByRole('listitem')).toBeVisible();
  await inspect(page, 'rescue');
});
