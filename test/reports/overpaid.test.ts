import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { addTax, refund, ringUp, sent } from '../corrections/helpers.ts';
import { openCafe } from '../support/shop.ts';
import { reportOf } from './helpers.ts';

test('a refund of an overpayment and half of the sale leaves half of the taxed sales', async () => {
  const till = await openCafe();
  const { run } = till;
  await ringUp(run, 1000, { taxIds: [await addTax(run, '10')] });
  await ringUp(run, 900);
  const order = await sent(run);
  const methodId = (await run('catalog.menu')).paymentMethods[0].id;
  await run('tables.pay', {
    paymentId: randomUUID(),
    orderId: order.id,
    methodId,
    amountMinor: 3000,
  });

  await refund(run, order, { by: 'amount', amountMinor: 1000 + 1000 });
  const taxed = (await reportOf(till, 'taxes')).find((row) => row.Tax?.includes('10'));
  expect(taxed).toMatchObject({ 'Taxed sales, net': 500, 'Tax due': 50 });
});
