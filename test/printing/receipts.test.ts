import { expect, onTestFinished, test } from 'vitest';
import { layOut } from '../../src-shared/printing/document.ts';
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
import { freePort } from '../support/ports.ts';
import { startPrinter } from '../support/printer.ts';
import { openCafe } from '../support/shop.ts';

async function printerOn(port) {
  const printer = await startPrinter(port);
  onTestFinished(printer.stop);
  const job = async (count) => {
    await expect.poll(() => printer.jobs.length).toBe(count);
    return printer.jobs.at(-1);
  };
  return Object.assign(printer, { job });
}

async function cafePrintingTo(port, settings) {
  const till = await openCafe();
  await till.run('printing.setPrinter', { printer: { host: '127.0.0.1', port, ...settings } });
  return till;
}

const printerStatus = (run) => expect.poll(() => run('printing.status'));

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
    printsEverySale: false,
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

test('a printer that is off delays no sale; the job survives a restart and spares the drawer', async () => {
  const port = await freePort();
  const till = await cafePrintingTo(port);
  await sell(till.run, till.menu.water);
  expect(await ordersOf(till.run)).toHaveLength(1);
  await printerStatus(till.run).toMatchObject({ waitingCount: 1, isFailing: true });

  till.clockAheadMs = 5 * 60_000;
  await till.restart();
  const printer = await printerOn(port);
  await till.run('printing.retry');

  const job = await printer.job(1);
  expect(job.pulses).toBe(0);
  expect(job.text).toContain('1 x Water');
  expect(job.text).not.toContain('COPY');
});

test('a job that broke off part-way comes again as a copy', async () => {
  const printer = await printerOn();
  printer.dropsNextJob = true;
  const { run, menu } = await cafePrintingTo(printer.port);
  await sell(run, menu.water);
  expect(await printer.job(1)).toMatchObject({ text: expect.stringContaining('COPY'), pulses: 0 });
});

test('a job that cannot be read is kept, and holds up no other', async () => {
  const printer = await printerOn();
  const { run, menu, db } = await cafePrintingTo(printer.port);
  await db.insertInto('printJobs').values({ state: 'waiting', createdAt: '', body: '{' }).execute();
  await sell(run, menu.water);
  expect((await printer.job(1)).text).toContain('1 x Water');
  await printerStatus(run).toMatchObject({ waitingCount: 1 });
});

test('a long name wraps and the price stays whole', () => {
  const label = '1 x Extraordinarily long sandwich with Donaudampfschifffahrtsgesellschaft';
  expect(layOut([{ type: 'row', label, amount: '1,234.50' }], 32).map(({ text }) => text)).toEqual([
    '1 x Extraordinarily     1,234.50',
    'long sandwich with',
    'Donaudampfschifffahrtsg',
    'esellschaft',
  ]);
});
