import { sell, setUpStore, stockCafe } from '../support/cafe.ts';
import { expect, test } from './fixtures.ts';
import { button, dialog, fill, goTo, manage, signIn, tap } from './steps.ts';

test('one till hosts, a second finds and joins it, and is then revoked', async ({ shop }) => {
  const host = await shop.openTill('counter');
  await setUpStore(host.run);
  await sell(host.run, (await stockCafe(host.run)).burger);
  await manage(host.page, 'Sync');
  await tap(host.page, 'Host other tills', 'Start hosting', 'Add a till');
  const code = await dialog(host.page).getByRole('status').textContent();

  const { page } = await shop.openTill('terrace');
  await tap(page, /^Join a store/, 'Find on this network', /^Harbour Café/);
  await fill(page, { 'Pairing code': code });
  await tap(page, 'Connect');
  await signIn(page, 'Owner', '4321');
  await goTo(page, 'Orders');
  await expect(page.getByText('1 order · $9.50')).toBeVisible();

  await tap(host.page, 'Close', 'Revoke');
  await tap(dialog(host.page), 'Revoke');
  await expect(host.page.getByText('Revoked')).toBeVisible();
  await expect(button(page, 'Pair again')).toBeVisible();
});
