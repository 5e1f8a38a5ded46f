import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';

export const ROOT = join(import.meta.dirname, '..', '..');
export const BIN = join(ROOT, 'bin', 'evertill.js');

export function evertill(...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], {
    encoding: 'utf8',
    maxBuffer: 100 * 1024 * 1024,
  });
  return { status, stdout, stderr };
}

export function evertillJson(...args) {
  const { status, stdout, stderr } = evertill(...args, '--json');
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

export function initServer(...storageFlags) {
  return evertillJson('server', 'init', '--name', 'Harbour', '--currency', 'USD', ...storageFlags);
}

/** Starts a Node program, and resolves once it has printed its address. */
export async function startListening(args, { node = process.execPath, ...options } = {}) {
  const child = spawn(node, args, {
    cwd: ROOT,
    stdio: ['ignore', 'pipe', 'inherit'],
    ...options,
  });
  const exited = once(child, 'exit');
  let output = '';
  const url = await new Promise((resolve, reject) => {
    child.stdout.on('data', (chunk) => {
      output += chunk;
      const found = /(https?:\S+)\r?\n/.exec(output);
      if (found) resolve(found[1]);
    });
    child.on('close', () => reject(new Error(`It ended before it listened: ${output}`)));
  });
  const end = async (signal) => {
    child.kill(signal);
    await exited;
  };
  return {
    url,
    output,
    pid: child.pid,
    stderr: child.stderr,
    stop: () => end('SIGTERM'),
    kill: () => end('SIGKILL'),
  };
}

export function startEvertill(...args) {
  return startListening([BIN, ...args], { env: { ...process.env, EVERTILL_LOG_LEVEL: 'error' } });
}

/** Runs commands on a till process the way that its page does. */
export function commandsOf(tillUrl) {
  const { origin, hash } = new URL(tillUrl);
  const headers = {
    authorization: `Bearer ${hash.split('=')[1]}`,
    'content-type': 'application/json',
  };
  return async (name, input) => {
    const body = JSON.stringify({ name, input });
    const response = await fetch(`${origin}/api/command`, { method: 'POST', headers, body });
    return valueOf(await response.json());
  };
}

export function valueOf(reply) {
  if (!reply.ok) throw Object.assign(new Error(reply.error.message), { code: reply.error.code });
  return reply.value;
}
