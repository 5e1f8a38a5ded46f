import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { taxTotals } from '../../src-shared/orders/bill.ts';
import { reportOf, setClock } from '../reports/helpers.ts';
import { create, currentReport, editItem, pay, refundNow } from '../support/cafe.ts';
import { at, book, deposit, giveCredit, sellTo, stockSalon } from '../support/salon.ts';
import { openCafe } from '../support/shop.ts';

const visits = fc.record({
  isTaxIncluded: fc.boolean(),
  depositPercent: fc.constantFrom(10, 50, 100),
  change: fc.constantFrom('none', 'cheaperProvider', 'package', 'noShow'),
  goods: fc.subarray(['beer', 'cookie']),
  discountPercent: fc.constantFrom(null, '15', '50', '100'),
  tipMinor: fc.constantFrom(0, 500),
  paysWithCredit: fc.boolean(),
});

async function openTaxedSalon(isTaxIncluded) {
  const till = await openCafe({ autoLockMinutes: 0 });
  const salon = await stockSalon(till.run);
  const fields = { name: 'VAT', ratePercent: '8.25', inclusive: isTaxIncluded };
  const taxId = await create(till.run, 'taxes', fields);
  for (const itemId of [salon.cut, till.menu.beer])
    await editItem(till.run, itemId, ['taxIds'], [taxId]);
  await sellTo(till.run, salon.guest, salon.fiveCuts);
  await giveCredit(till.run, salon.guest, 20_000);
  return { till, salon };
}

async function checkOut({ run, menu }, salon, orderId, visit) {
  const [{ id: lineId }] = (await run('cart.resume', { orderId })).bill.lines;
  const [{ id: packageId }] = (await run('accounts.get', { customerId: salon.guest })).packages;
  if (visit.change === 'package') await run('cart.redeem', { lineId, packageId });
  if (visit.change === 'cheaperProvider')
    await run('cart.setProviders', { lineId, staffIds: [salon.junior] });
  for (const name of visit.goods) await run('cart.add', { itemId: menu[name] });
  if (visit.discountPercent)
    await run('cart.addDiscount', { measure: { percent: visit.discountPercent } });
  await pay(run, {
    tipMinor: visit.tipMinor,
    methodId: visit.paysWithCredit ? 'credit' : undefined,
  });
}

/** Books, takes a deposit, ends the visit, and refunds any overpayment. */
async function serve(till, salon, visit) {
  const { run } = till;
  const orderId = await book(run, salon, '10:00', salon.senior);
  const booked = await run('orders.get', { orderId });
  await deposit(run, orderId, Math.floor((booked.totalMinor * visit.depositPercent) / 100));
  setClock(till, at('10:10'));
  if (visit.change === 'noShow') await run('appointments.noShow', { orderId, feeMinor: 500 });
  else await checkOut(till, salon, orderId, visit);

  const order = await run('orders.get', { orderId });
  const amountMinor = order.paidMinor - order.totalMinor;
  if (amountMinor > 0) await refundNow(run, orderId, { by: 'amount', amountMinor });
  return order;
}

test('the reports match the final receipt, whatever the deposit was', async () => {
  const property = fc.asyncProperty(visits, async (visit) => {
    const { till, salon } = await openTaxedSalon(visit.isTaxIncluded);
    const order = await serve(till, salon, visit);
    const totalOf = async (report) => (await reportOf(till, report)).at(-1);
    const [{ netMinor }] = taxTotals(order);

    const taxRows = await reportOf(till, 'taxes');
    const taxed = taxRows.find((row) => row.Tax?.includes('VAT'));
    expect(taxed?.['Tax due'] ?? 0).toBe(order.taxMinor);
    expect(taxed?.['Taxed sales, net'] ?? 0).toBe(netMinor);
    expect((await totalOf('discounts'))?.Amount ?? 0).toBe(order.discountMinor);
    const soldMinor = 15_000 + order.subtotalMinor - order.discountMinor;
    for (const report of ['items', 'providers'])
      expect((await totalOf(report))['Net sales']).toBe(soldMinor);

    const { sales, refundedTaxMinor } = await currentReport(till.run);
    expect(sales.taxMinor - refundedTaxMinor).toBe(order.taxMinor);
    expect(sales.discountMinor).toBe(order.discountMinor);
    expect((await till.run('backups.check')).problems).toEqual([]);
    await till.till.close();
  });
  await fc.assert(property, { seed: 1, numRuns: 100, endOnFailure: true });
});
