import { execFile } from 'node:child_process';
import { access, constants, stat } from 'node:fs/promises';
import { promisify } from 'node:util';
import { messageOf } from '../../../src-shared/contracts/refusal.ts';
import { DEFAULT_BAUD_RATE, type FLOW_CONTROLS } from '../../../src-shared/printing/printer.ts';
import { type Channel, PrinterFailure } from './channel.ts';
import { isWindowsPort, openingFailure, withinTime } from './device-access.ts';

/** A start bit, eight data bits and a stop bit. */
const BITS_PER_BYTE = 10;
const PIECE_BYTES = 1024;
const STTY_TIMEOUT_MS = 2000;

/** The part of the library that the till uses. The compiler cannot follow the library's own types. */
interface SerialPorts {
  list(): Promise<Array<{ path: string; manufacturer?: string; pnpId?: string }>>;
  open(options: { path: string; baudRate: number; rtscts: boolean; xon: boolean }): Promise<Port>;
}

interface Port {
  write(bytes: Buffer): Promise<void>;
  drain(): Promise<void>;
  flush(): Promise<void>;
  close(): Promise<void>;
}

interface LineSettings {
  baudRate: number;
  flowControl: (typeof FLOW_CONTROLS)[number];
}

/** The library is optional, because it has no binary for some systems. */
export async function serialPorts(): Promise<SerialPorts> {
  try {
    return (await import('@serialport/bindings-cpp')).autoDetect();
  } catch {
    throw new PrinterFailure('noSerialSupport');
  }
}

/** Reads the system's settings for a port, for a printer that was saved with no speed. */
export async function presentLineSettings(path: string): Promise<LineSettings> {
  const flags = [process.platform === 'linux' ? '-F' : '-f', path, '-a'];
  const options = { timeout: STTY_TIMEOUT_MS, env: { ...process.env, LC_ALL: 'C' } };
  const { stdout } = await promisify(execFile)('stty', flags, options).catch(() => ({
    stdout: '',
  }));
  const baudRate = Number(/speed (\d+)/.exec(stdout)?.[1]) || DEFAULT_BAUD_RATE;
  const switchedOn = stdout.split(/\s+/);
  if (switchedOn.includes('crtscts')) return { baudRate, flowControl: 'hardware' };
  return { baudRate, flowControl: switchedOn.includes('ixon') ? 'software' : 'none' };
}

/** The library's errors have no code, so the usual causes are looked for first. */
async function requireUsable(path: string): Promise<void> {
  try {
    if (!(await stat(path)).isCharacterDevice()) throw new Error('Not a device');
    await access(path, constants.R_OK | constants.W_OK);
  } catch (error) {
    throw openingFailure(error);
  }
}

export async function openSerial(
  { devicePath, baudRate, flowControl }: LineSettings & { devicePath: string },
  timeoutMs: number,
): Promise<Channel> {
  if (!isWindowsPort(devicePath)) await requireUsable(devicePath);
  const options = {
    path: devicePath,
    baudRate,
    rtscts: flowControl === 'hardware',
    xon: flowControl === 'software',
  };
  const port = await (await serialPorts()).open(options).catch((error: unknown) => {
    const isInUse = /cannot lock|busy|access denied/i.test(messageOf(error));
    throw new PrinterFailure(isInUse ? 'inUse' : 'unreachable');
  });
  const pieceMs = (PIECE_BYTES * BITS_PER_BYTE * 1000) / baudRate;
  return {
    send: (bytes) => sendAll(port, bytes, timeoutMs + pieceMs),
    close: () => withinTime(port.close(), timeoutMs),
  };
}

/** Resolves once the last byte has left the port. */
async function sendAll(port: Port, bytes: Uint8Array, pieceTimeoutMs: number): Promise<void> {
  try {
    for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
      const piece = Buffer.from(bytes.subarray(start, start + PIECE_BYTES));
      const sending = port.write(piece).then(() => port.drain());
      await withinTime(sending, pieceTimeoutMs);
    }
  } catch (error) {
    // Dropping what is unsent frees the thread that waits for it, and lets the port close.
    await port.flush().catch(() => undefined);
    throw error;
  }
}
