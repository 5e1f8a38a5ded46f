import { expect, test } from '../e2e/fixtures.ts';
import { button, dialog, press, tap } from '../e2e/steps.ts';
import { pairDevice, PHONE } from '../e2e/table-steps.ts';
import { signIn } from '../support/cafe.ts';
import { bumpAll, seat, sendTo } from '../tables/helpers.ts';
import { inspect } from './inspect.ts';
import { walkerOn } from './walker.ts';

/** Gives the demo restaurant a table in each state, a tab, and a time card. */
async function startService(run) {
  const items = await run('catalog.items');
  const { optionGroups, stations, categories } = await run('catalog.menu');
  const dish = (name, seats, allergens) => {
    const {
      id: itemId,
      optionGroupIds,
      variants,
      categoryId,
    } = items.find((item) => item.name === name);
    const choiceIds = optionGroupIds.map(
      (id) => optionGroups.find((group) => group.id === id).choices[1].id,
    );
    const { course } = categories.find(({ id }) => id === categoryId);
    return { itemId, variantId: variants[0].id, choiceIds, serving: { seats, course, allergens } };
  };
  const meal = [
    dish('Onion soup', [1]),
    dish('Beet salad', [2], ['milk', 'nuts']),
    dish('Steak', [1]),
    dish('Sea bass', [2]),
    dish('House wine', [1, 2]),
  ];

  await run('catalog.setLeft', { itemId: dish('Sea bass').itemId, count: 6 });
  await run('catalog.setSoldOut', { itemId: dish('Smoked trout').itemId, isSoldOut: true });
  await run('timeClock.punch', { kind: 'in' });
  await sendTo(run, await seat(run, '8'), ...meal);
  for (const { id } of stations) await bumpAll(run, id);
  await seat(run, '2', 3);
  await sendTo(run, await seat(run, '1', 4), ...meal);
  const party = await sendTo(run, await seat(run, '13', 8), { ...dish('Margherita'), quantity: 8 });
  await run('tables.printBill', { orderId: party.id });
  await sendTo(run, await run('tables.openTab', { tabName: 'Red hat' }), dish('Lager'));
}

const tile = (page, name) =>
  page
    .locator('.table-tile')
    .filter({ hasText: new RegExp(`^\\D*${name}`) })
    .first();

for (const language of ['en', 'da', 'es', 'ar']) {
  test(`a restaurant, ${language}`, async ({ shop }) => {
    const { page, run } = await shop.openTill('till', '--demo-restaurant');
    await startService(run);
    await run('app.setLanguage', { language });
    const { say, wordsOf, look, goTo, manage, seeDialog, close } = walkerOn(page, language);
    const fromMenu = async (key, name) => {
      await tap(page, say('tables.more'), say(key));
      await seeDialog(name);
      await close();
    };

    await expect(tile(page, '8')).toContainText(say('tableStates.ready'));
    await look('floor');
    await press(tile(page, '3'));
    await seeDialog('guests');
    await close();
    await press(tile(page, '8'));
    await expect(button(page, say('tables.markServed'))).toBeVisible();
    await look('table-bill');
    await tap(page, say('tables.more'));
    await seeDialog('table-menu');
    await close();
    await fromMenu('tables.moveDishes', 'move-dishes');
    await fromMenu('tables.moveParty', 'move-party');
    await tap(page, say('tables.printBill'));
    await seeDialog('table-printed-bill');
    await close();
    await tap(page, wordsOf('sell.charge'), say('pay.split'));
    await seeDialog('split-by-seat');
    await close();
    await tap(page, say('pay.back'), /^Burger/);
    await press(dialog(page).locator('summary'));
    await seeDialog('dish-at-table');
    await tap(dialog(page), /^Fries/, wordsOf('sell.addFor'));
    await expect(button(page, say('tables.send'))).toBeVisible();
    await look('table-unsent');

    await goTo('kitchen');
    await expect(page.getByRole('article').first()).toBeVisible();
    await look('kitchen-tables');
    await tap(page, 'Owner');
    await seeDialog('time-clock');
    await tap(page, say('timeClock.slip'));
    await expect(button(page, say('printer.print'))).toBeVisible();
    await seeDialog('waiter-slip');
    await close();
    await close();
    await goTo('office');
    for (const section of ['rooms', 'hours', 'tipPool', 'phones']) {
      await manage(section);
      await look(`manage-${section}`);
    }
  });

  test(`a waiter’s phone, ${language}`, async ({ shop }) => {
    const till = await shop.openTill('till', '--demo-restaurant');
    await signIn(till.run, 'Owner', '1234');
    await startService(till.run);
    await till.run('app.setLanguage', { language });
    const page = await pairDevice(shop, till, 'phone');
    const { say, wordsOf, close } = walkerOn(page, language);
    const look = (name) => inspect(page, `${language}-phone-${name}`, [PHONE]);

    await expect(button(page, /^Owner /)).toBeVisible();
    await look('sign-in');
    await tap(page, /^Owner /);
    await look('pin');
    await tap(page, ...'1234', say('staff.signIn'));
    await expect(tile(page, '8')).toBeVisible();
    await look('floor');
    await press(tile(page, '8'));
    await expect(button(page, say('tables.markServed'))).toBeVisible();
    await look('bill');
    await tap(page, wordsOf('phones.pay'));
    await look('payment');
    await close();
    await tap(page, say('tables.more'), say('tables.moveDishes'));
    await look('move-dishes');
    await close();
    await tap(page, say('tables.markServed'), say('phones.addDishes'), /^Lager/);
    await look('menu');
    await tap(page, /^Steak/, /^Rare/);
    await look('dish');
    await tap(dialog(page), wordsOf('sell.addFor'));
    await page.context().setOffline(true);
    await tap(page, wordsOf('tables.send'));
    await expect(page.getByText(wordsOf('phones.outOfRange'))).toContainText('8');
    await look('out-of-range');
  });
}
