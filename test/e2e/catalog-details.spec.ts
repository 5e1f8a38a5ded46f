import { create, setUpStore } from '../support/cafe.ts';
import { expect, test } from './fixtures.ts';
import { button, choose, dialog, fill, manage, press, submit, tap } from './steps.ts';

const unfold = (page, title) => press(dialog(page).locator('summary', { hasText: title }));

test('choices, descriptions, values and contacts are edited in Manage', async ({ shop }) => {
  const { page, run } = await shop.openTill('till');
  await setUpStore(run);
  const categoryId = await create(run, 'categories', { name: 'Summer' });
  const variants = ['Red', 'Blue'].map((name) => ({ id: name, name, priceMinor: 1000 }));
  const itemId = await create(run, 'items', { name: 'Sandal', categoryId, variants });
  await create(run, 'customFields', {
    name: 'Origin',
    target: 'items',
    type: 'singleChoice',
    choices: ['Spain', 'Italy'],
  });

  await manage(page, 'Custom fields');
  await tap(page, 'New custom field');
  await choose(dialog(page), { 'Shown on': 'Items', 'Filled in by': 'Choosing any number' });
  await fill(dialog(page), {
    Name: 'Made of',
    'Choices, one on each line': 'Cork\nLeather, soft\nRubber',
  });
  await submit(page, {});

  await manage(page, 'Items');
  await tap(page, /^Sandal/);
  await choose(dialog(page), { Origin: 'Italy' });
  await tap(dialog(page), 'Cork', 'Leather, soft');
  await unfold(page, 'Description');
  await unfold(page, 'Variant details');
  await fill(dialog(page), { Description: 'Light', 'Variants differ in': 'Color, Shoe size' });
  await fill(dialog(page).getByRole('group', { name: 'Red', exact: true }), {
    Color: 'Red',
    'Shoe size': '38',
  });
  await dialog(page).getByRole('group', { name: 'Blue', exact: true }).scrollIntoViewIfNeeded();
  await submit(page, {});
  await tap(page, /^Sandal/);
  await unfold(page, 'Variant details');
  await submit(page, { 'Variants differ in': 'Colour, Shoe size' });
  const item = await run('catalog.item', { itemId });
  expect(item.description).toBe('Light');
  expect(item.variants.map(({ values }) => values)).toEqual([
    { Colour: 'Red', 'Shoe size': '38' },
    undefined,
  ]);
  expect(Object.values(item.customValues)).toEqual(['Italy', 'Cork, "Leather, soft"']);

  await manage(page, 'Staff');
  await tap(page, /^Owner Owner/);
  await submit(page, { Phone: '555 0100' });
  expect((await run('app.status')).staff).toMatchObject([{ phone: '555 0100' }]);
  await manage(page, 'Branches');
  await tap(page, /^Main/);
  await submit(page, { Email: 'shop@example.com' });
  expect((await run('catalog.menu')).branches).toMatchObject([{ email: 'shop@example.com' }]);

  await manage(page, 'Categories');
  await tap(page, /^Summer/);
  await dialog(page).getByRole('checkbox', { name: 'On sale' }).uncheck();
  await submit(page, {});
  await expect(button(page, /^Summer/)).toContainText('Not on sale');
  await tap(page, 'Sell');
  await expect(button(page, /^Sandal/)).toHaveCount(0);
  await expect(button(page, 'Summer')).toHaveCount(0);
});
