import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { OWNER_PIN, setUpStore } from '../support/cafe.ts';
import { expect, test } from './fixtures.ts';
import {
  button,
  choose,
  dialog,
  fill,
  goTo,
  manage,
  region,
  sellItems,
  signIn,
  tap,
} from './steps.ts';

test('a shop imports its price list, sells, reads its report, and comes back from a damaged database', async ({
  shop,
}) => {
  const till = await shop.openTill('till');
  let { page } = till;
  await setUpStore(till.run);
  await manage(page, 'Import and export');
  const buffer = Buffer.from(
    'Prices\nThing;Last year;This year\nCrème brûlée;4;5\nPiano;900;1,200',
    'latin1',
  );
  await page
    .getByLabel('Choose a file')
    .setInputFiles({ name: 'prices.csv', mimeType: 'text/csv', buffer });

  await expect(page.getByRole('alert')).toContainText('Say which one');
  await expect(button(page, 'Import')).toBeDisabled();
  await choose(page, { 'This year': 'Price' });
  await expect(page.getByRole('alert')).toContainText(
    'Row 4: “1,200” under This year could be 1200 or 1.2',
  );
  await choose(page, { 'Decimal mark': 'A point, as in 1,200.50' });
  await expect(page.getByRole('list', { name: /^The first rows/ })).toContainText(
    /Crème brûlée.*\$5\.00.*Piano.*\$1,200\.00/,
  );
  await tap(page, 'Import');
  await expect(region(page, 'Import')).toContainText(/The import is finished.*New2/);

  await goTo(page, 'Sell');
  await sellItems(page, 'Crème brûlée');
  await tap(page, /^Charge/, 'Exact');
  await manage(page, 'Reports');
  await expect(region(page, 'Summary')).toContainText('Money taken$5.00');
  await choose(page, { Report: 'Sales by item' });
  const download = page.waitForEvent('download');
  await tap(page, 'Export');
  expect(readFileSync(await (await download).path(), 'utf8')).toContain('Crème brûlée,1,0,5.00');

  await manage(page, 'Backups');
  await tap(page, 'Change folder');
  await fill(dialog(page), { Folder: shop.root });
  await tap(page, 'Use this folder');
  await expect(page.getByRole('list', { name: 'Backups' }).getByRole('listitem')).toHaveCount(1);
  await till.kill();

  for (const end of ['', '-wal'])
    writeFileSync(join(shop.root, 'till', `till.db${end}`), 'damaged'.repeat(1000));
  ({ page } = await shop.openTill('till'));
  await expect(page.getByRole('heading')).toHaveText('The till’s database is damaged or missing');
  await tap(page, 'Restore');
  await signIn(page, 'Owner', OWNER_PIN);
  await goTo(page, 'Orders');
  await expect(page.getByRole('main')).toContainText('Crème brûlée');
});
