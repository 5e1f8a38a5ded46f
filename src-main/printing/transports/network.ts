import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import { systemCodeOf } from '../../../src-shared/contracts/refusal.ts';
import type { PrinterProblem } from '../../../src-shared/printing/printer.ts';
import { type Channel, PrinterFailure } from './channel.ts';

/** ESC/POS's DLE EOT 2, which asks why the printer is offline. It is answered at once, even then. */
const STATUS_REQUEST = Uint8Array.of(0x10, 0x04, 0x02);
const STATUS_FIXED_MASK = 0b1001_0011;
const STATUS_FIXED_BITS = 0b0001_0010;
const STATUS_PROBLEMS: ReadonlyArray<readonly [bit: number, PrinterProblem]> = [
  [0b0000_0100, 'coverOpen'],
  [0b0010_0000, 'noPaper'],
  [0b0100_0000, 'fault'],
];

/** How long to wait for the status of a printer that has never sent one, before printing anyway. */
const FIRST_ANSWER_MS = 700;
/** Some printers never hang up. This long after the last byte, silence counts as success. */
const LINGER_MS = 1000;
/**
 * A printer that serves another till may read this job, and answer it, much later. An answer to a
 * closed socket would reset the connection and lose the job, so the socket stays open this long.
 */
const LATE_ANSWER_MS = 120_000;
const BUSY_RETRY_MS = 150;

export interface NetworkOptions {
  canAskStatus: boolean;
  /**
   * True if the printer has sent its status before. Silence from it then means that it has hung.
   */
  isKnownToAnswer: boolean;
  onFirstAnswer(): Promise<void>;
  timeoutMs: number;
  signal: AbortSignal;
}

export async function openNetwork(
  address: { host: string; port: number },
  options: NetworkOptions,
): Promise<Channel> {
  const { timeoutMs, signal, isKnownToAnswer } = options;
  const socket = await connectOnceFree(
    address,
    AbortSignal.any([signal, AbortSignal.timeout(timeoutMs)]),
  );
  const close = async (): Promise<void> => {
    if (!socket.writableFinished) socket.destroy();
    else socket.unref().setTimeout(LATE_ANSWER_MS, () => socket.destroy());
  };

  try {
    socket.resume();
    const hasAnswered =
      options.canAskStatus &&
      (await isReady(socket, isKnownToAnswer ? timeoutMs : FIRST_ANSWER_MS));
    if (options.canAskStatus && isKnownToAnswer && !hasAnswered) throw new PrinterFailure('silent');
    if (hasAnswered && !isKnownToAnswer) await options.onFirstAnswer();
    const send = hasAnswered ? sendAndConfirm : sendBlind;
    return { send: (bytes) => send(socket, bytes, timeoutMs), close };
  } catch (error) {
    await close();
    throw error;
  }
}

/** A printer serves one till at a time, and may refuse the others until it has finished. */
async function connectOnceFree(
  { host, port }: { host: string; port: number },
  signal: AbortSignal,
): Promise<Socket> {
  for (;;) {
    // Code that waits on the socket gets its errors. This keeps an error at any other time from
    // crashing.
    const socket = connect({ host, port }).on('error', () => undefined);
    try {
      await once(socket, 'connect', { signal });
      return socket;
    } catch (error) {
      socket.destroy();
      if (systemCodeOf(error) !== 'ECONNREFUSED') throw error;
    }
    await delay(BUSY_RETRY_MS, undefined, { signal });
  }
}

/**
 * Returns true if the printer reports no problem, and false if it is silent. Throws on a problem.
 */
async function isReady(socket: Socket, timeoutMs: number): Promise<boolean> {
  const status = await new Promise<number | undefined>((resolve) => {
    const finish = (byte?: number): void => {
      clearTimeout(timer);
      socket.off('data', onData).off('close', onClose);
      resolve(byte);
    };
    const onClose = (): void => finish();
    const onData = (data: Buffer): void => {
      const byte = data.findLast((each) => (each & STATUS_FIXED_MASK) === STATUS_FIXED_BITS);
      if (byte !== undefined) finish(byte);
    };
    const timer = setTimeout(finish, timeoutMs);
    socket.on('data', onData).on('close', onClose).write(STATUS_REQUEST);
  });

  const problem = STATUS_PROBLEMS.find(([bit]) => (status ?? 0) & bit)?.[1];
  if (problem) throw new PrinterFailure(problem);
  return status !== undefined;
}

/** Asks for the status after the job. An answer shows that the whole job has arrived. */
async function sendAndConfirm(socket: Socket, bytes: Uint8Array, timeoutMs: number): Promise<void> {
  if (!socket.writable) throw new PrinterFailure('unreachable', true);
  socket.write(bytes);
  // A long job gets more time, because the printer reads it only as fast as it prints.
  if (!(await isReady(socket, timeoutMs + bytes.length / 5))) throw new PrinterFailure('silent');
}

function sendBlind(socket: Socket, bytes: Uint8Array, timeoutMs: number): Promise<void> {
  return new Promise((resolve, reject) => {
    if (!socket.writable) throw new PrinterFailure('unreachable', true);
    let timer = setTimeout(
      () => socket.destroy(new PrinterFailure('silent')),
      timeoutMs + bytes.length / 5,
    );
    socket.once('error', reject);
    socket.once('finish', () => {
      clearTimeout(timer);
      timer = setTimeout(resolve, LINGER_MS);
    });
    socket.once('close', () => {
      clearTimeout(timer);
      resolve();
    });
    socket.end(bytes);
  });
}
