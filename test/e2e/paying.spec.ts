import { addCard, addItem, ordersOf, setUpStore, stockCafe } from '../support/cafe.ts';
import { expect, test } from './fixtures.ts';
import { button, choose, dialog, fill, goTo, region, scan, submit, tap, tile } from './steps.ts';

const GUM = '96385074';

async function tillWithTwoBurgers(shop) {
  const { page, run } = await shop.openTill('till');
  await setUpStore(run);
  const { burger } = await stockCafe(run);
  await addCard(run);
  await addItem(run, 'Gum', 100, { variants: [{ id: 'only', priceMinor: 100, barcodes: [GUM] }] });
  await run('cart.add', { itemId: burger, quantity: 2 });
  await expect(tile(page, 'Gum')).toBeVisible();
  return { page, run };
}

test('Enter pays one share however long it is held, and a scan leaves an agreed amount alone', async ({
  shop,
}) => {
  const { page, run } = await tillWithTwoBurgers(shop);
  await tap(page, 'Charge $19.00', 'Tip');
  await submit(page, { Tip: '1' }, 'Add tip');
  await tap(page, 'Back to items', 'Charge $19.00', 'Split', 'Take this part');
  await scan(page, GUM);
  await expect(page.getByRole('alert')).toContainText('Nothing was scanned');

  await page.keyboard.type('20', { delay: 90 });
  await page.keyboard.down('Enter');
  await expect(region(page, 'Payment')).toContainText('Change due $9.50');
  // A key that is already down repeats.
  for (let repeat = 0; repeat < 5; repeat += 1) await page.keyboard.down('Enter');
  await page.keyboard.up('Enter');
  expect(await ordersOf(run)).toMatchObject([
    { totalMinor: 2000, payments: [{ amountMinor: 1050 }] },
  ]);
});

test('a split and its card outlast another screen and a reload, and the refund knows the shares', async ({
  shop,
}) => {
  const { page, run } = await tillWithTwoBurgers(shop);
  await tap(page, 'Charge $19.00', 'Split');
  await submit(page, { Quantity: '4' }, 'Take this part');
  await tap(page, 'Exact');
  await expect(region(page, 'Payment')).toContainText('Just paid $4.75');
  await tap(page, 'Card');
  await goTo(page, 'Orders');
  await scan(page, GUM);
  await expect(page.getByRole('alert')).toContainText('Finish the payment');
  await page.reload();
  await expect(region(page, 'Payment')).toContainText('Due $4.75');
  await tap(page, 'Record payment');
  await expect(region(page, 'Payment')).toContainText('of $9.50');
  await tap(page, 'Back to items', 'Charge $9.50', 'Exact');
  await expect(region(page, 'Finished sale')).toBeVisible();

  const [{ number }] = await ordersOf(run);
  await scan(page, number);
  await tap(page, 'Refund');
  await expect(dialog(page)).not.toContainText('was paid by');
  await choose(dialog(page), { 'Give back by': 'Cash' });
  await expect(dialog(page)).toContainText(
    'Only $14.25 of the money left to refund was paid by Cash',
  );
  await tap(dialog(page), 'An amount');
  await fill(dialog(page), { Amount: '5' });
  await expect(dialog(page)).not.toContainText('was paid by');
  await choose(dialog(page), { 'Give back by': 'Card' });
  await expect(dialog(page)).toContainText(
    'Only $4.75 of the money left to refund was paid by Card',
  );
});

test('a quantity typed while paying goes to the next scan', async ({ shop }) => {
  const { page } = await tillWithTwoBurgers(shop);
  await tap(page, 'Charge $19.00');
  await page.keyboard.type('3*', { delay: 150 });
  await scan(page, GUM);
  await expect(button(page, 'Charge $22.00')).toBeVisible();
});

test('nothing of an emptied or parked order reaches the next customer', async ({ shop }) => {
  const { page } = await tillWithTwoBurgers(shop);
  await tap(page, 'Charge $19.00', 'Tip');
  await submit(page, { Tip: '2' }, 'Add tip');
  await tap(page, 'Card');
  await tap(region(page, 'Current order'), /Burger/);
  await tap(dialog(page), /^Remove/);
  await expect(tile(page, 'Gum')).toBeVisible();
  await scan(page, GUM);
  await expect(button(page, 'Charge $1.00')).toBeEnabled();

  await page.keyboard.type('3*', { delay: 150 });
  await tap(page, 'Park');
  await expect(button(page, 'Charge $0.00')).toBeVisible();
  await scan(page, GUM);
  await tap(page, 'Charge $1.00');
  await expect(region(page, 'Payment')).toContainText('Cash due $1.00');
});

test('the last share of a split is as agreed as the first', async ({ shop }) => {
  const { page } = await tillWithTwoBurgers(shop);
  await tap(page, 'Charge $19.00', 'Split', 'Take this part', '$10.00');
  await expect(region(page, 'Payment')).toContainText('Change due $0.50');
  await scan(page, GUM);
  await expect(page.getByRole('alert')).toContainText('Finish the payment');
  await tap(page, 'Back to items');
  await expect(tile(page, 'Gum')).toBeVisible();
  await scan(page, GUM);
  await expect(button(page, 'Charge $10.50')).toBeVisible();
});
