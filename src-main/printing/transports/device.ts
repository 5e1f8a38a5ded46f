import { constants, type FileHandle, open } from 'node:fs/promises';
import { setTimeout as delay } from 'node:timers/promises';
import { systemCodeOf } from '../../../src-shared/contracts/refusal.ts';
import { type Channel, PrinterFailure } from './channel.ts';

const FULL_BUFFER_WAIT_MS = 20;
const WINDOWS_PORT = /^(COM|LPT)\d+$/i;

/** Opens a printer's device, such as `/dev/usb/lp0`. It never creates a file or writes to one. */
export async function openDevice(path: string, timeoutMs: number): Promise<Channel> {
  const isWindowsPort = WINDOWS_PORT.test(path) && process.platform === 'win32';
  // Without blocking, or a stuck printer would hold one of the few threads that files are read with.
  const flags = constants.O_WRONLY | (constants.O_NONBLOCK ?? 0) | (constants.O_NOCTTY ?? 0);
  const device = await open(isWindowsPort ? `\\\\.\\${path}` : path, flags);

  const stats = isWindowsPort ? null : await device.stat();
  if (stats && !stats.isCharacterDevice() && !stats.isFIFO()) {
    await device.close();
    throw new PrinterFailure('unreachable');
  }
  return { send: (bytes) => writeAll(device, bytes, timeoutMs), close: () => device.close() };
}

async function writeAll(device: FileHandle, bytes: Uint8Array, timeoutMs: number): Promise<void> {
  let written = 0;
  let progressAtMs = performance.now();
  while (written < bytes.length) {
    const count = await device.write(bytes, written).then(
      ({ bytesWritten }) => bytesWritten,
      (error: unknown) => {
        // Linux's printer driver reports an empty roll as a full disk.
        if (systemCodeOf(error) === 'ENOSPC') throw new PrinterFailure('noPaper', written === 0);
        if (systemCodeOf(error) === 'EAGAIN') return 0;
        throw error;
      },
    );
    written += count;
    if (count > 0) progressAtMs = performance.now();
    else if (performance.now() - progressAtMs > timeoutMs)
      throw new PrinterFailure('silent', written === 0);
    else await delay(FULL_BUFFER_WAIT_MS);
  }
}
