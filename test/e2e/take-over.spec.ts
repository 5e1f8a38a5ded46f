import { setUpStore, signIn, stockCafe } from '../support/cafe.ts';
import { expect, test } from './fixtures.ts';
import { button, dialog, sellItems, tap } from './steps.ts';

test('with the host gone the tills work together, and the owner hosts from another', async ({
  shop,
}) => {
  const host = await shop.openTill('host');
  await setUpStore(host.run);
  await stockCafe(host.run);
  await host.run('sync.host');
  const [address] = (await host.run('sync.status')).hosting.addresses;
  const join = async (name) => {
    const till = await shop.openTill(name);
    await till.run('setup.join', {
      address,
      code: (await host.run('sync.newPairingCode')).pairingCode,
    });
    await till.run('sync.now');
    await signIn(till.run);
    return till;
  };
  const [bar, terrace] = [await join('bar'), await join('terrace')];
  await expect.poll(() => bar.run('sync.status')).toMatchObject({ neighbourCount: 2 });

  await host.kill();
  await sellItems(terrace.page, 'Beer');
  await tap(terrace.page, /^Charge/, 'Exact');
  await expect(button(bar.page, 'Working with 1 other till · 2 waiting')).toBeVisible();
  await bar.page.screenshot({ path: '/tmp/t/n0.png' }); // SHOT
  await tap(bar.page, 'Working with 1 other till · 2 waiting');
  await bar.page.screenshot({ path: '/tmp/t/n1.png' }); // SHOT
  await tap(dialog(bar.page), 'Host from this till');
  await expect(dialog(bar.page)).toContainText(
    'API keys, webhooks and unused pairing codes do not',
  );
  await bar.page.screenshot({ path: '/tmp/t/n2.png' }); // SHOT
  await tap(dialog(bar.page), 'Start hosting');
  await expect(dialog(bar.page)).toContainText('This till hosts the server at');
  await expect(button(terrace.page, 'Synced')).toBeVisible();
  await bar.page.screenshot({ path: '/tmp/t/n3.png' }); // SHOT

  await bar.kill();
  await expect(button(terrace.page, 'Alone')).toBeVisible();
});
