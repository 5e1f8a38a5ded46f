// A till in this process, and the built command line in others.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { Till, type TillOptions } from '../src-main/till.ts';
import type { CommandName, InputOf, OutputOf, Reply } from '../src-shared/commands/table.ts';
import { DEMO_PIN } from '../src-shared/staff/staff.ts';

export const BIN = join(import.meta.dirname, '..', 'bin', 'evertill.js');
export const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';
const PATIENCE_MS = 10 * 60_000;

export type Run = <Name extends CommandName>(
  name: Name,
  input: InputOf<Name>,
) => Promise<OutputOf<Name>>;

export interface OpenTill {
  till: Till;
  run: Run;
}

function runnerOf(send: (name: string, input: unknown) => Promise<Reply>): Run {
  return async (name, input) => {
    const reply = await send(name, input);
    if (!reply.ok) throw new Error(`${name}: ${reply.error.message}`);
    return reply.value as OutputOf<typeof name>;
  };
}

export async function openTill(options: TillOptions): Promise<OpenTill> {
  const till = await Till.open(options);
  return { till, run: runnerOf((name, input) => till.run(name, input)) };
}

export async function signIn(run: Run): Promise<void> {
  const owner = (await run('app.status', {})).staff.find(({ role }) => role === 'owner');
  await run('staff.signIn', { staffId: owner?.id ?? '', pin: DEMO_PIN });
}

export function serverCommand<Output>(dataDir: string, ...args: string[]): Output {
  const line = [BIN, 'server', ...args, '--data', dataDir, '--json'];
  return JSON.parse(execFileSync(process.execPath, line, { encoding: 'utf8' })) as Output;
}

export function pairingCodeOf(dataDir: string): string {
  return serverCommand<{ pairingCode: string }>(dataDir, 'pair').pairingCode;
}

export interface Listener {
  url: string;
  port: number;
  pid: number;
  stop(): Promise<unknown>;
}

/** Starts a Node program, and resolves once it has printed its address. */
export async function startListening(args: readonly string[]): Promise<Listener> {
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  const exited = once(child, 'exit');
  const kill = (): boolean => child.kill();
  process.on('exit', kill);

  const [greeting] = await Promise.race([once(child.stdout, 'data'), exited]);
  const url = /http:\S+/.exec(String(greeting))?.[0];
  if (!url) throw new Error(`It did not start: ${args.join(' ')}`);
  return {
    url,
    port: Number(new URL(url).port),
    pid: child.pid ?? 0,
    stop() {
      process.off('exit', kill);
      kill();
      return exited;
    },
  };
}

export function startServerProcess(storageFlags: readonly string[], port = 0): Promise<Listener> {
  return startListening([
    BIN,
    'server',
    ...storageFlags,
    '--port',
    String(port),
    '--log-level',
    'error',
    '--rate-limit',
    '0',
  ]);
}

/** A server with an empty store. */
export function startNewServer(dataDir: string): Promise<Listener> {
  serverCommand(dataDir, 'init', '--name', 'Pizza Place', '--currency', 'USD');
  return startServerProcess(['--data', dataDir]);
}

export async function startTillProcess(dataDir: string): Promise<Listener & { run: Run }> {
  const till = await startListening([BIN, 'till', '--no-open', '--data', dataDir]);
  const { origin, hash } = new URL(till.url);
  const headers = {
    authorization: `Bearer ${hash.split('=')[1]}`,
    'content-type': 'application/json',
  };
  const send = async (name: string, input: unknown): Promise<Reply> => {
    const response = await fetch(`${origin}/api/command`, {
      method: 'POST',
      headers,
      body: JSON.stringify({ name, input }),
    });
    return (await response.json()) as Reply;
  };
  return { ...till, run: runnerOf(send) };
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
