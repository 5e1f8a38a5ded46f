import { setUpStore } from '../support/cafe.ts';
import { expect, test } from './fixtures.ts';
import { button, fill, goTo, manage, press, region, sellItems, submit, tap } from './steps.ts';

const RESTAURANT_WORDS = /dine in|takeaway|kitchen|\btips?\b|service charge|stations/i;

test('a grocer meets no word of a restaurant, until a feature is switched on', async ({ shop }) => {
  const { page } = await shop.openTill('till');
  const expectPlain = () => expect(page.locator('body')).not.toContainText(RESTAURANT_WORDS);
  await tap(page, /^Set up my store/, 'Shop');
  await fill(page, { 'Store name': 'Corner', 'Owner’s name': 'Owner' });
  await fill(page, { 'PIN (4 to 8 digits)': '4321', 'PIN again': '4321' });
  await tap(page, 'Open the till', 'I have written it down');
  await manage(page, 'Items');
  await tap(page, 'New item');
  await press(page.getByText('Weight, stock and other rules'));
  await expectPlain();
  await submit(page, { Name: 'Soap', Price: '4' });

  await goTo(page, 'Sell');
  await tap(page, 'Open shift');
  await submit(page, { Float: '50' }, 'Start the shift');
  await sellItems(page, 'Soap');
  await expectPlain();
  await tap(page, /^Charge/);
  await expectPlain();
  await tap(page, 'Exact');
  await expect(region(page, 'Finished sale')).toBeVisible();
  await goTo(page, 'Orders');
  await expect(region(page, 'Order details')).toContainText('Soap');
  await expectPlain();

  await manage(page, 'Features');
  await press(page.getByLabel('Tips'));
  await tap(page, 'Save');
  await goTo(page, 'Sell');
  await sellItems(page, 'Soap');
  await tap(page, /^Charge/);
  await expect(button(page, 'Tip')).toBeVisible();
});

test('a part of Manage is found by what it holds', async ({ shop }) => {
  const { page, run } = await shop.openTill('till');
  await setUpStore(run);
  await goTo(page, 'Manage');
  const sections = page.getByRole('navigation', { name: 'Manage' });

  await fill(sections, { Find: 'VAT' });
  await expect(sections.getByRole('button', { name: /Taxes|Items/ })).toHaveText(['Taxes']);
  await fill(sections, { Find: 'zebra' });
  await expect(sections).toContainText('zebra');
});
