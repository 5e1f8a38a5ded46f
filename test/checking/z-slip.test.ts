import { expect, test } from 'vitest';
import { closeShift, sell } from '../support/cafe.ts';
import { paperOf } from '../support/paper.ts';
import { addPrinter, startPrinter } from '../support/printer.ts';
import { openCafe } from '../support/shop.ts';

test('the Z report prints its check code on one line of the narrowest paper', async () => {
  const { run, menu } = await openCafe();
  const printer = await startPrinter();
  await addPrinter(run, printer.port, { columns: 32 });
  await sell(run, menu.water);
  const { shift } = await closeShift(run, 200);
  const head = await run('shifts.head', { shiftId: shift.id });
  const slip = () => printer.jobs.find((job) => JSON.stringify(job.strips).includes('Z report'));
  await expect.poll(slip).toBeDefined();
  expect(slip().strips.map(({ text }) => text?.trim())).toContain(head);
  paperOf(slip(), 32, 'z-report-narrow');
});
