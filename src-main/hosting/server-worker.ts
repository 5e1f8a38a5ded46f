import { type MessagePort, workerData } from 'node:worker_threads';
import { answerCalls, callerThrough } from './calls.ts';
import { StoreServer } from './store-server.ts';

const { serverPort, secretsPort } = workerData as Record<'serverPort' | 'secretsPort', MessagePort>;
const callSecrets = callerThrough(secretsPort);

const server = new StoreServer({
  secrets: {
    seal: (secret) => callSecrets('seal', secret),
    open: (stored) => callSecrets('open', stored),
  },
});
answerCalls(serverPort, server);
