import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:net';
import { delimiter, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { sell } from '../support/cafe.ts';
import { decodeEscPos } from '../support/esc-pos.ts';
import { listen } from '../support/ports.ts';
import { runProcess, stdoutOf } from '../support/processes.ts';
import { openCafe, tempDir } from '../support/shop.ts';
import { cafePrintingTo, PATIENTLY, printerOn, printerStatus } from './helpers.ts';

const onPosix = test.skipIf(process.platform === 'win32');

async function sellTo(connection) {
  const { run, menu } = await openCafe();
  await run('printing.savePrinter', { name: 'Counter', connection });
  await sell(run, menu.water);
  return run;
}

onPosix('a device gets the receipt once something is there to take it', async () => {
  const devicePath = join(tempDir(), 'lp0');
  stdoutOf(runProcess('mkfifo', [devicePath]));
  const run = await sellTo({ transport: 'device', devicePath });
  await printerStatus(run).toMatchObject({ waitingCount: 1, problem: 'unreachable' });
  expect(decodeEscPos(await readFile(devicePath))).toMatchObject({
    cuts: 1,
    text: expect.stringContaining('1 x Water'),
  });
});

onPosix('a path that is an ordinary file, or nothing, is never written to', async () => {
  const [existing, missing] = [join(tempDir(), 'accounts'), join(tempDir(), 'lp0')];
  writeFileSync(existing, 'kept');
  for (const devicePath of [existing, missing]) {
    await printerStatus(await sellTo({ transport: 'device', devicePath })).toMatchObject({
      problem: 'unreachable',
    });
  }
  expect([readFileSync(existing, 'utf8'), existsSync(missing)]).toEqual(['kept', false]);
});

onPosix('the system’s queue is given raw bytes, and its name stays one argument', async () => {
  const dir = tempDir();
  const script = `#!/bin/sh\nprintf '%s\\n' "$@" > '${dir}/arguments'\ncat > '${dir}/bytes'\n`;
  writeFileSync(join(dir, 'lp'), script, { mode: 0o755 });
  vi.stubEnv('PATH', dir + delimiter + process.env.PATH);
  onTestFinished(vi.unstubAllEnvs);

  const queueName = 'Front $(desk); "left"';
  await printerStatus(await sellTo({ transport: 'system', queueName })).toMatchObject({
    waitingCount: 0,
  });
  expect(readFileSync(join(dir, 'arguments'), 'utf8')).toBe(
    `-d\n${queueName}\n-o\nraw\n-t\nEvertill\n`,
  );
  expect(decodeEscPos(readFileSync(join(dir, 'bytes'))).text).toContain('1 x Water');
  await expect(sellTo({ transport: 'system', queueName: '-h elsewhere' })).rejects.toThrow(
    'hyphen',
  );
});

test('a network printer that never answers is printed to all the same', async () => {
  const printer = Object.assign(await printerOn(), { state: 'mute' });
  const { run, menu } = await cafePrintingTo(printer.port);
  await sell(run, menu.water);
  expect(await printer.job(1)).toMatchObject({
    pulses: 1,
    text: expect.not.stringContaining('COPY'),
  });
});

test.each(['star-prnt', 'star-line'])(
  '%s gets Star’s pulse and cut, and no ESC/POS question',
  async (language) => {
    let hex = '';
    const server = createServer((socket) =>
      socket.on('data', (chunk) => (hex += chunk.toString('hex'))),
    );
    onTestFinished(() => server.close());
    const { run, menu } = await cafePrintingTo(await listen(server), { language });
    await sell(run, menu.water);

    // ESC d 1 cuts. ESC BEL sets the pulse's length, and BEL fires it.
    await expect.poll(() => hex, PATIENTLY).toContain('1b6401');
    expect(hex).toMatch(/1b07\w{4}07/);
    expect(hex).toContain(Buffer.from('1 x Water').toString('hex'));
    expect(hex).not.toContain('100402');
    // CAN after ESC @ would empty the printer's buffer of the job before.
    expect(hex).toMatch(/^1b401b07/);
  },
);
