import { expect, onTestFinished } from 'vitest';
import { addPrinter, startPrinter } from '../support/printer.ts';
import { openCafe } from '../support/shop.ts';

export const PATIENTLY = { timeout: 15_000 };

export async function printerOn(port) {
  const printer = await startPrinter(port);
  onTestFinished(printer.stop);
  const job = async (count) => {
    await expect.poll(() => printer.jobs.length, PATIENTLY).toBe(count);
    return printer.jobs.at(-1);
  };
  return Object.assign(printer, { job });
}

export async function cafePrintingTo(port, fields, settings) {
  const till = await openCafe(settings, { environment: { printerTimeoutMs: 1000 } });
  return Object.assign(till, { printerId: await addPrinter(till.run, port, fields) });
}

export function printerStatus(run) {
  return expect.poll(async () => (await run('printing.status'))[0], PATIENTLY);
}
