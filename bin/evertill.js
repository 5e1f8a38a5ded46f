#!/usr/bin/env node
// Plain JavaScript that any Node 20 can run. It hands over to Node 24 where this one is older.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import module from 'node:module';
import { fileURLToPath } from 'node:url';
import { bundledNode, isNodeRecentEnough } from './bundled-node.js';

const cli = new URL('../out/main/cli.js', import.meta.url);

function fail(message) {
  console.error(`error: ${message}`);
  process.exit(1);
}

function handOverTo(node) {
  // The IPC channel closes if this launcher is killed, which tells the real process to stop.
  const child = spawn(node, [fileURLToPath(import.meta.url), ...process.argv.slice(2)], {
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
    env: { ...process.env, EVERTILL_LAUNCHED: '1' },
  });
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
    process.on(signal, () => child.kill(signal));
  child.on('error', (error) => fail(`cannot start Node 24: ${error.message}`));
  child.on('exit', (code) => process.exit(code ?? 1));
}

if (!existsSync(cli)) fail('Evertill is not built yet; run "npm install" in its folder');

if (isNodeRecentEnough()) {
  if (process.env.EVERTILL_LAUNCHED && process.channel) {
    process.on('disconnect', () => process.exit(1));
    process.channel.unref();
  }
  module.enableCompileCache();
  await import(cli);
} else {
  const node = process.env.EVERTILL_LAUNCHED ? null : bundledNode();
  if (!node) fail('Evertill needs Node 24; install it, or reinstall with optional dependencies');
  handOverTo(node);
}
