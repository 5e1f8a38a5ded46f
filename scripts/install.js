// Installs the dependencies if they are missing or out of date. It runs before any of them exist,
// on whichever Node started npm, so it is plain JavaScript.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { bundledNode, isNodeRecentEnough } from '../bin/bundled-node.js';

const RECEIPT = 'node_modules/.installed-lockfile';
// The npm that runs this script hands its own settings down, such as --silent and --dry-run.
const OWN_SETTINGS = ['--loglevel=error', '--no-global', '--no-dry-run', '--no-audit', '--no-fund'];
const EVERY_PACKAGE = ['--include=dev', '--include=optional'];

function fail(message) {
  console.error(`error: ${message}`);
  process.exit(1);
}

function npm(node, command, ...args) {
  const { status, error } = spawnSync(
    node,
    [process.env.npm_execpath, command, ...OWN_SETTINGS, ...args],
    // Standard output is left to the command that was asked for, such as `npm pack --json`.
    { stdio: ['inherit', process.stderr, process.stderr] },
  );
  if (status !== 0) fail(`"npm ${command}" failed: ${error?.message ?? 'its reason is above'}`);
}

function unpack(node) {
  npm(node, 'install', ...EVERY_PACKAGE, '--no-save', '--ignore-scripts');
}

/** npm 10 knows nothing of `allowScripts`, so the list is applied here. */
function runAllowedScripts() {
  const { allowScripts } = JSON.parse(readFileSync('package.json', 'utf8'));
  const allowed = Object.keys(allowScripts).filter((name) => allowScripts[name]);
  // A Node that is already there may be running this script, and Windows could not replace it.
  const names = allowed.filter((name) => name !== 'node' || !bundledNode());
  // Given no names, npm would rebuild every package.
  if (names.length === 0) return;
  // These packages are optional, and npm says why such a script failed only in the foreground.
  npm(process.execPath, 'rebuild', ...names, '--no-ignore-scripts', '--foreground-scripts');
}

function install() {
  console.error('Installing dependencies…');
  unpack(process.execPath);
  runAllowedScripts();
  if (isNodeRecentEnough()) return;

  const node = bundledNode();
  if (!node) fail('Evertill needs Node 24, and npm could not fetch it; install it, and try again');
  // An old Node skips native packages that ask for a newer one, so Node 24 has a second look.
  unpack(node);
}

const lockfileHash = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');
if (!existsSync(RECEIPT) || readFileSync(RECEIPT, 'utf8') !== lockfileHash) {
  install();
  writeFileSync(RECEIPT, lockfileHash);
}
