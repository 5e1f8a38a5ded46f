import { addItem, sell, setUpStore, signIn } from '../support/cafe.ts';
import { expect, test } from './fixtures.ts';
import { dialog, fill, goTo, region, tap } from './steps.ts';

test('a manager closes the shift of a till that has died', async ({ shop }) => {
  shop.serverCommand('init', '--name', 'Harbour', '--currency', 'USD');
  const server = await shop.startServer();
  async function join(name) {
    const till = await shop.openTill(name);
    const code = shop.serverCommand('pair').pairingCode;
    await till.run('setup.join', { address: server.url, code });
    await till.run('sync.now');
    return till;
  }
  const gone = await join('counter');
  await setUpStore(gone.run);
  await sell(gone.run, await addItem(gone.run, 'Burger', 950));
  await gone.run('sync.now');
  await gone.kill();

  const { page, run } = await join('terrace');
  await signIn(run);
  await goTo(page, 'Cash');
  await tap(region(page, 'Other shifts'), /^X report, till A/);
  await tap(page, 'Close from this till');
  await expect(dialog(page)).toContainText('only if till A is broken');
  await tap(dialog(page), 'Count and close');
  await fill(page, { '$5.00': '1' });
  await tap(page, 'Close with $5.00', 'Close the shift');

  await expect(dialog(page)).toContainText('Closing report, till A');
  await expect(region(page, 'Drawer')).toContainText('Short-$4.50');
});
