import { join } from 'node:path';
import { expect, test } from '../e2e/fixtures.ts';
import { dialog, tap } from '../e2e/steps.ts';
import { crowdedTill, walkerOn } from './walker.ts';

const PASSPHRASE = 'kettle orbit sandal plum';

for (const language of ['en', 'ar']) {
  test(`a passphrase for backups, ${language}`, async ({ shop }) => {
    const { page, run, say, look, goTo, manage, visit } = await crowdedTill(shop, language);
    await run('backups.take', {});
    await goTo('office');
    await manage('backups');
    await tap(page, say('backups.setPassphrase'));
    await page.getByLabel(say('fields.passphrase'), { exact: true }).fill(PASSPHRASE);
    await page.getByLabel(say('backups.repeatPassphrase')).fill(PASSPHRASE);
    await look('passphrase-set');
    await tap(dialog(page), say('actions.save'));
    await expect(dialog(page)).toBeHidden();
    await expect(page.getByText(say('backups.passphraseOn'))).toBeVisible();
    await look('passphrase-on');
    await visit('backups.restore', 'passphrase-restore');
    await visit('backups.removePassphrase', 'passphrase-remove');
    if (language !== 'en') return;

    const next = await shop.openTill('next');
    const walker = walkerOn(next.page, language);
    await tap(next.page, say('rescue.restore'), say('backups.changeFolder'));
    await next.page
      .getByLabel(say('fields.folder'), { exact: true })
      .fill(join(shop.root, 'till', 'backups'));
    await tap(next.page, say('backups.useFolder'));
    await tap(
      next.page.getByRole('listitem').filter({ hasText: say('backups.encrypted') }),
      say('backups.restore'),
    );
    const field = next.page.getByLabel(say('fields.passphrase'));
    await field.fill('not the passphrase');
    await tap(dialog(next.page), say('backups.restore'));
    await expect(next.page.getByText(say('errors.wrong_passphrase'))).toBeVisible();
    await walker.look('passphrase-rescue');
    await field.fill(PASSPHRASE);
    await tap(dialog(next.page), say('backups.restore'));
    await expect.poll(async () => (await next.run('app.status', {})).phase).toBe('signIn');
  });
}
