import { expect } from 'vitest';
import { reportOf } from '../reports/helpers.ts';
import { ordersOf } from '../support/cafe.ts';
import { sum } from './ledger.ts';
import { blocksOf, expectBillToAddUp, expectShiftToAddUp, readRefundSlip } from './paper.ts';

const handsOf = ({ amountMinor, roundingMinor }) => amountMinor + roundingMinor;

/** Checks an order's documents, and that no method has given back more than it took. */
export async function checkOrder({ till, ledger }, order) {
  const orderId = order.id;
  expectBillToAddUp(await blocksOf(till, { type: 'receipt', orderId }));
  for (const { id: refundId } of order.refunds)
    readRefundSlip(await blocksOf(till, { type: 'refund', orderId, refundId }));
  expect(order.flags.filter(({ code }) => code !== 'paid_and_cancelled')).toEqual([]);

  const taken = order.payments.flatMap((payment) => {
    if (payment.exchangedWith) return { method: payment.methodName, handsMinor: handsOf(payment) };
    const known = ledger.payments.get(payment.id);
    return known ? { method: known.method, handsMinor: ledger.changedHands(known) } : [];
  });
  const payouts = order.refunds.flatMap((refund) => refund.payouts);
  for (const [method, own] of Map.groupBy(payouts, ({ methodName }) => methodName)) {
    const takenMinor = sum(taken, (each) => (each.method === method ? each.handsMinor : 0));
    expect(sum(own, handsOf), `${method} on ${order.number}`).toBeLessThanOrEqual(takenMinor);
  }
}

export async function checkIssuedStandsAsPrinted({ till, ledger }) {
  for (const { printout, blocks, till: printer = till } of ledger.issued) {
    expect(await blocksOf(printer, printout)).toEqual(blocks);
    if (printout.type === 'shift') expectShiftToAddUp(blocks);
    else expectBillToAddUp(blocks);
  }
}

function totalsOf(till, range) {
  return async (name, column) => (await reportOf(till, name, range)).at(-1)?.[column] ?? 0;
}

/** On any days, each word has one figure in every report that uses it. */
export async function checkReportsAgree({ till }, range) {
  const totalOf = totalsOf(till, range);
  const summary = await reportOf(till, 'summary', range);
  const figure = (name) => summary.find((row) => row.Summary === name)?.Amount ?? 0;
  const takenMinor = summary.at(-1).Amount ?? 0;

  expect(sum(summary.slice(0, -1), (row) => row.Amount)).toBe(takenMinor);
  for (const name of ['methods', 'days', 'staff', 'tills', 'fulfillment'])
    expect(await totalOf(name, 'Money taken'), name).toBe(takenMinor);
  for (const name of ['items', 'categories'])
    expect(await totalOf(name, 'Gross sales'), name).toBe(figure('Gross sales'));
  expect(await totalOf('discounts', 'Amount')).toBe(0 - figure('Discounts'));
  expect(await totalOf('tips', 'Tips')).toBe(figure('Tips'));
  expect(await totalOf('refunds', 'Amount')).toBe(0 - figure('Refunds'));

  const soldMinor = sum(['Gross sales', 'Discounts', 'Refunds', 'Fees', 'Added tax'], figure);
  const taxes = await reportOf(till, 'taxes', range);
  const { 'Taxed sales, net': netMinor = 0, 'Tax due': dueMinor = 0 } = taxes.at(-1) ?? {};
  expect(netMinor + dueMinor, 'the tax report adds up to the sales').toBe(soldMinor);
  return figure;
}

/** Over the whole story, the reports also agree with the ledger, the Z reports and the stock. */
export async function checkBooks(story) {
  const { till, run, ledger, range } = story;
  const figure = await checkReportsAgree(story, range);
  const methods = await reportOf(till, 'methods', range);
  for (const method of ['Cash', 'Card']) {
    const row = methods.find(({ Method }) => Method === method);
    expect(row?.['Money taken'] ?? 0, method).toBe(ledger.money[method]);
  }
  expect(figure('Store credit, given less spent')).toBe(0 - ledger.money['Store credit']);
  expect(figure('Tips')).toBe(ledger.tipsMinor);

  const reports = [];
  for (const { id: shiftId } of await run('shifts.list'))
    reports.push(await run('shifts.report', { shiftId }));
  expect({
    taken: sum(reports, (each) => each.takenMinor),
    gross: sum(reports, (each) => each.sales.subtotalMinor),
    discounts: sum(reports, (each) => -each.sales.discountMinor),
    refunds: sum(reports, (each) => -each.refundMinor),
    tips: sum(reports, (each) => each.tipsMinor),
    tax: sum(reports, (each) => each.sales.taxMinor - each.refundedTaxMinor),
  }).toEqual({
    taken: ledger.money.Cash + ledger.money.Card,
    gross: figure('Gross sales'),
    discounts: figure('Discounts'),
    refunds: figure('Refunds'),
    tips: ledger.tipsMinor,
    tax: await totalsOf(till, range)('taxes', 'Tax due'),
  });

  for (const { itemId, thousandths } of await run('stock.levels', {
    itemIds: [...ledger.stock.keys()],
  }))
    expect(0 - thousandths, 'the stock').toBe(ledger.stock.get(itemId));
  for (const order of await ordersOf(run)) await checkOrder(story, order);
  await checkIssuedStandsAsPrinted(story);
}

/** With no bill open, what the reports say was sold and not returned is what has left the shelf. */
export async function checkQuantities({ till, ledger, range }) {
  const totalOf = totalsOf(till, range);
  const goneThousandths = (await totalOf('items', 'Sold')) - (await totalOf('items', 'Returned'));
  expect(goneThousandths).toBe(sum([...ledger.stock.values()]));
}

const NETS = {
  methods: ['Money taken'],
  fulfillment: ['Money taken'],
  items: ['Net sales'],
  categories: ['Net sales'],
  taxes: ['Taxed sales, net', 'Tax due'],
  tips: ['Tips'],
  margin: ['Sold', 'Sales without tax'],
};

export async function checkEverythingIsZero({ till, ledger, range }) {
  expect(
    [ledger.tipsMinor, ...Object.values(ledger.money), ...ledger.stock.values()].filter(Boolean),
  ).toEqual([]);
  for (const [name, columns] of Object.entries(NETS))
    for (const row of await reportOf(till, name, range))
      for (const column of columns) expect(row[column], `${name}: ${JSON.stringify(row)}`).toBe(0);
}
