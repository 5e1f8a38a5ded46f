// Keeps one copy of a program running. `electron-vite dev` starts the new copy without waiting for
// the old one, which would still hold the lock on the till's data folder.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';

/** An edit can leave the core unable to close, so it is killed after this long. */
const CLOSING_MS = 5000;

export interface Program {
  command: string;
  args: string[];
  env?: NodeJS.ProcessEnv;
  onLine(line: string): void;
  /** Called only when the program ends by itself. */
  onExit(code: number | null): void;
}

export interface Restarter {
  run(program: Program): void;
  restart(): void;
  stop(): Promise<void>;
}

export function keepRunning(): Restarter {
  let program: Program | null = null;
  let child: ChildProcess | null = null;
  let turn = Promise.resolve();
  process.on('exit', () => child?.kill());

  function start({ command, args, env, onLine, onExit }: Program): void {
    const started = spawn(command, args, { env, stdio: ['ignore', 'pipe', 'inherit'] });
    child = started;
    createInterface(started.stdout).on('line', onLine);
    function ended(code: number | null): void {
      if (child !== started) return;
      child = null;
      onExit(code);
    }
    started.on('exit', ended).on('error', () => ended(null));
  }

  async function end(): Promise<void> {
    const ending = child;
    child = null;
    if (!ending) return;
    const timer = setTimeout(() => ending.kill('SIGKILL'), CLOSING_MS);
    ending.kill();
    await once(ending, 'exit');
    clearTimeout(timer);
  }

  function restart(): void {
    turn = turn.then(end).then(() => void (program && start(program)));
  }

  return {
    run(next) {
      program = next;
      restart();
    },
    restart,
    stop() {
      program = null;
      restart();
      return turn;
    },
  };
}
