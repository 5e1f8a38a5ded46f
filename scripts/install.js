// Installs the dependencies if they are missing or out of date. It runs before any of them exist,
// on whichever Node started npm, so it is plain JavaScript.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { bundledNode, isNodeRecentEnough } from '../bin/bundled-node.js';

const RECEIPT = 'node_modules/.installed-lockfile';
const lockfileHash = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');

function install(node) {
  const flags = ['--include=dev', '--include=optional', '--no-save', '--no-audit', '--no-fund'];
  const { status } = spawnSync(node, [process.env.npm_execpath, 'install', ...flags], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exit(status ?? 1);
}

if (!existsSync(RECEIPT) || readFileSync(RECEIPT, 'utf8') !== lockfileHash) {
  console.log('Installing dependencies…');
  install(process.execPath);
  // An old Node skips native packages that ask for a newer one, so Node 24 has a second look.
  const node = isNodeRecentEnough() ? null : bundledNode();
  if (node) install(node);
  writeFileSync(RECEIPT, lockfileHash);
}
