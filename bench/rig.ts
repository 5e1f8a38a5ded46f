// The tills and servers that are measured: a till in this process, and the built program in others.
import { setTimeout as delay } from 'node:timers/promises';
import { Till, type TillOptions } from '../src-main/till.ts';
import type { CommandName, InputOf, OutputOf } from '../src-shared/commands/table.ts';
import { DEMO_PIN } from '../src-shared/staff/staff.ts';
import {
  commandsOf,
  evertillJson,
  type Listener,
  startEvertill,
  valueOf,
} from '../test/support/processes.ts';

// Paired tills listen for their neighbours. This keeps them, and those in other processes, on loopback.
process.env.EVERTILL_LOOPBACK_MDNS_PORT ??= '45353';

const PATIENCE_MS = 10 * 60_000;

export type Run = <Name extends CommandName>(
  name: Name,
  input: InputOf<Name>,
) => Promise<OutputOf<Name>>;

export interface OpenTill {
  till: Till;
  run: Run;
}

export async function openTill(options: TillOptions): Promise<OpenTill> {
  const till = await Till.open(options);
  const run = async (name: string, input: unknown): Promise<unknown> =>
    valueOf(await till.run(name, input));
  return { till, run: run as Run };
}

export async function signIn(run: Run): Promise<void> {
  const owner = (await run('app.status', {})).staff.find(({ role }) => role === 'owner');
  await run('staff.signIn', { staffId: owner?.id ?? '', pin: DEMO_PIN });
}

export function serverCommand<Output>(dataDir: string, ...args: string[]): Output {
  return evertillJson<Output>('server', ...args, '--data', dataDir);
}

export function pairingCodeOf(dataDir: string): string {
  return serverCommand<{ pairingCode: string }>(dataDir, 'pair').pairingCode;
}

export function startServerProcess(storageFlags: readonly string[], port = 0): Promise<Listener> {
  return startEvertill('server', ...storageFlags, '--port', String(port), '--rate-limit', '0');
}

/** A server with an empty store. */
export function startNewServer(dataDir: string): Promise<Listener> {
  serverCommand(dataDir, 'init', '--name', 'Pizza Place', '--currency', 'USD');
  return startServerProcess(['--data', dataDir]);
}

export async function startTillProcess(dataDir: string): Promise<Listener & { run: Run }> {
  const till = await startEvertill('till', '--no-open', '--data', dataDir);
  return { ...till, run: commandsOf(till.url) as Run };
}

export async function waitUntil(what: string, isDone: () => Promise<boolean>): Promise<void> {
  const deadline = performance.now() + PATIENCE_MS;
  while (!(await isDone())) {
    if (performance.now() > deadline) throw new Error(`Gave up waiting for ${what}`);
    await delay(200);
  }
}

export function reach(run: Run, phase: string): Promise<void> {
  return waitUntil(phase, async () => (await run('app.status', {})).phase === phase);
}
