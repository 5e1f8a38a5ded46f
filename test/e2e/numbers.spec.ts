import { addItem, create, currentReport, setUpStore } from '../support/cafe.ts';
import { expect, test } from './fixtures.ts';
import { button, dialog, fill, goTo, manage, press, region, scan, tap, tile } from './steps.ts';

async function spanishGrocer(shop) {
  const { page, run } = await shop.openTill('till');
  await setUpStore(run, { currency: 'EUR', country: 'ES', locale: 'es-ES' });
  await run('shifts.open', { floatMinor: 10_000 });
  await addItem(run, 'Ham', 1299, { unit: 'kg' });
  await addItem(run, 'Bread', 100);
  const lines = () =>
    expect.poll(async () =>
      (await run('cart.view')).bill.lines.map(({ quantity, name }) => `${quantity} ${name}`),
    );
  return { page, run, lines };
}

test('a weight is read as it was meant, and an absurd one is asked about', async ({ shop }) => {
  const { page, run, lines } = await spanishGrocer(shop);
  await press(tile(page, 'Ham'));
  await fill(dialog(page), { Weight: '1.250' });
  await tap(dialog(page), 'Add');
  await lines().toEqual(['1.25 Ham']);
  expect((await run('cart.view')).bill.totalMinor).toBe(1624);

  await press(tile(page, 'Ham'));
  await fill(dialog(page), { Weight: '250' });
  await tap(dialog(page), 'Add');
  await expect(dialog(page)).toContainText('unusually large');
  await page.keyboard.press('Enter');
  await page.keyboard.type('0,25', { delay: 100 });
  await tap(dialog(page), 'Add');
  await lines().toEqual(['1.25 Ham', '0.25 Ham']);
});

test('the pad types over a number that was asked about', async ({ shop }) => {
  const { page, lines } = await spanishGrocer(shop);
  await press(tile(page, 'Ham'));
  await tap(dialog(page), '2', '5', '0', 'Add');
  await tap(dialog(page), 'Type it again');
  await tap(dialog(page), '0', ',', '2', '5');
  await expect(dialog(page).getByLabel('Weight')).toHaveValue('0,25');

  await fill(dialog(page), { Weight: '1' });
  await dialog(page).getByLabel('Weight').selectText();
  await tap(dialog(page), '1', ',', '5', 'Add');
  await lines().toEqual(['1.5 Ham']);
});

test('in a count, the pad types other cash into its own field', async ({ shop }) => {
  const { page } = await spanishGrocer(shop);
  await goTo(page, 'Cash');
  await tap(page, 'Count and close');
  await press(dialog(page).getByLabel(/^50,00/));
  await tap(dialog(page), '2');
  await press(dialog(page).getByLabel(/^Other/));
  await tap(dialog(page), '7', ',', '5', /^Close with 107,50/);
  await tap(dialog(page), 'Close the shift');
  await expect(dialog(page)).toContainText(/Over\s*7,50/);
});

test('a quantity keeps its sign and its decimals, and is refused with the reason', async ({
  shop,
}) => {
  const { page, lines } = await spanishGrocer(shop);
  await press(tile(page, 'Bread'));
  await press(button(region(page, 'Current order'), /Bread/).first());
  const quantity = dialog(page).getByLabel('Quantity', { exact: true });
  for (const [typed, reason] of [
    ['-2', 'must not be negative'],
    ['1,5', 'must be a whole number'],
    ['10000', 'unusually large'],
  ]) {
    await quantity.selectText();
    await page.keyboard.type(typed, { delay: 100 });
    await expect(quantity).toHaveValue(typed);
    await tap(dialog(page), 'Done');
    await expect(dialog(page)).toContainText(reason);
  }
  await tap(dialog(page), /^Yes/);
  await expect(dialog(page)).toContainText('at most 9999');
  await lines().toEqual(['1 Bread']);
});

test('an ambiguous price is saved as the one that is chosen', async ({ shop }) => {
  const { page, run } = await spanishGrocer(shop);
  await manage(page, 'Items');
  await tap(page, 'New item');
  await fill(dialog(page), { Name: 'Cellar', Price: '1,250' });
  await tap(dialog(page), 'Save');
  await tap(dialog(page), /^1250,00/);
  await expect
    .poll(() => run('catalog.items', { search: 'Cellar' }))
    .toMatchObject([{ variants: [{ priceMinor: 125_000 }] }]);
});

test('paying out more than the float is asked about, whatever has been sold', async ({ shop }) => {
  const { page, run } = await spanishGrocer(shop);
  await goTo(page, 'Cash');
  await tap(page, 'Paid out');
  await fill(dialog(page), { Reason: 'Rent', Amount: '5000' });
  await tap(dialog(page), 'Save and open the drawer');
  await expect(dialog(page)).toContainText('a lot to take out');
  await expect(dialog(page)).not.toContainText('100');
  await tap(dialog(page), 'Type it again');
  await fill(dialog(page), { Amount: '50' });
  await tap(dialog(page), 'Save and open the drawer');
  await expect.poll(async () => (await currentReport(run)).drawer.paidOutMinor).toBe(5000);
});

test('a shop describes its scale’s label, tries it, and sells by it', async ({ shop }) => {
  const { page, run, lines } = await spanishGrocer(shop);
  const variants = [{ id: 'only', priceMinor: 1200, sku: '10' }];
  await create(run, 'items', { name: 'Olives', unit: 'kg', variants });
  await manage(page, 'Store');
  await press(page.getByText('Scale labels'));
  await tap(page, 'Describe a label');
  await fill(page, { 'Starts with': '٦٢٢ ' });
  await page.getByLabel('Try a label').focus();
  await scan(page, '6220010005008');
  // Five digits of item do not fit beside this prefix and five of value.
  await expect(page.getByLabel('Try a label')).toHaveValue('6220010005008');
  await expect(page.getByLabel('Try a label')).toHaveAccessibleDescription(/12 or 13 digits/);
  await fill(page, { 'Item number digits': '4' });
  await expect(page.getByText('barcode or SKU 10, weighing 0,5')).toBeVisible();
  await tap(page, 'Save');
  await expect(page.getByText('Saved.')).toBeVisible();

  await goTo(page, 'Sell');
  await scan(page, '6220010005008');
  await lines().toEqual(['0.5 Olives']);
  expect((await run('cart.view')).bill.totalMinor).toBe(600);
});

/** Runs in the page. Controls that could be tapped at a point that the toast hides. */
function controlsUnderToast() {
  const toast = document.querySelector('.toasts').getBoundingClientRect();
  const root = [...document.querySelectorAll('dialog[open]')].at(-1) ?? document.body;
  const covered = new Set();
  for (let x = toast.left + 1; x < toast.right; x += 8) {
    for (let y = toast.top + 1; y < toast.bottom; y += 4) {
      for (const element of document.elementsFromPoint(x, y)) {
        const isControl = element.matches('button, input, select, textarea, summary');
        if (isControl && root.contains(element) && !element.closest('.toasts'))
          covered.add(element.outerHTML.slice(0, 80));
      }
    }
  }
  return [...covered];
}

test('a toast covers no control, and a locked till says why a scan did nothing', async ({
  shop,
}) => {
  const { page, run } = await spanishGrocer(shop);
  for (let count = 0; count < 40; count += 1) await addItem(run, `Tin ${count}`, 100);
  const expectClear = async (words) => {
    await scan(page, '99887766');
    await expect(page.locator('.toasts')).toContainText(words);
    expect(await page.evaluate(controlsUnderToast)).toEqual([]);
  };

  await press(tile(page, 'Bread'));
  const charge = await button(page, /^Charge/).boundingBox();
  await expectClear('Nothing has the code');
  expect(await button(page, /^Charge/).boundingBox()).toEqual(charge);
  await manage(page, 'Store');
  await expectClear('Nothing has the code');
  await manage(page, 'Printers');
  await tap(page, 'New printer');
  await press(dialog(page).locator('summary'));
  await expectClear('Nothing has the code');

  await run('staff.signOut');
  await tap(page, /^Owner/);
  await expectClear('Sign in, then scan it again');
  await expect(page.getByLabel('PIN')).toHaveValue('');
});
