import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import type { Printer } from '../../src-shared/printing/printer.ts';

const SILENCE_TIMEOUT_MS = 5000;
/** Some printers never hang up. This long after the last byte, silence counts as success. */
const LINGER_MS = 1000;

/** Until this resolves, nothing has been sent. */
export async function connectToPrinter(printer: Printer, signal: AbortSignal): Promise<Socket> {
  const socket = connect({ host: printer.host, port: printer.port, timeout: SILENCE_TIMEOUT_MS });
  socket.on('timeout', () => socket.destroy(new Error('The printer did not answer')));
  // Whoever is waiting on the socket hears of its errors; between waits they must not crash.
  socket.on('error', () => undefined);
  try {
    await once(socket, 'connect', { signal });
    return socket.resume();
  } catch (error) {
    socket.destroy();
    throw error;
  }
}

/** If this rejects, any part of the bytes may have been printed. */
export function sendToPrinter(socket: Socket, bytes: Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    if (!socket.writable) {
      reject(new Error('The printer hung up'));
      return;
    }
    let linger: NodeJS.Timeout | undefined;
    socket.once('error', reject);
    socket.once('finish', () => {
      linger = setTimeout(() => socket.destroy(), LINGER_MS);
    });
    socket.once('close', () => {
      clearTimeout(linger);
      resolve();
    });
    socket.end(bytes);
  });
}
