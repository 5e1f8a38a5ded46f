import { addCard, addItem, closeShift, create, setUpStore, signIn } from '../support/cafe.ts';
import { addPrinter } from '../support/printer.ts';
import { expect, test } from './fixtures.ts';
import { button, dialog, goTo, manage, press, sellItems, submit, tap } from './steps.ts';
import { fromMenu, pairDevice, PHONE, seatParty, signInOnFloor, table } from './table-steps.ts';

const PIN = '1111';

/** Soup 8.00, Steak 24.00 and Wine 9.00, with 10% tax on top. Six or more pay 10% for service. */
async function stockRestaurant(run) {
  await setUpStore(run, { kind: 'restaurant', features: { timeClock: true } });
  const taxIds = [await create(run, 'taxes', { name: 'Tax', ratePercent: '10' })];
  const choices = [
    { id: 'rare', name: 'Rare' },
    { id: 'medium', name: 'Medium' },
  ];
  const optionGroupIds = [
    await create(run, 'optionGroups', { name: 'Cooked', minChoices: 1, choices }),
  ];
  const inCourse = (name, course) => create(run, 'categories', { name, course });
  const categoryIds = [await inCourse('Starters', 1), await inCourse('Mains', 2)];
  await addItem(run, 'Soup', 800, { taxIds, categoryId: categoryIds[0] });
  await addItem(run, 'Steak', 2400, { taxIds, categoryId: categoryIds[1], optionGroupIds });
  await addItem(run, 'Wine', 900, { taxIds, needsPreparation: false });
  await create(run, 'fees', { name: 'Service', percent: '10', fromGuests: 6 });
  await addCard(run);
  for (const name of ['Inside waiter', 'Terrace waiter'])
    await run('staff.create', { name, role: 'staff', pin: PIN });
}

async function openRestaurant(shop) {
  shop.serverCommand('init', '--name', 'Bistro', '--currency', 'USD');
  const server = await shop.startServer();
  const join = async (name) => {
    const till = await shop.openTill(name);
    const { pairingCode: code } = shop.serverCommand('pair');
    await till.run('setup.join', { address: server.url, code });
    await till.run('sync.now');
    return till;
  };
  const pass = await join('pass');
  await stockRestaurant(pass.run);
  await pass.run('sync.now');
  const bar = await join('bar');
  await signIn(bar.run);
  await expect.poll(() => bar.run('sync.status')).toMatchObject({ neighbourCount: 1 });
  return { server, pass, bar };
}

/** Runs some steps, and counts the taps that the page gets. */
async function tapsIn(page, steps) {
  await page.evaluate(() => {
    window.tapCount = 0;
    addEventListener('pointerdown', () => (window.tapCount += 1), { capture: true });
  });
  await steps();
  return page.evaluate(() => window.tapCount);
}

test('a dinner service on two tills, two phones and a tablet, with the server stopped halfway', async ({
  shop,
}) => {
  const { server, pass, bar } = await openRestaurant(shop);
  const printer = await shop.startPrinter();
  await addPrinter(pass.run, printer.port, { receipts: 'onRequest' });

  await tap(pass.page, 'Add tables');
  await submit(pass.page, {}, 'Add tables');
  await expect(table(bar.page, '12')).toContainText('Free');

  await manage(pass.page, 'Waiters’ phones');
  await tap(pass.page, 'Turn phones on', 'Add a phone');
  await submit(pass.page, { Name: 'Inside' }, 'Show its code');
  const code = await dialog(pass.page).locator('output').textContent();
  const inside = await shop.openTablet(
    `${(await pass.run('screens.status')).urls[0]}#code=${code}`,
    PHONE,
  );
  const terrace = await pairDevice(shop, bar, 'phone');
  const kitchen = await pairDevice(shop, pass, 'kitchen');
  const ticket = (name) => kitchen.getByRole('article').filter({ hasText: `Table ${name}` });
  await signInOnFloor(inside, 'Inside waiter', PIN);
  await signInOnFloor(terrace, 'Terrace waiter', PIN);
  await tap(inside, 'Inside waiter', 'Clock in');
  await expect(dialog(inside)).toContainText('Clocked in');
  await tap(dialog(inside), 'Close');
  await goTo(pass.page, 'Floor');

  await test.step('a table of four is ordered and sent in at most 20 taps', async () => {
    const taps = await tapsIn(inside, async () => {
      await seatParty(inside, '1', 4);
      for (const [index, cooked] of ['Rare', 'Medium', 'Rare', 'Medium'].entries())
        await tap(inside, `Seat ${index + 1}`, /^Steak/, new RegExp(`^${cooked}`), /^Add ·/);
      await tap(inside, /^Send/);
    });
    expect(taps).toBeLessThanOrEqual(20);
    await expect(ticket('1').getByRole('listitem')).toHaveCount(4);
    await expect(table(bar.page, '1')).toContainText(/4.*Ordered.*Inside waiter.*\$105.60/);
  });

  await test.step('a main course is held, and the starters are ready', async () => {
    await seatParty(terrace, '2', 2);
    await tap(terrace, /^Soup/, /^Soup/, /^Steak/, /^Rare/);
    await press(dialog(terrace).getByText('Allergies'));
    await tap(terrace, 'Peanuts', /^Add ·/, /^Send/);
    await expect(ticket('2')).toContainText(/Soup.*Steak.*HOLD.*ALLERGY: Peanuts/);
    for (const step of ['Confirm', 'Start', 'Mark ready']) await tap(ticket('2'), step);
    await tap(terrace, 'Food ready: Table 2', 'Mark served');
    await expect(table(pass.page, '2')).toContainText(/Ordered.*Held/);
  });

  await server.kill();

  await test.step('a round waits out of range, and arrives once although its answer is lost', async () => {
    await terrace.context().setOffline(true);
    await tap(terrace, 'Add', /^Wine/, /^Wine/, /^Send/);
    await expect(terrace.getByText('Not sent yet: Table 2')).toBeVisible();
    await press(table(terrace, '2'));
    await expect(terrace.getByRole('main')).toContainText(/Wine.*Unsent/);

    let lostCount = 0;
    await terrace.route('**/api/phone/command', async (route) => {
      if (route.request().postDataJSON().name !== 'tables.sendRound') return route.continue();
      await route.fetch();
      lostCount += 1;
      return route.abort();
    });
    await terrace.context().setOffline(false);
    await expect.poll(() => lostCount).toBeGreaterThan(0);
    await press(button(terrace, 'Fire course 2'));
    await expect(terrace.getByText('Send them first')).toBeVisible();
    await terrace.reload();
    await expect(terrace.getByText('Not sent yet: Table 2')).toBeVisible();
    await terrace.unrouteAll({ behavior: 'wait' });
    await expect(terrace.getByText('Not sent yet')).toBeHidden();
    await expect(table(pass.page, '2')).toContainText('$63.80');
  });

  await test.step('the course is fired, and reaches the other till’s kitchen', async () => {
    await press(table(terrace, '2'));
    await tap(terrace, 'Fire course 2');
    await expect(ticket('2')).toContainText(/Steak.*FIRE/);
    await tap(ticket('2'), 'Mark ready');
  });

  await test.step('a glass moves to a bar tab', async () => {
    await tap(bar.page, 'New tab');
    await submit(bar.page, { 'Tab name': 'Red hat' }, 'Open the tab');
    await sellItems(bar.page, 'Wine');
    await tap(bar.page, 'Send');
    await fromMenu(terrace, 'Move dishes');
    await tap(dialog(terrace), 'More: Wine', /^Red hat/, 'Move: Red hat');
    await expect(button(terrace, 'Pay $53.90')).toBeVisible();
  });

  await test.step('a party of six has two rounds, changes table and gets its bill', async () => {
    await seatParty(pass.page, '3', 6);
    await sellItems(pass.page, 'Wine');
    await tap(pass.page, 'Send');
    await press(table(pass.page, '3'));
    await fromMenu(pass.page, 'Repeat the round');
    await tap(pass.page, 'Send');
    await press(table(pass.page, '3'));
    await fromMenu(pass.page, 'Move the party');
    await tap(dialog(pass.page), /^Table 5/, 'Move');
    await tap(pass.page, 'Print bill', 'Back to the floor');
    await expect(table(inside, '5')).toContainText(/Bill printed.*\$21.60/);
    await expect(table(inside, '3')).toContainText('Free');
    await expect
      .poll(() => JSON.stringify(printer.jobs.map(({ strips }) => strips)))
      .toMatch(/Table 5.*Service.*21.60/);
  });

  await test.step('everyone pays', async () => {
    await press(table(inside, '1'));
    await tap(inside, /^Pay/, 'Split', /^Seat 2/, 'Take this part', 'Record payment');
    await expect(button(inside, 'Pay $79.20')).toBeVisible();
    await press(table(pass.page, '1'));
    await tap(pass.page, /^Charge/, 'Card', 'Tip', /^15%/, 'Record payment', 'Next sale');
    await expect(inside.getByText('This bill has been closed')).toBeVisible();

    await tap(terrace, /^Pay/, 'Record payment');
    await press(table(bar.page, '5'));
    await tap(
      bar.page,
      /^Charge/,
      'Exact',
      'Next sale',
      /^Tabs/,
      /^Red hat/,
      /^Charge/,
      'Exact',
      'Next sale',
    );
    for (const { run } of [pass, bar]) await expect.poll(() => run('tables.floor')).toEqual([]);
  });

  await shop.startServer(server.port);
  const [passReport, barReport] = [
    await closeShift(pass.run, 2640),
    await closeShift(bar.run, 9530),
  ];
  // Table 1 had four steaks: 96.00 and 9.60 tax. One seat paid 26.40, and 11.88 was added to the rest.
  expect(passReport).toMatchObject({
    sales: { count: 1, subtotalMinor: 9600, feeMinor: 0, taxMinor: 960, tipMinor: 1188 },
    taken: [
      { name: 'Cash', amountMinor: 2640 },
      { name: 'Card', amountMinor: 9108 },
    ],
    drawer: { overMinor: 0 },
  });
  // Table 2 had 49.00, the tab 18.00, and table 5 had 18.00 and 1.80 for service.
  expect(barReport).toMatchObject({
    sales: { count: 3, subtotalMinor: 8500, feeMinor: 180, taxMinor: 850, tipMinor: 0 },
    taken: [{ name: 'Cash', amountMinor: 9530 }],
    drawer: { overMinor: 0 },
  });

  for (const { run } of [pass, bar, pass])
    expect(await run('sync.now')).toMatchObject({ waitingCount: 0, parkedCount: 0 });
  expect(await pass.run('shifts.report', { shiftId: barReport.shift.id })).toMatchObject({
    takenMinor: 9530,
  });
  expect(await pass.run('orders.list', { view: 'flagged' })).toMatchObject({ count: 0 });

  await manage(pass.page, 'Waiters’ phones');
  await tap(pass.page, 'Revoke');
  await tap(dialog(pass.page), 'Revoke');
  await expect(inside.getByRole('heading', { name: 'Pair this device' })).toBeVisible();
});

test('tables are moved by mouse, touch and keyboard, and never onto each other', async ({
  shop,
}) => {
  const { page, run } = await shop.openTill('till', '--demo-restaurant');
  const placeOf = async (name) => {
    const { column, row } = (await run('catalog.menu')).rooms[0].tables.find(
      (each) => each.name === name,
    );
    return [column, row];
  };
  const middleOf = async (name) => {
    const { x, y, width, height } = await table(page, name).boundingBox();
    return { x: x + width / 2, y: y + height / 2, cell: height / 4 };
  };
  const dragBy = async (name, columns, rows) => {
    const { x, y, cell } = await middleOf(name);
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + columns * cell, y + rows * cell, { steps: 4 });
    await page.mouse.up();
  };
  await manage(page, 'Floor plan');

  await dragBy('12', 0, 6);
  await expect.poll(() => placeOf('12')).toEqual([26, 11]);
  await dragBy('1', 4, 0);
  await expect(page.getByRole('dialog')).toHaveCount(0);

  await table(page, '11').focus();
  for (const key of ['ArrowDown', 'ArrowDown', 'ArrowRight']) await page.keyboard.press(key);
  await expect.poll(() => placeOf('11')).toEqual([22, 7]);

  const session = await page.context().newCDPSession(page);
  const { x, y, cell } = await middleOf('10');
  await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x, y }] });
  await session.send('Input.dispatchTouchEvent', {
    type: 'touchMove',
    touchPoints: [{ x, y: y + 5 * cell }],
  });
  await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await expect.poll(() => placeOf('10')).toEqual([16, 10]);
  expect(await placeOf('1')).toEqual([1, 0]);

  await press(table(page, '2'));
  await submit(page, { Name: 'Window' });
  await goTo(page, 'Floor');
  await expect(table(page, 'Window')).toContainText('Free');
});
