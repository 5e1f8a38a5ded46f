// Installs the package as a user would, with the system's own Node, and trades with it.
import { cpSync, existsSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { ordersOf, sell, setUpStore, stockCafe } from '../support/cafe.ts';
import { commandsOf, ROOT, startListening } from '../support/processes.ts';
import { tempDir } from '../support/shop.ts';
import { outputOf, suiteDir, USER_ENV } from './outside.ts';
import { expectBackup, expectNotices, expectSaleAndReceipt } from './trading.ts';

const [nodeVersion, systemNode] = JSON.parse(
  await outputOf('node', ['-p', 'JSON.stringify([process.version, process.execPath])']),
);

async function tarball(dir) {
  // The build has just run, and another would empty `out` under the other checks.
  await outputOf('npm', ['pack', '--ignore-scripts', '--pack-destination', dir], { cwd: ROOT });
  return join(dir, readdirSync(dir)[0]);
}

/** A repository of the working tree, so that changes are checked before they are committed. */
async function gitUrl(dir) {
  const listing = ['ls-files', '-z', '--cached', '--others', '--exclude-standard'];
  for (const file of (await outputOf('git', listing, { cwd: ROOT })).split('\0')) {
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(dir, file));
  }
  const settings = ['user.name=Test', 'user.email=test@example.com', 'commit.gpgsign=false'];
  const git = (...args) =>
    outputOf('git', [...settings.flatMap((setting) => ['-c', setting]), ...args], { cwd: dir });
  await git('init');
  await git('add', '.');
  await git('commit', '--quiet', '--message', 'Working tree');
  return `git+${pathToFileURL(dir)}`;
}

describe.each([
  ['a tarball', tarball],
  ['a git URL', gitUrl],
])(`installed from %s on Node ${nodeVersion}`, (_name, makeSource) => {
  const root = suiteDir();
  const [sourceDir, cwd] = [join(root, 'source'), join(root, 'my shop')];
  const packageDir = join(cwd, 'node_modules', 'evertill');
  const bin = join(cwd, 'node_modules', '.bin', 'evertill');

  beforeAll(async () => {
    for (const dir of [sourceDir, cwd]) mkdirSync(dir);
    const flags = ['--prefix', cwd, '--prefer-offline', '--no-audit', '--no-fund'];
    await outputOf('npm', ['install', ...flags, await makeSource(sourceDir)], { cwd });
  });

  async function start(...args) {
    const env = { ...USER_ENV, EVERTILL_LOG_LEVEL: 'error' };
    const started = await startListening([bin, ...args], { node: systemNode, cwd, env });
    onTestFinished(started.stop);
    return started.url;
  }
  const startTill = (...flags) => start('till', '--no-open', '--data', tempDir(), ...flags);

  test('it holds the build and its notices, and no sources', () => {
    const entries = readdirSync(packageDir).filter((name) => !/^(node_modules|LICENSE)/.test(name));
    expect(entries.toSorted()).toEqual(['README.md', 'bin', 'out', 'package.json']);
    expectNotices(packageDir);
  });

  test('the demo serves its page and makes a sale', async () => {
    const url = await startTill('--demo');
    const [, script] = /src="([^"]+\.js)"/.exec(await (await fetch(url)).text());
    expect((await fetch(new URL(script, url))).status).toBe(200);

    const run = commandsOf(url);
    const before = await ordersOf(run);
    const [espresso] = await run('catalog.items', { search: 'espresso' });
    await sell(run, espresso.id);
    expect(await ordersOf(run)).toHaveLength(before.length + 1);
  });

  test('a till prints a receipt and backs itself up', async () => {
    const run = commandsOf(await startTill());
    await expectSaleAndReceipt(run);
    await expectBackup(run);
  });

  test('the server receives a paired till’s sale', async () => {
    const data = ['--data', tempDir()];
    const server = async (...args) =>
      JSON.parse(await outputOf(bin, ['server', ...args, ...data, '--json'], { cwd }));
    const { pairingCode } = await server('init', '--name', 'Harbour Café', '--currency', 'USD');
    const address = await start('server', '--port', '0', ...data);

    const run = commandsOf(await startTill());
    await run('setup.join', { address, code: pairingCode });
    await run('sync.now');
    await setUpStore(run);
    await sell(run, (await stockCafe(run)).burger);
    await run('sync.now');

    await expect.poll(() => server('status')).toMatchObject({ orderCount: 1, totalMinor: 950 });
  });
});
