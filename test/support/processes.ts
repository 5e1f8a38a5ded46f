// Every test and benchmark starts its processes through this file.
import {
  type ChildProcess,
  spawn,
  type SpawnOptions,
  spawnSync,
  type SpawnSyncOptions,
} from 'node:child_process';
import { join } from 'node:path';
import type { Readable } from 'node:stream';

export const ROOT = join(import.meta.dirname, '..', '..');
export const BIN = join(ROOT, 'bin', 'evertill.js');

const MAX_OUTPUT_BYTES = 100 * 1024 * 1024;

type Args = readonly string[];

export interface Finished {
  /** Null if a signal ended the program, or if it could not be started. */
  status: number | null;
  stdout: string;
  stderr: string;
}

/** Runs a program to its end, and blocks this thread meanwhile. It never throws. */
export function runProcess(program: string, args: Args, options?: SpawnSyncOptions): Finished {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    maxBuffer: MAX_OUTPUT_BYTES,
    ...options,
    encoding: 'utf8',
  });
  return { status, stdout: stdout ?? '', stderr: (stderr ?? '') + (error?.message ?? '') };
}

/** Returns what a program printed, and throws with all of its output if it failed. */
export function stdoutOf({ status, stdout, stderr }: Finished): string {
  if (status !== 0) throw new Error(`${stderr}${stdout}` || `The program ended with ${status}`);
  return stdout;
}

export interface Running {
  child: ChildProcess;
  /** Resolves as soon as the program has ended. Its own children may still hold its pipes open. */
  exited: Promise<unknown>;
  /** Resolves when the program has ended and all of its output has been read. */
  finished: Promise<Finished>;
  /** Both streams so far, in the order in which they arrived. */
  output(): string;
  /** Resolves once what a stream has printed matches, and rejects if the program ends first. */
  waitFor(pattern: RegExp, stream?: 'stdout' | 'stderr'): Promise<RegExpExecArray>;
  /** Sends a signal, and waits for the program to end. */
  end(signal: NodeJS.Signals): Promise<void>;
}

// A run that fails never stops what it started, so whatever is left ends with this process.
const children = new Set<ChildProcess>();
process.on('exit', () => children.forEach((child) => child.kill()));

/** Starts a program in the background. Its output is always read, so a full pipe never stalls it. */
export function startProcess(program: string, args: Args, options?: SpawnOptions): Running {
  const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'pipe'], ...options });
  children.add(child);

  const printed = { stdout: '', stderr: '' };
  let output = '';
  const checks = new Set<() => void>();
  function record(stream: keyof typeof printed, text: string): void {
    printed[stream] += text;
    output += text;
    for (const check of checks) check();
  }
  child.stdout?.setEncoding('utf8').on('data', (text: string) => record('stdout', text));
  child.stderr?.setEncoding('utf8').on('data', (text: string) => record('stderr', text));
  child.on('error', (error) => record('stderr', error.message));

  const finished = new Promise<Finished>((resolve) =>
    child.on('close', (code) => resolve({ status: child.pid ? code : null, ...printed })),
  );
  // A program that could not be started closes without an exit.
  const exited = Promise.race([new Promise((resolve) => child.on('exit', resolve)), finished]);
  void exited.then(() => children.delete(child));

  return {
    child,
    exited,
    finished,
    output: () => output,
    waitFor: (pattern, stream = 'stdout') =>
      new Promise((resolve, reject) => {
        function check(): void {
          const found = pattern.exec(printed[stream]);
          if (!found) return;
          checks.delete(check);
          resolve(found);
        }
        checks.add(check);
        check();
        void finished.then(() =>
          reject(new Error(`${program} ended before it printed ${pattern}:\n${output}`)),
        );
      }),
    async end(signal) {
      child.kill(signal);
      await exited;
    },
  };
}

export interface Listener {
  url: string;
  port: number;
  pid: number;
  /** What it had printed when it gave its address. */
  output: string;
  stderr: Readable | null;
  stop(): Promise<void>;
  kill(): Promise<void>;
}

/** Starts a Node program, and resolves once it has printed its address. */
export async function startListening(
  args: Args,
  { node = process.execPath, ...options }: SpawnOptions & { node?: string } = {},
): Promise<Listener> {
  const { child, output, waitFor, end } = startProcess(node, args, {
    cwd: ROOT,
    stdio: ['ignore', 'pipe', 'inherit'],
    ...options,
  });
  const [, url = ''] = await waitFor(/(https?:\S+)\r?\n/);
  return {
    url,
    port: Number(new URL(url).port),
    pid: child.pid ?? 0,
    output: output(),
    stderr: child.stderr,
    stop: () => end('SIGTERM'),
    kill: () => end('SIGKILL'),
  };
}

export interface NewStore {
  storeId: string;
  apiKey: string;
  pairingCode: string;
}

export interface CommandLine {
  evertill(...args: string[]): Finished;
  evertillJson<Output>(...args: string[]): Output;
  initServer(...storageFlags: string[]): NewStore;
  startEvertill(...args: string[]): Promise<Listener>;
}

/** The `evertill` command of one build, which can be an earlier release. */
export function commandLineOf(bin: string): CommandLine {
  const cli: CommandLine = {
    evertill: (...args) => runProcess(process.execPath, [bin, ...args]),
    evertillJson: (...args) => JSON.parse(stdoutOf(cli.evertill(...args, '--json'))),
    initServer: (...storageFlags) =>
      cli.evertillJson('server', 'init', '--name', 'Harbour', '--currency', 'USD', ...storageFlags),
    startEvertill: (...args) =>
      startListening([bin, ...args], { env: { ...process.env, EVERTILL_LOG_LEVEL: 'error' } }),
  };
  return cli;
}

export const { evertill, evertillJson, initServer, startEvertill } = commandLineOf(BIN);

type Reply = { ok: true; value: unknown } | { ok: false; error: { code: string; message: string } };

/** Sends commands to a till process the way that its page does, and returns each whole reply. */
export function repliesOf(tillUrl: string): (name: string, input?: unknown) => Promise<Reply> {
  const { origin, hash } = new URL(tillUrl);
  const headers = {
    authorization: `Bearer ${hash.split('=')[1]}`,
    'content-type': 'application/json',
  };
  return async (name, input) => {
    const body = JSON.stringify({ name, input });
    const response = await fetch(`${origin}/api/command`, { method: 'POST', headers, body });
    return (await response.json()) as Reply;
  };
}

/** Runs commands on a till process, and throws if one is refused. */
export function commandsOf(tillUrl: string): (name: string, input?: unknown) => Promise<unknown> {
  const send = repliesOf(tillUrl);
  return async (name, input) => valueOf(await send(name, input));
}

export function valueOf(reply: Reply): unknown {
  if (!reply.ok) throw Object.assign(new Error(reply.error.message), { code: reply.error.code });
  return reply.value;
}
