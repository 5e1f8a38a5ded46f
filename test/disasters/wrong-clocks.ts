import { onTestFinished } from 'vitest';
import { BIN, commandsOf, startListening } from '../support/processes.ts';

/** Starts a till process that goes by a `processClock`. */
export async function startTillWith(clock, dataDir) {
  const env = { ...process.env, ...clock.env };
  const till = await startListening([BIN, 'till', '--no-open', '--data', dataDir], { env });
  onTestFinished(till.kill);
  return { ...till, run: commandsOf(till.url) };
}

/** Yesterday to tomorrow, so that a test may run across midnight. */
export function aroundToday() {
  const [from, to] = [-1, 1].map((days) =>
    new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10),
  );
  return { from, to };
}
