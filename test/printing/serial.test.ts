import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { autoDetect } from '@serialport/bindings-cpp';
import { describe, expect, test } from 'vitest';
import { openingFailure } from '../../src-main/printing/transports/device-access.ts';
import { openSerial } from '../../src-main/printing/transports/serial.ts';
import { sell } from '../support/cafe.ts';
import { decodeEscPos } from '../support/esc-pos.ts';
import { openCafe, tempDir } from '../support/shop.ts';
import { openTerminal } from '../support/terminal.ts';
import { noisyLogo, PATIENTLY, printerStatus } from './helpers.ts';

async function cafePrintingOver(connection) {
  const cafe = await openCafe({ logo: noisyLogo() }, { environment: { printerTimeoutMs: 3000 } });
  await cafe.run('printing.savePrinter', { name: 'Counter', connection });
  return cafe;
}

async function receiptFrom(terminal) {
  await expect
    .poll(() => terminal.received().subarray(-5).toString('hex'), PATIENTLY)
    .toContain('1d5601');
  return decodeEscPos(terminal.received());
}

describe.runIf(process.platform === 'linux')('on a pseudo-terminal', () => {
  test('every byte arrives unchanged, at the chosen speed', async () => {
    const terminal = openTerminal();
    const bytes = Buffer.from(Array.from({ length: 15_564 }, (_, at) => at % 256));
    const line = { devicePath: terminal.path, baudRate: 38_400, flowControl: 'hardware' };
    const channel = await openSerial(line, 10_000);
    const sending = channel.send(bytes);
    await expect.poll(() => terminal.received().length, PATIENTLY).toBe(15_564);
    await sending;
    await channel.close();
    expect(terminal.received().equals(bytes)).toBe(true);
    expect(terminal.stty('-a')).toMatch(/speed 38400.* crtscts/s);
  });

  test('a receipt with a logo prints at the speed that was saved', async () => {
    const terminal = openTerminal();
    const connection = { transport: 'serial', devicePath: terminal.path, baudRate: 19_200 };
    const { run, menu } = await cafePrintingOver(connection);
    await sell(run, menu.water);
    const receipt = await receiptFrom(terminal);
    expect(receipt.images[0].bits).toContain(0x0a);
    expect(receipt).toMatchObject({ cuts: 1, text: expect.stringContaining('1 x Water') });
    expect(terminal.stty('speed')).toBe('19200\n');
  });

  test('a port that was saved as a plain device keeps the system’s speed, and gains no bytes', async () => {
    const terminal = openTerminal();
    terminal.stty('57600', 'opost', 'onlcr');
    const { run, menu } = await cafePrintingOver({
      transport: 'device',
      devicePath: terminal.path,
    });
    await sell(run, menu.water);
    expect((await receiptFrom(terminal)).text).toContain('1 x Water');
    expect(terminal.stty('speed')).toBe('57600\n');
  });

  test('a printer that holds the line fails the job, and the port can be opened again', async () => {
    const terminal = openTerminal();
    const line = { devicePath: terminal.path, baudRate: 115_200, flowControl: 'software' };
    const channel = await openSerial(line, 300);
    const XOFF = 0x13;
    terminal.send(XOFF);
    await expect(channel.send(Buffer.alloc(200_000))).rejects.toMatchObject({ problem: 'silent' });
    await channel.close();
    await (await openSerial(line, 300)).close();
  });

  test('a port that another program has is named, and prints once it is free', async () => {
    const terminal = openTerminal();
    const other = await autoDetect().open({ path: terminal.path, baudRate: 9600 });
    const { run, menu } = await cafePrintingOver({
      transport: 'serial',
      devicePath: terminal.path,
    });
    await sell(run, menu.water);
    await printerStatus(run).toMatchObject({ problem: 'inUse', waitingCount: 1 });
    await other.close();
    expect((await receiptFrom(terminal)).text).not.toContain('COPY');
  });

  test('an ordinary file is never written to', async () => {
    const devicePath = join(tempDir(), 'accounts');
    writeFileSync(devicePath, 'kept');
    const { run, menu } = await cafePrintingOver({ transport: 'serial', devicePath });
    await sell(run, menu.water);
    await printerStatus(run).toMatchObject({ problem: 'unreachable' });
    expect(readFileSync(devicePath, 'utf8')).toBe('kept');
  });

  test('a user who may not open the device is told so', () => {
    const denied = Object.assign(new Error('permission denied'), { code: 'EACCES' });
    expect(openingFailure(denied)).toMatchObject({ problem: 'noAccess', isUntouched: true });
  });
});
