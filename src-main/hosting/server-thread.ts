import { join } from 'node:path';
import { MessageChannel, Worker } from 'node:worker_threads';
import { SYSTEM_CLOCK } from '../clock/computer-clock.ts';
import { answerCalls, callerThrough } from './calls.ts';
import type { MakeLocalServer } from './local-server.ts';

const WORKER_FILE = join(
  import.meta.dirname,
  import.meta.filename.endsWith('.ts') ? 'server-worker.ts' : 'server-worker.js',
);

const TELL_TIME_EVERY_MS = 1000;

/** Runs the server on a thread of its own, so that other tills' work never delays a sale. */
export const serverOnThread: MakeLocalServer = ({ secrets, clock }, onCrash) => {
  const [serverChannel, secretsChannel] = [new MessageChannel(), new MessageChannel()];
  const ports = { serverPort: serverChannel.port2, secretsPort: secretsChannel.port2 };
  const worker = new Worker(WORKER_FILE, {
    execArgv: [],
    workerData: ports,
    transferList: Object.values(ports),
  });
  worker.on('error', onCrash);
  answerCalls(secretsChannel.port1, secrets);
  const call = callerThrough(serverChannel.port1);
  // The server keeps the till's checked time, and not the computer's.
  const tellTime = (): void => {
    const mark = clock && { atMs: clock.hostedServerMs(), steadyMs: SYSTEM_CLOCK.steadyMs() };
    if (mark) call('setTime', mark).catch(() => undefined);
  };
  tellTime();
  const timer = setInterval(tellTime, TELL_TIME_EVERY_MS).unref();
  return {
    open: (store) => call('open', store),
    listen: (where) => call('listen', where),
    announce: (notice) => call('announce', notice),
    accepts: (token) => call('accepts', token),
    newPairingCode: () => call('newPairingCode'),
    async close() {
      clearInterval(timer);
      // After a crash there is nothing left to close.
      await call('close').catch(() => undefined);
      await worker.terminate();
    },
  };
};
