// A till in this process, and the built command line in another.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { Till, type TillOptions } from '../src-main/till.ts';
import type { CommandName, InputOf, OutputOf } from '../src-shared/commands/table.ts';

export const BIN = join(import.meta.dirname, '..', 'bin', 'evertill.js');
const PATIENCE_MS = 10 * 60_000;

export type Run = <Name extends CommandName>(
  name: Name,
  input: InputOf<Name>,
) => Promise<OutputOf<Name>>;

export async function openTill(options: TillOptions): Promise<{ till: Till; run: Run }> {
  const till = await Till.open(options);
  const run: Run = async (name, input) => {
    const reply = await till.run(name, input);
    if (!reply.ok) throw new Error(`${name}: ${reply.error.message}`);
    return reply.value as OutputOf<typeof name>;
  };
  return { till, run };
}

export function serverCommand<Output>(dataDir: string, ...args: string[]): Output {
  const line = [BIN, 'server', ...args, '--data', dataDir, '--json'];
  return JSON.parse(execFileSync(process.execPath, line, { encoding: 'utf8' })) as Output;
}

export interface ServerProcess {
  port: number;
  stop(): Promise<unknown>;
}

export async function startServerProcess(dataDir: string, port = 0): Promise<ServerProcess> {
  const line = [BIN, 'server', '--data', dataDir, '--port', String(port), '--log-level', 'error'];
  const child = spawn(process.execPath, line, { stdio: ['ignore', 'pipe', 'inherit'] });
  const exited = once(child, 'exit');
  process.on('exit', () => child.kill());

  const [greeting] = await Promise.race([once(child.stdout, 'data'), exited]);
  const listening = /:(\d+)\s*$/.exec(String(greeting));
  if (!listening) throw new Error('The server did not start');
  return {
    port: Number(listening[1]),
    stop() {
      child.kill();
      return exited;
    },
  };
}

export async function waitUntil(what: string, isDone: () => Promise<boolean>): Promise<void> {
  const deadline = performance.now() + PATIENCE_MS;
  while (!(await isDone())) {
    if (performance.now() > deadline) throw new Error(`Gave up waiting for ${what}`);
    await delay(200);
  }
}
