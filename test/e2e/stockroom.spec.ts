import { addItem, create, setUpStore } from '../support/cafe.ts';
import { expect, test } from './fixtures.ts';
import { button, dialog, fill, goTo, manage, region, scan, submit, tap } from './steps.ts';

const ORDER = /^PO-[A-Z]+-0001/;
const NEW_BARCODE = '4006381333931';

test('a shop orders from a new supplier, receives 30 lines in five taps, and sells a new barcode', async ({
  shop,
}) => {
  const { page, run } = await shop.openTill('till');
  await setUpStore(run, { kind: 'shop' });
  await run('shifts.open', { floatMinor: 0 });
  const itemIds = [];

  await test.step('the supplier is added, and 29 of its items are low', async () => {
    await manage(page, 'Suppliers');
    await tap(page, 'New supplier');
    await submit(page, { Name: 'Mill' });
    const [{ id: supplierId }] = (await run('catalog.menu')).suppliers;
    const supply = { only: { supplierId, caseSize: 12, caseCostMinor: 2500 } };
    for (let number = 1; number < 30; number += 1)
      itemIds.push(
        await addItem(run, `Flour ${number}`, 400, { tracksStock: true, lowStock: '5', supply }),
      );
    const variants = [{ id: 'only', priceMinor: 100, barcodes: ['96385074'] }];
    itemIds.push(await create(run, 'items', { name: 'Yeast', variants }));
  });

  await test.step('the order is suggested, and one more line is scanned', async () => {
    await manage(page, 'Buying');
    await tap(page, 'New purchase order', 'Suggest what to order');
    await expect(page.getByRole('group', { name: /^Flour/ })).toHaveCount(29);
    await scan(page, '96385074');
    const yeast = page.getByRole('group', { name: 'Yeast' });
    await expect(yeast.getByLabel('Quantity')).toBeFocused();
    await fill(yeast, { Quantity: '12', 'Cost of one': '0.50' });
    await tap(page, 'Save the order');
    await expect(button(page, ORDER)).toContainText('$731.00');
  });

  await test.step('from the sell screen, five taps receive all of it', async () => {
    await goTo(page, 'Sell');
    await tap(page, 'Manage', 'Buying', ORDER, 'Receive', 'Add to stock');
    await expect(button(page, ORDER)).toContainText('Received');
    const levels = await run('stock.levels', { itemIds });
    expect(levels.map(({ thousandths }) => thousandths)).toEqual(itemIds.map(() => 12_000));
    expect(await run('stock.everywhere', { itemId: itemIds[0], variantId: 'only' })).toMatchObject([
      { valueMinor: 2500 },
    ]);
  });

  await test.step('an unknown barcode becomes an item, which is rung up', async () => {
    await goTo(page, 'Sell');
    await scan(page, NEW_BARCODE);
    await tap(page, 'Make the item');
    await expect(dialog(page)).toContainText(NEW_BARCODE);
    await submit(page, { Name: 'Honey', Price: '6.50' });
    await expect(region(page, 'Current order')).toContainText('Honey');
    await expect(button(page, 'Make the item')).toBeHidden();
    await scan(page, NEW_BARCODE);
    await expect(button(page, /^Charge/)).toContainText('$13.00');
  });
});
