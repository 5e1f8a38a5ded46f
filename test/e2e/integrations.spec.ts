import { apiOf, startReceiver } from '../support/api.ts';
import { setUpStore } from '../support/cafe.ts';
import { expect, test } from './fixtures.ts';
import { dialog, fill, manage, submit, tap } from './steps.ts';

async function takeSecret(page) {
  const secret = await dialog(page).getByRole('textbox', { name: 'Secret' }).inputValue();
  await tap(dialog(page), 'Close');
  return secret;
}

test('a key and a webhook are managed from the back office', async ({ shop }) => {
  const { pairingCode } = shop.serverCommand('init', '--name', 'Harbour', '--currency', 'USD');
  const server = await shop.startServer(0, '--webhook-targets', 'any');
  const receiver = await startReceiver();
  const { page, run } = await shop.openTill('till');
  await setUpStore(run);
  await run('sync.pair', { address: server.url, code: pairingCode });
  await run('sync.now');

  await manage(page, 'Integrations');
  await tap(page, 'New key');
  await submit(page, { Name: 'Web shop' });
  const api = apiOf({ url: server.url, apiKey: await takeSecret(page) });
  expect((await api('GET /orders')).status).toBe(200);
  await tap(page.getByRole('listitem').filter({ hasText: 'Web shop' }), 'Revoke');
  await submit(page, {}, 'Revoke');
  expect((await api('GET /orders')).status).toBe(401);

  await tap(page, 'New webhook');
  await fill(dialog(page), { URL: 'not a link' });
  await tap(dialog(page), 'Save');
  await expect(dialog(page)).toContainText('Must be a URL');
  await submit(page, { URL: receiver.url });
  receiver.secret = await takeSecret(page);
  await tap(page, receiver.url, 'Send a test');
  await expect(dialog(page)).toContainText('Delivered', { timeout: 10_000 });
  await tap(dialog(page), 'Send again');
  await expect
    .poll(() => receiver.received.map(({ verify }) => verify().type))
    .toEqual(['webhook.test', 'webhook.test']);
  receiver.stop();
});
