import { describe, expect, test } from 'vitest';
import { reportOf } from '../reports/helpers.ts';
import { currentReport, ordersOf, pay, refundNow, signIn } from '../support/cafe.ts';
import { balancesOf, giveCredit, redeemCut, sellTo, stockSalon } from '../support/salon.ts';
import { DATABASES, openCafe, openShop } from '../support/shop.ts';

const CREDIT = { methodId: 'credit' };

async function openSalon() {
  const till = await openCafe();
  return { till, run: till.run, salon: await stockSalon(till.run) };
}

test('a five-visit package refuses a sixth visit, regains a refunded one, and counts as one sale', async () => {
  const { till, run, salon } = await openSalon();
  await sellTo(run, salon.guest, salon.fiveCuts);
  let visit;
  for (let count = 0; count < 5; count += 1) visit = await redeemCut(run, salon);
  await expect(redeemCut(run, salon)).rejects.toMatchObject({ code: 'package_used_up' });
  await run('cart.clear');
  await refundNow(run, visit.orderId);
  expect((await balancesOf(run, salon.guest)).visits).toEqual([1]);
  expect((await reportOf(till, 'providers')).at(-1)).toMatchObject({
    'Net sales': 15_000,
    'Package visits': 4000,
  });
  expect((await currentReport(run)).drawer.expectedMinor).toBe(15_000);
});

test('a package needs a customer, and is taken away when it is refunded', async () => {
  const { run, salon } = await openSalon();
  await run('cart.add', { itemId: salon.fiveCuts });
  await expect(pay(run)).rejects.toMatchObject({ code: 'package_needs_customer' });
  await run('cart.setDetails', { customerId: salon.guest });
  await refundNow(run, (await pay(run)).orderId);
  expect((await balancesOf(run, salon.guest)).visits).toEqual([]);
});

test('refunding a package gives back only its unused visits, and only once', async () => {
  const { run, salon } = await openSalon();
  const { orderId } = await sellTo(run, salon.guest, salon.fiveCuts);
  for (let count = 0; count < 2; count += 1) await redeemCut(run, salon);
  expect((await refundNow(run, orderId)).refundedMinor).toBe(9000);
  await expect(refundNow(run, orderId)).rejects.toMatchObject({ code: 'nothing_to_refund' });
});

test('refunding to store credit and paying with it leave the drawer unchanged', async () => {
  const till = await openCafe();
  const { run, menu } = till;
  const customerId = await run('customers.create', { name: 'Guest' });
  await refundNow(run, (await sellTo(run, customerId, menu.burger)).orderId, undefined, {
    payout: CREDIT,
  });
  await sellTo(run, customerId, menu.beer, CREDIT);
  await expect(sellTo(run, customerId, menu.beer, CREDIT)).rejects.toMatchObject({
    code: 'not_enough_credit',
  });
  const { creditMinor, movements } = await run('accounts.get', { customerId });
  expect([creditMinor, movements.map(({ changeMinor }) => changeMinor)]).toEqual([
    450,
    [-500, 950],
  ]);
  expect((await currentReport(run)).drawer.expectedMinor).toBe(950);
  expect((await reportOf(till, 'credit')).at(-1).Amount).toBe(450);
});

test('giving store credit by hand needs approval', async () => {
  const { run, salon } = await openSalon();
  const { signedIn: owner } = await run('app.status');
  await signIn(run, 'Junior', '1111');
  await expect(giveCredit(run, salon.guest, 500)).rejects.toMatchObject({ code: 'not_permitted' });
  await run('staff.approve', { staffId: owner.id, pin: '4321', command: 'accounts.issueCredit' });
  await giveCredit(run, salon.guest, 500);
  expect((await balancesOf(run, salon.guest)).creditMinor).toBe(500);
});

describe.each(DATABASES)('on %s', (database) => {
  test('credit and a last visit that two offline tills both spend are kept and flagged', async () => {
    const { a, b, menu, syncAll } = await openShop(database);
    const salon = await stockSalon(a.run);
    await giveCredit(a.run, salon.guest, 500);
    await sellTo(a.run, salon.guest, salon.fiveCuts);
    for (let count = 0; count < 4; count += 1) await redeemCut(a.run, salon);
    await syncAll();
    for (const { run } of [a, b]) {
      await sellTo(run, salon.guest, menu.beer, CREDIT);
      await redeemCut(run, salon);
    }
    await syncAll();
    for (const { run } of [a, b]) {
      expect(await balancesOf(run, salon.guest)).toEqual({ creditMinor: -500, visits: [0] });
      const flags = (await ordersOf(run)).flatMap((order) => order.flags.map(({ code }) => code));
      expect(flags.toSorted()).toEqual(['credit_overspent', 'package_overused']);
    }
  });

  test('two customers who are merged share one credit balance', async () => {
    const { a, b, syncAll } = await openShop(database);
    for (const { run } of [a, b])
      await giveCredit(
        run,
        await run('customers.create', { name: 'Guest', phone: '2025550143' }),
        300,
      );
    await syncAll();
    const [customer, ...others] = await b.run('customers.search');
    expect([others, (await balancesOf(b.run, customer.id)).creditMinor]).toEqual([[], 600]);
  });
});
