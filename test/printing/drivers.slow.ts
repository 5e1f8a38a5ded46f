// The till's real system calls, against small C stand-ins for two printer drivers.
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { sell, signIn } from '../support/cafe.ts';
import { decodeEscPos } from '../support/esc-pos.ts';
import {
  BIN,
  commandsOf,
  ROOT,
  runProcess,
  startListening,
  stdoutOf,
} from '../support/processes.ts';
import { openCafe, tempDir } from '../support/shop.ts';
import { noisyLogo, printerStatus } from './helpers.ts';

const canCompile = process.platform === 'linux' && runProcess('cc', ['--version']).status === 0;

function compile(source, library) {
  const file = join(import.meta.dirname, source);
  stdoutOf(runProcess('cc', ['-w', '-shared', '-fPIC', '-o', library, file]));
  return library;
}

async function cafeOnUsb() {
  const { till, dataDir, menu } = await openCafe({ logo: noisyLogo() });
  await till.close();
  const dir = tempDir();
  const LD_PRELOAD = compile('usb-driver.c', join(dir, 'driver.so'));
  const env = { ...process.env, LD_PRELOAD, PRINTER_DIR: dir };
  const running = await startListening([BIN, 'till', '--no-open', '--data', dataDir], { env });
  onTestFinished(running.kill);
  const run = commandsOf(running.url);
  await signIn(run);
  const connection = { transport: 'device', devicePath: '/dev/full' };
  await run('printing.savePrinter', { name: 'Counter', connection });
  return { run, menu, paper: join(dir, 'paper'), empty: join(dir, 'empty') };
}

describe.runIf(canCompile)('Linux’s USB printer driver', () => {
  test('a receipt counts as printed only once its last byte has arrived', async () => {
    const { run, menu, paper } = await cafeOnUsb();
    await sell(run, menu.water);
    await printerStatus(run).toMatchObject({ waitingCount: 0, problem: null });
    expect(decodeEscPos(readFileSync(paper))).toMatchObject({
      cuts: 1,
      text: expect.stringContaining('1 x Water'),
    });
  });

  test('an empty roll is named, and the receipt prints once, on the new one', async () => {
    const { run, menu, paper, empty } = await cafeOnUsb();
    writeFileSync(empty, '');
    await sell(run, menu.water);
    await printerStatus(run).toMatchObject({ waitingCount: 1, problem: 'noPaper' });
    expect(existsSync(paper)).toBe(false);

    rmSync(empty);
    await printerStatus(run).toMatchObject({ waitingCount: 0 });
    expect(decodeEscPos(readFileSync(paper))).toMatchObject({
      cuts: 1,
      text: expect.not.stringContaining('COPY'),
    });
  });
});

test.runIf(canCompile).each([
  ['plain', 'RAW', ['WritePrinter 1234', 'EndPagePrinter', 'EndDocPrinter']],
  ['v4', 'XPS_PASS', ['WritePrinter 1234', 'EndPagePrinter', 'EndDocPrinter']],
  ['short', 'RAW', ['WritePrinter 12', 'AbortPrinter', 'fault']],
])('Windows’s spooler is called in order for the printer “%s”', (name, type, ending) => {
  const dir = tempDir();
  compile('spooler.c', join(dir, 'winspool.drv'));
  const script = `
    import { openWindowsPrinter } from './src-main/printing/transports/windows-spooler.ts';
    const channel = await openWindowsPrinter('${name}');
    await channel.send(Buffer.from('1234')).catch((failure) => console.log(failure.problem));
    await channel.close();`;
  const finished = runProcess(process.execPath, ['--input-type=module', '-e', script], {
    cwd: ROOT,
    env: { ...process.env, LD_LIBRARY_PATH: dir },
  });
  expect(stdoutOf(finished).trim().split('\n')).toEqual([
    'OpenPrinterW',
    `StartDocPrinterW ${type}`,
    'StartPagePrinter',
    ...ending,
    'ClosePrinter',
  ]);
});
