import { addItem, create, setUpStore } from '../support/cafe.ts';
import { expect, test } from './fixtures.ts';
import { dialog, goTo, manage, region, scan, sendBurst, tap, tile } from './steps.ts';

async function shopWithCodes(shop) {
  const { page, run } = await shop.openTill('till');
  await setUpStore(run, { scaleLayout: 'denmark' });
  const codes = {
    Hammer: 'HA112',
    Apple: '4006381333931',
    Bread: '0036000291452',
    'Red mug': '96385074',
    'Blue mug': '96385074',
  };
  for (const [name, code] of Object.entries(codes)) {
    await create(run, 'items', {
      name,
      variants: [{ id: 'only', priceMinor: 100, barcodes: [code] }],
    });
  }
  await expect(tile(page, 'Blue mug')).toBeVisible();
  const lines = () =>
    expect.poll(async () =>
      (await run('cart.view')).cart.lines.map(({ quantity, name }) => `${quantity} ${name}`),
    );
  return { page, run, lines };
}

test('a scanner works on any layout, whatever has the focus, on any screen', async ({ shop }) => {
  const { page, lines } = await shopWithCodes(shop);

  await test.step('a US scanner on a French layout sends HA112, which arrives as HQ&&é', async () => {
    await sendBurst(page, [
      ['KeyH', 'H', true],
      ['KeyA', 'Q', true],
      ['Digit1', '&'],
      ['Digit1', '&'],
      ['Digit2', 'é'],
    ]);
    await lines().toEqual(['1 Hammer']);
    await expect(page.getByLabel('Search or scan')).toHaveValue('');
  });

  await test.step('two scans while a quantity field has the focus leave it unchanged', async () => {
    await tap(region(page, 'Current order'), /Hammer/);
    await page.getByLabel('Quantity').fill('4');
    await scan(page, '4006381333931');
    await scan(page, '036000291452');
    await lines().toEqual(['1 Hammer', '1 Apple', '1 Bread']);
    await expect(page.getByLabel('Quantity')).toHaveValue('4');
    await tap(dialog(page), 'Close');
  });

  await test.step('on another screen, with a button focused', async () => {
    await goTo(page, 'Kitchen');
    await scan(page, 'HA112');
    await expect(page.getByText('Hammer was added to the order.')).toBeVisible();
    await lines().toEqual(['2 Hammer', '1 Apple', '1 Bread']);
  });

  await test.step('more of the item whose line is being edited', async () => {
    await goTo(page, 'Sell');
    await tap(region(page, 'Current order'), /Apple/);
    await tap(dialog(page), 'One more');
    await scan(page, '4006381333931');
    await expect(page.getByLabel('Quantity')).toHaveValue('3');
    await tap(dialog(page), 'Done');
    await lines().toEqual(['2 Hammer', '3 Apple', '1 Bread']);
  });

  await test.step('in the list of items, where it sells nothing', async () => {
    await manage(page, 'Items');
    await scan(page, 'HA112');
    await expect(page.getByLabel('Search or scan')).toHaveValue('HA112');
    await lines().toEqual(['2 Hammer', '3 Apple', '1 Bread']);
  });

  await test.step('into an item’s barcode field', async () => {
    await tap(page, /^Hammer/);
    await page.getByLabel('Barcodes').focus();
    await sendBurst(page, [
      ['Digit1', '&'],
      ['Digit2', 'é'],
      ['Digit3', '"'],
    ]);
    await expect(page.getByLabel('Barcodes')).toHaveValue('HA112, 123');
  });
});

test('a shared barcode lets the cashier choose, and a bad label is refused aloud', async ({
  shop,
}) => {
  const { page, lines } = await shopWithCodes(shop);
  await page.keyboard.type('2*', { delay: 150 });
  await scan(page, '96385074');
  await tap(dialog(page), /^Blue mug/);
  await lines().toEqual(['2 Blue mug']);

  await page.evaluate(() => {
    const { start } = OscillatorNode.prototype;
    OscillatorNode.prototype.start = function startAndNote(...args) {
      document.body.dataset.buzzed = 'yes';
      start.apply(this, args);
    };
  });
  await scan(page, '2335040039758');
  await expect(page.getByRole('alert')).toContainText('damaged or misprinted');
  await expect(page.locator('body')).toHaveAttribute('data-buzzed', 'yes');
  await lines().toEqual(['2 Blue mug']);
});

test('a long list starts at its top, and a scan brings its line into sight', async ({ shop }) => {
  const { page, run } = await shopWithCodes(shop);
  const categoryId = await create(run, 'categories', { name: 'Screws' });
  await scan(page, 'HA112');
  for (let size = 10; size < 50; size += 1) {
    const itemId = await addItem(run, `Screw ${size}`, 10, { categoryId });
    await run('cart.add', { itemId });
  }
  const hammer = region(page, 'Current order').getByText('Hammer');
  await expect(hammer).not.toBeInViewport();
  await scan(page, 'HA112');
  await expect(hammer).toBeInViewport();

  await tile(page, 'Screw 49').scrollIntoViewIfNeeded();
  await tap(page, 'Screws');
  await expect(tile(page, 'Screw 10')).toBeInViewport();
});

test('typing that is as fast as a scanner still arrives whole and in order', async ({ shop }) => {
  const { page, lines } = await shopWithCodes(shop);
  const search = page.getByLabel('Search or scan');
  await page.keyboard.type('Red mux');
  await page.keyboard.press('Backspace');
  await page.keyboard.type('g');
  await expect(search).toHaveValue('Red mug');
  await page.keyboard.press('Home');
  await page.keyboard.type('A ');
  await expect(search).toHaveValue('A Red mug');
  await expect(page.getByText(/Nothing matches/)).toBeVisible();

  await scan(page, 'HA112');
  await lines().toEqual(['1 Hammer']);
  await expect(search).toHaveValue('A Red mug');
});
