import { signIn } from '../support/cafe.ts';
import { seat, sendTo } from '../tables/helpers.ts';
import { expect, test } from './fixtures.ts';
import { button, dialog, press, tap } from './steps.ts';
import { pairDevice, signInOnFloor, table } from './table-steps.ts';

/** Four guests at table 1 have had four lagers, and a phone is signed in. */
async function openWithPhone(shop) {
  const till = await shop.openTill('till', '--demo-restaurant');
  const { run } = till;
  await signIn(run, 'Owner', '1234');
  const lager = (await run('catalog.items')).find(({ name }) => name === 'Lager');
  const dish = { itemId: lager.id, variantId: lager.variants[0].id, quantity: 4 };
  const order = await sendTo(run, await seat(run, '1', 4), dish);
  const phone = await pairDevice(shop, till, 'phone');
  await signInOnFloor(phone, 'Owner', '1234');
  const paidParts = async () =>
    (await run('orders.get', { orderId: order.id })).payments.map(({ amountMinor }) => amountMinor);
  return { ...till, phone, order, paidParts };
}

test('a phone splits a bill equally among the guests, and counts the payers down', async ({
  shop,
}) => {
  const { phone, order, paidParts } = await openWithPhone(shop);
  await press(table(phone, '1'));
  await tap(phone, /^Pay/, 'Split', 'Take this part', 'Record payment');
  for (const count of [1, 2, 3]) {
    await expect.poll(paidParts).toHaveLength(count);
    const leftMinor = (await paidParts()).reduce((left, part) => left - part, order.totalMinor);
    await tap(phone, `Pay $${(leftMinor / 100).toFixed(2)}`, 'Record payment');
  }
  expect(order.totalMinor).toBe(3031);
  await expect.poll(paidParts).toEqual([758, 758, 758, 757]);
});

test('out of range, a phone shows a bill again, takes one payment, and says why it takes no more', async ({
  shop,
}) => {
  const { phone, paidParts } = await openWithPhone(shop);
  await press(table(phone, '1'));
  await expect(button(phone, /^Pay \$/)).toBeEnabled();
  await tap(phone, 'Back to the floor');
  await phone.context().setOffline(true);
  await press(table(phone, '1'));
  await tap(phone, /^Pay \$/, 'Split', 'Take this part', 'Record payment');
  await expect(phone.getByText('when you are back in range')).toBeVisible();
  await phone.context().setOffline(false);
  await expect.poll(paidParts, { timeout: 15_000 }).toHaveLength(1);
});

test('unsent dishes on a till are still reached from the floor after a phone settles their bill', async ({
  shop,
}) => {
  const { page, phone } = await openWithPhone(shop);
  await press(table(page, '1'));
  await tap(page, /^Lager/, 'Back to the floor');
  await expect(table(page, '1')).toContainText('Unsent');
  await press(table(phone, '1'));
  await tap(phone, /^Pay \$/);
  await tap(dialog(phone), 'Record payment');
  await expect(page.getByText('The dishes for Table 1 have not been sent.')).toBeVisible();
  await tap(page, 'Open', 'Send');
  await expect(table(phone, '1')).toContainText('Ordered');
});
