import { test } from '../e2e/fixtures.ts';
import { dialog, press, scan, tap } from '../e2e/steps.ts';
import { crowdedTill } from './walker.ts';

for (const language of ['en', 'ar']) {
  test(`printer models, scale labels, questions and toasts, ${language}`, async ({ shop }) => {
    const { page, run, say, look, close, seeDialog, manage, goTo } = await crowdedTill(
      shop,
      language,
    );
    const field = (key) => page.getByLabel(say(key), { exact: true });

    await scan(page, '99887766');
    await page.locator('.toasts').waitFor();
    await look('toast-on-sell');

    await goTo('office');
    await manage('printer');
    await tap(page, say('printers.new'));
    await field('printer.connection').selectOption({ label: say('transports.serial') });
    await field('fields.model').selectOption({ label: 'Xprinter XP-T80Q' });
    await press(dialog(page).locator('summary'));
    await seeDialog('printer-serial');
    await close();

    await manage('store');
    await press(page.getByText(say('store.scaleLayout')));
    await tap(page, say('scale.describe'));
    await field('fields.prefix').fill('622');
    await field('fields.itemDigits').fill('4');
    await field('scale.try').fill('6220010005008');
    await page.getByRole('button', { name: say('actions.save') }).scrollIntoViewIfNeeded();
    await look('scale-labels');

    await goTo('cash');
    await tap(page, say('cashEntries.paidOut'));
    await field('fields.reason').fill('Rent');
    await field('fields.amountMinor').fill('50000');
    await tap(dialog(page), say('shift.openDrawer'));
    await seeDialog('large-amount');
    await close();
    await close();

    await run('staff.signOut');
    await press(page.locator('.doorway-choices button').first());
    await scan(page, '99887766');
    await page.locator('.toasts').waitFor();
    await look('toast-on-sign-in');
  });
}
