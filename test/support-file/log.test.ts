import { appendFileSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { MAX_LOG_FILE_BYTES, TillLog } from '../../src-main/core/till-log.ts';
import { sell } from '../support/cafe.ts';
import { freePort } from '../support/ports.ts';
import { addPrinter } from '../support/printer.ts';
import { openShop, tempDir } from '../support/shop.ts';

test('the log keeps its newest entries within its size, and survives a torn line', () => {
  const dir = tempDir();
  const log = new TillLog(dir, Date.now);
  for (let count = 0; count < 30_000; count += 1) log.write('tick', { count });
  appendFileSync(join(dir, 'till.log'), '{"at":');

  const sizes = readdirSync(dir).map((file) => statSync(join(dir, file)).size);
  expect(sizes).toHaveLength(2);
  expect(Math.max(...sizes)).toBeLessThanOrEqual(MAX_LOG_FILE_BYTES);
  expect(log.entries().at(-1)).toMatchObject({ event: 'tick', count: 29_999 });
});

test('a repeated entry is written once a minute, and free text never', () => {
  let nowMs = 0;
  const log = new TillLog(tempDir(), () => nowMs);
  for (; nowMs < 90_000; nowMs += 5000) log.write('printer', { code: 'Corner Bookshop' });
  expect(log.entries().map(({ code }) => code)).toEqual(['…', '…']);
});

test('the support file has the log from before a restart, and the state of sync and printing', async () => {
  const { a, server, menu } = await openShop('SQLite', { environment: { printerTimeoutMs: 200 } });
  const port = await freePort();
  await addPrinter(a.run, port, { name: 'Bookshop counter', model: 'epson-tm-t20iii' });
  await a.run('customers.create', { name: 'Ada', phone: 'Bookshop' }).catch(() => undefined);
  await a.run('Bookshop').catch(() => undefined);
  await sell(a.run, menu.water);
  await server.stop();
  await a.sync();
  await a.restart();
  await expect.poll(async () => (await a.run('printing.status'))[0].problem).toBe('unreachable');

  const { text } = await a.run('backups.diagnostics');
  const file = JSON.parse(text);
  expect(file).toMatchObject({
    versions: { evertill: expect.stringMatching(/^\d+\.\d+/), node: process.versions.node },
    sync: { waitingCount: 1 },
    printing: [{ model: 'epson-tm-t20iii', problem: 'unreachable', waitingCount: 1 }],
  });
  expect(file.log).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ event: 'refused', command: 'customers.create' }),
      expect.objectContaining({ event: 'sync', state: 'offline', offlineCause: 'unreachable' }),
      expect.objectContaining({ event: 'stopped' }),
      expect.objectContaining({ event: 'printer', problem: 'unreachable' }),
    ]),
  );
  expect(text).not.toMatch(/Bookshop|Ada|127\.0\.0\.1/);
});
