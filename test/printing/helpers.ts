import { createServer } from 'node:net';
import { createCanvas } from '@napi-rs/canvas';
import { expect, onTestFinished } from 'vitest';
import { listen } from '../support/ports.ts';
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

/** A logo of scattered dots, whose bytes take nearly every value, line feeds included. */
export function noisyLogo() {
  const canvas = createCanvas(384, 200);
  const context = canvas.getContext('2d');
  let seed = 1;
  for (let dot = 0; dot < 384 * 200; dot += 1) {
    seed = (seed * 48_271) % 2_147_483_647;
    if (seed % 4 === 0) context.fillRect(dot % 384, Math.floor(dot / 384), 1, 1);
  }
  return canvas.toDataURL();
}

/** A socket that keeps the bytes of each connection, for printers that are not read back. */
export async function silentPrinter() {
  const jobs = [];
  const server = createServer(async (socket) => jobs.push(Buffer.concat(await socket.toArray())));
  onTestFinished(() => server.close());
  const job = async (count) => {
    await expect.poll(() => jobs.length, PATIENTLY).toBe(count);
    return jobs.at(-1);
  };
  return { port: await listen(server), job };
}
