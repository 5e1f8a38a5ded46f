import { constants, type FileHandle, open } from 'node:fs/promises';
import { setTimeout as delay } from 'node:timers/promises';
import { isatty } from 'node:tty';
import { systemCodeOf } from '../../../src-shared/contracts/refusal.ts';
import { type Channel, PrinterFailure } from './channel.ts';
import { isWindowsPort, openingFailure, withinTime } from './device-access.ts';
import { isOutOfPaper } from './port-status.ts';
import { openSerial, presentLineSettings } from './serial.ts';

const BUSY_WAIT_MS = 10;
/** Small enough that even a slow port takes each piece well within the time limit. */
const PIECE_BYTES = 1024;

/**
 * Windows cannot cancel a write to a port, so one that is stuck keeps its thread and its device. Such
 * a device is not opened again until it has closed, or retries would use up every thread.
 */
const closingPaths = new Set<string>();

/** Opens a printer's device, such as `/dev/usb/lp0`. It never creates a file or writes to one. */
export async function openDevice(path: string, timeoutMs: number): Promise<Channel> {
  if (closingPaths.has(path)) throw new PrinterFailure('silent');
  // The device is opened without blocking. Otherwise a stuck printer would hold one of the few
  // threads that Node reads files with.
  const flags = constants.O_WRONLY | (constants.O_NONBLOCK ?? 0) | (constants.O_NOCTTY ?? 0);
  const device = await open(isWindowsPort(path) ? `\\\\.\\${path}` : path, flags).catch(
    (error: unknown) => Promise.reject(openingFailure(error)),
  );

  try {
    if (!isWindowsPort(path)) await requireReady(device);
  } catch (error) {
    await device.close();
    throw error;
  }
  // A serial port that is used as a plain device adds a byte to every line feed. So it is opened as
  // a serial port, even if it was entered as a plain device.
  if (!isWindowsPort(path) && isatty(device.fd)) {
    const line = await presentLineSettings(path);
    return openSerial({ devicePath: path, ...line }, timeoutMs).finally(() => device.close());
  }
  return {
    send: (bytes) => sendAll(device, bytes, timeoutMs),
    close() {
      closingPaths.add(path);
      const closing = device.close().finally(() => closingPaths.delete(path));
      return withinTime(closing, timeoutMs);
    },
  };
}

async function requireReady(device: FileHandle): Promise<void> {
  const stats = await device.stat();
  if (!stats.isCharacterDevice() && !stats.isFIFO()) throw new PrinterFailure('unreachable');
  if (await isOutOfPaper(device.fd)) throw new PrinterFailure('noPaper');
}

async function sendAll(device: FileHandle, bytes: Uint8Array, timeoutMs: number): Promise<void> {
  for (let written = 0; written < bytes.length;) {
    const length = Math.min(PIECE_BYTES, bytes.length - written);
    written += await writeOnceFree(device, { bytes, start: written, length }, timeoutMs);
  }
  // Linux's USB printer driver reports a piece as written while it is still on its way, and drops it
  // if the device is closed. Until it has arrived, the driver refuses even a write of no bytes.
  if (process.platform === 'linux')
    await writeOnceFree(device, { bytes, start: bytes.length, length: 0 }, timeoutMs);
}

/** Returns how many bytes the device took. */
async function writeOnceFree(
  device: FileHandle,
  { bytes, start, length }: { bytes: Uint8Array; start: number; length: number },
  timeoutMs: number,
): Promise<number> {
  const deadlineMs = performance.now() + timeoutMs;
  while (performance.now() < deadlineMs) {
    try {
      const { bytesWritten } = await withinTime(device.write(bytes, start, length), timeoutMs);
      if (bytesWritten > 0 || length === 0) return bytesWritten;
    } catch (error) {
      if (systemCodeOf(error) !== 'EAGAIN') throw error;
    }
    await delay(BUSY_WAIT_MS);
  }
  throw new PrinterFailure((await isOutOfPaper(device.fd)) ? 'noPaper' : 'silent', start === 0);
}
