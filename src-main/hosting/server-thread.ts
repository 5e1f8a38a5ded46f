import { join } from 'node:path';
import { MessageChannel, Worker } from 'node:worker_threads';
import { answerCalls, callerThrough } from './calls.ts';
import type { MakeLocalServer } from './local-server.ts';

const WORKER_FILE = join(
  import.meta.dirname,
  import.meta.filename.endsWith('.ts') ? 'server-worker.ts' : 'server-worker.js',
);

/** Runs the server on a thread of its own, so that other tills' work never delays a sale. */
export const serverOnThread: MakeLocalServer = (secrets, onCrash) => {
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
  return {
    open: (store) => call('open', store),
    listen: (where) => call('listen', where),
    announce: (notice) => call('announce', notice),
    accepts: (token) => call('accepts', token),
    newPairingCode: () => call('newPairingCode'),
    async close() {
      // After a crash there is nothing left to close.
      await call('close').catch(() => undefined);
      await worker.terminate();
    },
  };
};
