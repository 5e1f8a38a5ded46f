// A printer's port 9100 serves one till at a time.
import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { sell } from '../support/cafe.ts';
import { freePort, listen } from '../support/ports.ts';
import { addPrinter } from '../support/printer.ts';
import { openCafe } from '../support/shop.ts';
import { cafePrintingTo, printerOn, printerStatus } from './helpers.ts';

test('a printer that refuses while it is busy is waited for, and not given up for its fallback', async () => {
  const [port, spare] = [await freePort(), await printerOn()];
  const { run, menu } = await openCafe({}, { environment: { printerTimeoutMs: 30_000 } });
  const fallbackId = await addPrinter(run, spare.port, { receipts: 'never', hasDrawer: false });
  await addPrinter(run, port, { fallbackId });
  await sell(run, menu.water);
  await delay(3000);
  expect((await run('printing.status'))[1]).toMatchObject({ problem: null, waitingCount: 1 });

  expect((await (await printerOn(port)).job(1)).text).not.toContain('COPY');
  expect(spare.jobs).toEqual([]);
});

test('a job that waited behind another till’s is not reset when the printer answers it late', async () => {
  const server = createServer({ pauseOnConnect: true, allowHalfOpen: true });
  onTestFinished(() => server.close());
  const connected = once(server, 'connection');
  const { run, menu } = await cafePrintingTo(await listen(server));
  await sell(run, menu.water);
  const [socket] = await connected;
  await printerStatus(run).toMatchObject({ waitingCount: 0 });

  const errors = [];
  socket.on('error', (error) => errors.push(error.code));
  // A closed socket answers the first write with a reset, which fails the second.
  for (let answer = 0; answer < 2; answer += 1) {
    socket.write(Buffer.of(0x12));
    await delay(100);
  }
  expect(errors).toEqual([]);
  expect(Buffer.concat(await socket.toArray()).toString()).toContain('1 x Water');
  socket.end();
});
