import { randomUUID } from 'node:crypto';
import { expect, test } from '../e2e/fixtures.ts';
import { button, dialog, press, region, tap } from '../e2e/steps.ts';
import { pay } from '../support/cafe.ts';
import { DAY, giveCredit, sellTo } from '../support/salon.ts';
import { walkerOn } from './walker.ts';

/** Times are in UTC, three hours behind the salon's. */
async function bookDay(run) {
  const customers = await run('customers.search');
  const bookings = [
    ['haircut', 'senior', '07:00'],
    ['colour', 'stylist', '09:00'],
    ['blowDry', 'senior', '08:00'],
    ['manicure', 'nails', '07:30'],
    ['facial', 'therapist', '08:15'],
  ];
  const orderIds = bookings.map(() => randomUUID());
  for (const [index, [itemId, staffId, time]] of bookings.entries()) {
    const orderId = orderIds[index];
    await run('appointments.book', {
      orderId,
      customerId: customers[index % 2].id,
      services: [{ itemId, staffId }],
      start: `${DAY}T${time}:00.000Z`,
    });
    if (index < 3)
      await run('appointments.deposit', { orderId, paymentId: randomUUID(), amountMinor: 3000 });
    if (index !== 3) continue;
    await run('cart.resume', { orderId });
    await pay(run, { tipMinor: 1000 });
  }
  await sellTo(run, customers[0].id, 'fiveBlowDries');
  await giveCredit(run, customers[0].id, 5000);
  return orderIds;
}

for (const language of ['en', 'ar']) {
  test(`a salon, ${language}`, async ({ shop }) => {
    const { page, run } = await shop.openTill('salon', '--demo-salon');
    const [haircutId] = await bookDay(run);
    await run('app.setLanguage', { language });
    const { say, wordsOf, look, goTo, manage, visit, seeDialog, close } = walkerOn(page, language);
    const peek = async (key, name) => {
      await tap(dialog(page), wordsOf(key));
      await expect(page.locator('dialog[open]')).toHaveCount(2);
      await seeDialog(name);
      await close();
    };

    // A no-show can be marked only once the appointment is due.
    await page.clock.setSystemTime(`${DAY}T08:10:00.000Z`);
    await goTo('calendar');
    await page.locator('input[type=date]').fill(DAY);
    await expect(page.locator('.entry')).toHaveCount(5);
    await look('calendar');
    await visit('calendar.new', 'booking');
    await press(page.locator('.entry', { hasText: /Blow-dry|سشوار/ }));
    await seeDialog('appointment');
    for (const step of ['move', 'deposit', 'noShow', 'cancel'])
      await peek(`calendar.${step}`, `appointment-${step}`);
    await tap(dialog(page), say('calendar.checkOut'));
    await expect(button(page, say('packages.use'))).toBeVisible();
    await look('salon-sell');
    await tap(page, say('packages.use'));
    await run('cart.add', { itemId: 'oil' });
    await tap(page, wordsOf('sell.charge'), say('credit.title'));
    await look('salon-credit');
    await pay(run, { methodId: 'credit' });
    await goTo('calendar');
    await page.locator('input[type=date]').fill(DAY);
    await press(page.locator('.entry', { hasText: /Blow-dry|سشوار/ }));
    await peek('receipt.title', 'salon-receipt');
    await close();

    await run('cart.resume', { orderId: haircutId });
    await run('cart.addDiscount', { measure: { percent: '90' } });
    await pay(run);
    await goTo('sell');
    await look('salon-give-back');

    const daysOff = [{ id: 'off', from: DAY, to: DAY }];
    await run('appointments.setSchedule', {
      staffId: 'stylist',
      changes: [{ path: ['daysOff'], value: daysOff }],
    });
    await goTo('calendar');
    await page.locator('input[type=date]').fill(DAY);
    await look('calendar-day-off');

    await page.clock.setSystemTime(Date.now());
    await goTo('office');
    for (const [section, row] of [
      ['schedules', /^Stylist/],
      ['items', /^Haircut|^قص/],
      ['items', /^Five|^خمس/],
      ['customers', /^Regular/],
    ]) {
      await manage(section);
      await tap(page.getByRole('main'), row);
      const name = `salon-${section}-${/\w+/.exec(row.source)[0].toLowerCase()}`;
      await seeDialog(name);
      await dialog(page).locator('input, button').nth(-3).scrollIntoViewIfNeeded();
      await seeDialog(`${name}-end`);
      await close();
    }
    await manage('reports');
    await page
      .getByRole('combobox', { name: say('reports.report'), exact: true })
      .selectOption({ label: say('reportNames.providers') });
    await expect(region(page, say('reportNames.providers'))).toBeVisible();
    await look('report-providers');
  });
}
