import { advance, stockStations } from '../kitchen/helpers.ts';
import { ordersOf, OWNER_PIN, payCash, setUpStore, stockCafe } from '../support/cafe.ts';
import { addPrinter, forKitchen } from '../support/printer.ts';
import { expect, test } from './fixtures.ts';
import {
  button,
  choose,
  dialog,
  fill,
  manage,
  region,
  sellItems,
  signIn,
  submit,
  tap,
} from './steps.ts';

const PATIENTLY = { timeout: 20_000 };

async function showCode(page, name) {
  await tap(page, 'Add a screen');
  await choose(dialog(page), { 'It shows': name });
  await submit(page, { Name: name }, 'Show its code');
  return dialog(page).locator('output').textContent();
}

test('the printer and then the till die mid-rush; every ticket comes out and the screens recover', async ({
  shop,
}) => {
  let till = await shop.openTill('till');
  let printer = await shop.startPrinter();
  await setUpStore(till.run);
  await stockCafe(till.run);
  const menu = await stockStations(till.run);
  await addPrinter(till.run, printer.port, forKitchen('Kitchen', 'kitchen'));

  await manage(till.page, 'Kitchen screens');
  await tap(till.page, 'Turn screens on');
  const barCode = await showCode(till.page, 'Bar');
  const [url] = (await till.run('screens.status')).urls;
  const bar = await shop.openTablet(`${url}#code=${barCode}`);
  await expect(dialog(till.page)).toBeHidden();
  const grill = await shop.openTablet(url);
  await fill(grill, { 'Pairing code': await showCode(till.page, 'Grill') });
  await tap(grill, 'Pair');

  const ringUp = async (count) => {
    for (let sale = 0; sale < count; sale += 1) {
      await till.run('cart.add', { itemId: menu.cola });
      await till.run('cart.add', { itemId: menu.steak });
      await payCash(till.run);
    }
  };
  await ringUp(8);
  await printer.stop();
  const printedBefore = printer.jobs;
  await ringUp(8);
  await expect(button(till.page, /\d+ to print/)).toBeVisible();
  await expect(bar.getByRole('article')).toHaveCount(16);
  await tap(bar.getByRole('article').first(), /ready/i);
  await expect(bar.getByRole('article')).toHaveCount(15);

  const rushing = ringUp(1000).catch(() => 'cut off');
  await expect.poll(() => grill.getByRole('article').count()).toBeGreaterThan(20);
  await till.kill();
  expect(await rushing).toBe('cut off');
  for (const screen of [bar, grill])
    await expect(screen.getByRole('alert')).toContainText('may be out of date', PATIENTLY);

  printer = await shop.startPrinter(printer.port);
  till = await shop.openTill('till');
  await signIn(till.page, 'Owner', OWNER_PIN);
  const callNumbers = (await ordersOf(till.run)).map(({ callNumber }) => callNumber);
  await expect
    .poll(() => till.run('printing.status'), PATIENTLY)
    .toMatchObject([{ waitingCount: 0 }]);

  const jobs = [...printedBefore, ...printer.jobs];
  const numbersOf = (some) => some.map(({ text }) => /Order (\S+)/.exec(text)[1]);
  const originals = numbersOf(jobs.filter(({ text }) => !text.includes('COPY')));
  expect(new Set(numbersOf(jobs))).toEqual(new Set(callNumbers));
  expect(new Set(originals).size).toBe(originals.length);
  expect(jobs.length).toBeLessThanOrEqual(callNumbers.length + 1);

  for (const screen of [bar, grill]) await expect(screen.getByRole('alert')).toBeHidden(PATIENTLY);
  await expect(bar.getByRole('article')).toHaveCount(callNumbers.length - 1);
  await advance(till.run, menu.grill);
  await expect(grill.getByRole('article')).toHaveCount(callNumbers.length - 1);
  await tap(bar, /^Recall/);
  await expect(bar.getByRole('article')).toHaveCount(callNumbers.length);
});

test('a screen sounds for a new order, and not for one that it has shown', async ({ shop }) => {
  const { run } = await shop.openTill('till');
  await setUpStore(run);
  const { burger } = await stockCafe(run);
  await run('screens.switch', { isOn: true });
  const { code } = await run('screens.add', { name: 'Pass', kind: 'kitchen' });
  const screen = await shop.openTablet(`${(await run('screens.status')).urls[0]}#code=${code}`);
  const sound = button(screen, /sound/i);
  if ((await sound.textContent()) === 'Turn sound on') await sound.click();
  await screen.evaluate(() => {
    window.tones = 0;
    OscillatorNode.prototype.stop = () => (window.tones += 1);
  });

  await run('cart.add', { itemId: burger });
  await payCash(run);
  await expect.poll(() => screen.evaluate(() => window.tones)).toBe(2);
  await advance(run);
  await expect(region(screen, 'Confirmed').getByRole('article')).toBeVisible();
  expect(await screen.evaluate(() => window.tones)).toBe(2);
});

test('the customer display follows the sale, and a receipt goes to the print dialog alone', async ({
  shop,
}) => {
  const till = await shop.openTill('till');
  const { page, run } = till;
  await setUpStore(run);
  await stockCafe(run);
  const opening = page.context().waitForEvent('page');
  await tap(page, 'Owner', 'Open the customer display');
  const display = (await opening).getByRole('main');
  await expect(display).toContainText('Welcome');
  if (await dialog(page).isVisible()) await tap(dialog(page), 'Close');

  await sellItems(page, 'Burger', 'Beer');
  await expect(display).toContainText(/Burger\$9.50.*Beer\$5.00.*Total \$14.50/);
  await tap(page, /^Charge/, 'Split', 'Take this part', 'Tip');
  await submit(page, { Tip: '2' }, 'Add tip');
  await expect(display).toContainText(/Tip \$2.00.*To pay now \$9.25/);
  await tap(page, '$10.00');
  await expect(display).toContainText(/Change due \$0.75.*To pay now \$7.25/);
  await tap(page, '$20.00');
  await expect(display).toContainText('Change due $12.75');

  await page.evaluate(() => Object.assign(window, { print: () => (window.hasPrinted = true) }));
  await tap(page, 'Receipt', 'Gift receipt', 'PDF or other printer');
  await page.waitForFunction(() => window.hasPrinted);
  await page.emulateMedia({ media: 'print' });
  const printed = await page.locator('body').innerText();
  expect(printed).toMatch(/^\s*Harbour Café[^]*Gift receipt[^]*1 x Burger/);
  expect(printed).not.toMatch(/9.50|Next sale/);
});
