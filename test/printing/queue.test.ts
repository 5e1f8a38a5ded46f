import { expect, test } from 'vitest';
import { ordersOf, sell } from '../support/cafe.ts';
import { freePort } from '../support/ports.ts';
import { addPrinter, forKitchen } from '../support/printer.ts';
import { cafePrintingTo, printerOn, printerStatus } from './helpers.ts';

test('a printer that is off delays no sale; the job survives a restart and spares the drawer', async () => {
  const port = await freePort();
  const till = await cafePrintingTo(port);
  await sell(till.run, till.menu.water);
  expect(await ordersOf(till.run)).toHaveLength(1);
  await printerStatus(till.run).toMatchObject({ waitingCount: 1, problem: 'unreachable' });

  till.clockAheadMs = 5 * 60_000;
  await till.restart();
  const job = await (await printerOn(port)).job(1);
  expect(job.pulses).toBe(0);
  expect(job.text).toContain('1 x Water');
  expect(job.text).not.toContain('COPY');
});

test.each(['noPaper', 'coverOpen'])(
  '%s is reported, and the original prints once it is put right',
  async (state) => {
    const printer = Object.assign(await printerOn(), { state });
    const { run, menu } = await cafePrintingTo(printer.port);
    await sell(run, menu.water);
    await printerStatus(run).toMatchObject({ waitingCount: 1, problem: state });
    expect(printer.jobs).toEqual([]);

    printer.state = 'ready';
    expect((await printer.job(1)).text).not.toContain('COPY');
    await printerStatus(run).toMatchObject({ waitingCount: 0, problem: null });
  },
);

test('a printer that hangs is noticed, and holds up no other', async () => {
  const [counter, kitchen] = [await printerOn(), await printerOn()];
  const { run, menu } = await cafePrintingTo(counter.port);
  await addPrinter(run, kitchen.port, forKitchen('Kitchen', 'kitchen'));
  await sell(run, menu.burger);
  await printerStatus(run).toMatchObject({ waitingCount: 0 });

  counter.state = 'hanging';
  await sell(run, menu.burger);
  await kitchen.job(2);
  await printerStatus(run).toMatchObject({ waitingCount: 1, problem: 'silent' });
  counter.state = 'ready';
  expect((await counter.job(2)).text).not.toContain('COPY');
});

test('a failing printer’s jobs go to its fallback, say so, and leave that drawer shut', async () => {
  const spare = await printerOn();
  const port = await freePort();
  const { run, menu, printerId } = await cafePrintingTo(port);
  const fallbackId = await addPrinter(run, spare.port, forKitchen('Spare'));
  await addPrinter(run, port, { id: printerId, fallbackId });
  await sell(run, menu.water);

  expect(await spare.job(1)).toMatchObject({
    pulses: 0,
    text: expect.stringMatching(/For Counter[^]*1 x Water/),
  });
  await printerStatus(run).toMatchObject({
    waitingCount: 0,
    divertedCount: 1,
    problem: 'unreachable',
  });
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
  const { run, menu, db, printerId } = await cafePrintingTo(printer.port);
  await db
    .insertInto('printJobs')
    .values({ printerId, state: 'waiting', sendCount: 0, createdAt: '', body: '{' })
    .execute();
  await sell(run, menu.water);
  expect((await printer.job(1)).text).toContain('1 x Water');
  await printerStatus(run).toMatchObject({ waitingCount: 1, problem: 'fault' });
});
