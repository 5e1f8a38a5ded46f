import { expect, test } from 'vitest';
import { textStripsOf } from '../../src-shared/printing/lay-out.ts';
import {
  addCard,
  addItem,
  closeShift,
  ordersOf,
  pay,
  payCash,
  refundNow,
  sell,
} from '../support/cafe.ts';
import { cafePrintingTo, printerOn, printerStatus } from './helpers.ts';

test('a cash sale prints its receipt, opens the drawer once and cuts', async () => {
  const printer = await printerOn();
  const { run, menu } = await cafePrintingTo(printer.port, { columns: 32 });
  const { cart } = await run('cart.add', { itemId: menu.cookie });
  await run('cart.addDiscount', { lineId: cart.lines[0].id, measure: { percent: '5' } });
  await payCash(run, 500);

  const job = await printer.job(1);
  expect(job.lines).toEqual(
    expect.arrayContaining([
      '1 x Cookie                  2.30',
      '  Discount 5%              -0.12',
      'Subtotal                    2.18',
      'Total USD   2.18',
      'Cash                        5.00',
      'Change                      2.82',
    ]),
  );
  expect(job).toMatchObject({ pulses: 1, cuts: 1, barcodes: [(await ordersOf(run))[0].number] });
  expect(job.text).toMatch(/Thank you!\n{5}/);
  await printerStatus(run).toMatchObject({ waitingCount: 0 });
});

test('a reprint says so and leaves the drawer shut', async () => {
  const printer = await printerOn();
  const { run, menu } = await cafePrintingTo(printer.port);
  const { orderId } = await sell(run, menu.water);
  await run('printing.print', { type: 'receipt', orderId });

  expect(await printer.job(2)).toMatchObject({ text: expect.stringContaining('COPY'), pulses: 0 });
  expect(printer.jobs[0].text).not.toContain('COPY');
});

test('only cash opens the drawer, and a split bill prints one receipt', async () => {
  const printer = await printerOn();
  const { run, menu } = await cafePrintingTo(printer.port);
  await run('cart.add', { itemId: menu.burger });
  await pay(run, { amountMinor: 400 });
  await pay(run, { methodId: await addCard(run), reference: 'OK 7731', tipMinor: 100 });

  expect(await printer.job(2)).toMatchObject({
    pulses: 0,
    cuts: 1,
    text: expect.stringMatching(/Tip +1.00[^]*Cash +4.00\nCard .+ OK 7731 +6.50/),
  });
  expect(printer.jobs[0]).toMatchObject({ pulses: 1, cuts: 0, text: '' });
});

test('an invoice, a refund and a Z report each print', async () => {
  const printer = await printerOn();
  const { run, menu } = await cafePrintingTo(printer.port, {
    receipts: 'onRequest',
    hasDrawer: false,
  });
  await run('cart.add', { itemId: menu.latte, variantId: 'large', choiceIds: ['oat'] });
  const { orderId } = await payCash(run);
  await run('orders.invoice', {
    orderId,
    buyer: { name: 'Bookshop', address: '', taxNumber: 'US-123' },
  });
  await refundNow(run, orderId);
  await closeShift(run, 25);

  await printer.job(3);
  const [invoice, refund, report] = printer.jobs.map(({ text }) => text);
  expect(invoice).toMatch(
    /INV-[A-Z]+-0001[^]*Tax number US-123[^]*Sales tax 8.25% +0.51[^]*Net at 8.25% +6.20/,
  );
  expect(refund).toMatch(/Total USD +-6.71\nIncludes Sales tax 8.25% +-0.51/);
  expect(report).toMatch(/Z report [A-Z]+-0001[^]*Expected +0.00\nCounted +0.25\nOver +0.25/);
});

test('control bytes in a name or a note print as harmless text', async () => {
  const printer = await printerOn();
  const { run } = await cafePrintingTo(printer.port, { hasDrawer: false });
  const itemId = await addItem(run, 'Tea\u001dV\u0000', 300);
  await run('cart.add', { itemId, note: 'open\u001bp\u0000\u0010\u0014now' });
  await payCash(run);

  const job = await printer.job(1);
  expect(job).toMatchObject({ pulses: 0, cuts: 1 });
  expect(job.lines).toContain('  open p now');
});

test('a code page is selected before a letter that needs it', async () => {
  const printer = await printerOn();
  const { run } = await cafePrintingTo(printer.port);
  await sell(run, await addItem(run, 'ø€', 300));
  // ESC t 19 is PC858, in which ø is 0x9B and € is 0xD5.
  expect((await printer.job(1)).bytes.toString('hex')).toContain('1b74139bd5');
});

test('the feed before the cut is adjustable', async () => {
  const printer = await printerOn();
  const { run, menu } = await cafePrintingTo(printer.port, { feedLines: 7 });
  await sell(run, menu.water);
  expect((await printer.job(1)).text).toMatch(/Thank you!\n{8,9}$/);
});

test('a gift receipt shows no amount, and leaves the receipt its original', async () => {
  const printer = await printerOn();
  const { run, menu } = await cafePrintingTo(printer.port, {
    receipts: 'onRequest',
    hasDrawer: false,
  });
  const { orderId, number } = await sell(run, menu.burger);
  await run('printing.print', { type: 'gift', orderId });
  await run('printing.print', { type: 'receipt', orderId });

  expect((await printer.job(2)).text).not.toContain('COPY');
  expect(printer.jobs[0]).toMatchObject({
    barcodes: [number],
    text: expect.not.stringContaining('9.50'),
  });
});

test('a long name wraps and the price stays whole', () => {
  const label = '1 x Extraordinarily long sandwich with Donaudampfschifffahrtsgesellschaft';
  expect(
    textStripsOf({ type: 'row', label, amount: '1,234.50' }, 32).map(({ text }) => text),
  ).toEqual([
    '1 x Extraordinarily     1,234.50',
    'long sandwich with',
    'Donaudampfschifffahrtsg',
    'esellschaft',
  ]);
});
