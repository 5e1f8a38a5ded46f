import { apiOf } from '../support/api.ts';
import { sell, setUpStore, signIn, stockCafe } from '../support/cafe.ts';
import { expect, test } from './fixtures.ts';
import { button, dialog, manage, submit, tap } from './steps.ts';

const row = (scope, text) => scope.getByRole('listitem').filter({ hasText: text });

test('a stolen till is revoked, and the owner resumes what can be trusted', async ({ shop }) => {
  const { pairingCode } = shop.serverCommand('init', '--name', 'Harbour', '--currency', 'USD');
  const { url } = await shop.startServer(0, '--webhook-targets', 'any');
  const counter = await shop.openTill('counter');
  await setUpStore(counter.run);
  const menu = await stockCafe(counter.run);
  await counter.run('sync.pair', { address: url, code: pairingCode });
  await counter.run('sync.now');
  const addTill = async (name, maker) => {
    const till = await shop.openTill(name);
    const { pairingCode: code } = await maker.run('sync.newPairingCode');
    await till.run('setup.join', { address: url, code });
    await till.run('sync.now');
    await signIn(till.run);
    return till;
  };
  const terrace = await addTill('terrace', counter);
  const bar = await addTill('bar', terrace);
  const key = { name: 'Web shop', role: 'owner', scopes: ['*'] };
  const apiKey = await terrace.run('sync.changeIntegrations', { type: 'addKey', key });
  const api = apiOf({ url, apiKey });
  await api('POST /webhooks', { url: 'http://127.0.0.1:9/hook', events: ['refund.created'] });
  await terrace.run('staff.create', { name: 'Stranger', role: 'owner', pin: '2468' });
  await terrace.run('sync.now');

  const { page } = counter;
  await manage(page, 'Sync');
  await tap(row(page, /^Till B/), 'Revoke');
  await dialog(page).getByLabel('It was stolen or lost').check();
  await tap(dialog(page), 'Revoke');
  await expect(row(dialog(page), /^API key “Web shop”/)).toContainText('Suspended');
  await expect(row(dialog(page), 'Stranger')).toContainText('Added');
  expect((await api('GET /orders')).status).toBe(401);

  await sell(bar.run, menu.water);
  await tap(bar.page, /^Suspended/);
  await expect(dialog(bar.page)).toContainText('came from till B, which has been marked as stolen');

  await tap(dialog(page), 'Close');
  await tap(row(page, /^Till C/), 'Resume');
  await submit(page, {}, 'Resume');
  await tap(dialog(bar.page), 'Sync now');
  await expect(dialog(bar.page).getByRole('heading', { name: 'Synced' })).toBeVisible();

  await tap(row(page, /^Till B/), 'Review');
  await tap(row(dialog(page), /^API key “Web shop”/), 'Resume');
  await tap(dialog(page), 'Resume');
  await expect(row(dialog(page), /^API key “Web shop”/)).toContainText('Working');
  expect((await api('GET /orders')).data).toMatchObject([{ totalMinor: 200 }]);
  await tap(dialog(page), 'Close');

  await manage(page, 'Integrations');
  await expect(page.getByText('Webhook to http://127.0.0.1:9/hook is suspended')).toBeVisible();
  await expect(button(page, 'Resume')).toBeVisible();
  await manage(page, 'Audit log');
  await expect(row(page, 'Till revoked as stolen')).toContainText('Owner · Till A');
  await expect(row(page, 'API key made · Web shop')).toContainText('Owner · Till B');
});
