import { execFile } from 'node:child_process';
import { type Channel, PrinterFailure } from './channel.ts';

/** Hands the bytes, unchanged, to the system's spooler, which is then responsible for the job. */
export async function openSystemQueue(queueName: string, timeoutMs: number): Promise<Channel> {
  if (process.platform === 'win32')
    return (await import('./windows-spooler.ts')).openWindowsPrinter(queueName);
  return {
    send: (bytes) => sendToCups(queueName, bytes, timeoutMs),
    close: () => Promise.resolve(),
  };
}

function sendToCups(queueName: string, bytes: Uint8Array, timeoutMs: number): Promise<void> {
  return new Promise((resolve, reject) => {
    const args = ['-d', queueName, '-o', 'raw', '-t', 'Evertill'];
    const lp = execFile('lp', args, { timeout: timeoutMs }, (error) => {
      if (!error) resolve();
      // If `lp` timed out and was killed, it may already have queued the job.
      else
        reject(
          error.killed ? new PrinterFailure('silent') : new PrinterFailure('unreachable', true),
        );
    });
    lp.stdin?.on('error', () => undefined).end(bytes);
  });
}
