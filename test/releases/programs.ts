// A till and a server as real processes, from today's build or from an earlier release.
import { onTestFinished } from 'vitest';
import { apiOf } from '../support/api.ts';
import { BIN, commandLineOf, commandsOf, repliesOf } from '../support/processes.ts';

export const TODAY = commandLineOf(BIN);

export async function startTill(build, dataDir) {
  const till = await build.startEvertill('till', '--no-open', '--data', dataDir);
  onTestFinished(till.kill);
  return { ...till, run: commandsOf(till.url), send: repliesOf(till.url) };
}

/** Creates a store, and returns its key, its pairing code and the flags that name its storage. */
export function createStore(build, { dataDir, databaseUrl }) {
  const flags = databaseUrl ? ['--database', databaseUrl] : ['--data', dataDir];
  return { ...build.initServer(...flags), flags };
}

export async function startServer(build, { apiKey, flags }, port = 0) {
  const server = await build.startEvertill('server', '--port', String(port), ...flags);
  onTestFinished(server.kill);
  return {
    ...server,
    api: apiOf({ url: server.url, apiKey }),
    command: (name) => build.evertillJson('server', name, ...flags),
  };
}
