// Installs the package as a user would, on a bare computer, and trades with it.
import { randomUUID } from 'node:crypto';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { ordersOf, sell, setUpStore, stockCafe } from '../support/cafe.ts';
import { commandsOf, ROOT, startListening } from '../support/processes.ts';
import { bareComputer, NODE_VERSION } from './bare-computer.ts';
import { outputOf } from './outside.ts';
import {
  expectBackup,
  expectNotices,
  expectOptionalLibraries,
  expectSaleAndReceipt,
} from './trading.ts';
import { cloneInto, commitAll } from './working-tree.ts';

async function fromTarball(computer, cwd) {
  const dir = computer.folder('my download');
  // The build has just run, and another would empty `out` under the other checks. npm 10 would
  // build in spite of the flag.
  const pack = ['pack', '--ignore-scripts', '--pack-destination', dir];
  await outputOf('npx', ['--yes', '--prefer-offline', 'npm@11', ...pack], { cwd: ROOT });
  computer.handOver();
  await computer.run('npm', ['install', join(dir, readdirSync(dir)[0])], cwd);
  // From the project's own lockfile, npm knows less about each package than it did the first time.
  await computer.run('npm', ['ci'], cwd);
}

async function fromGit(computer, cwd) {
  const dir = computer.folder('repository');
  await cloneInto(dir);
  computer.handOver();
  await commitAll(computer, dir);
  await computer.run('npm', ['install', `git+${pathToFileURL(dir)}`], cwd);
}

describe.each([
  { source: 'a tarball', install: fromTarball, npmMajor: 10, isOrdinaryUser: true },
  { source: 'a tarball', install: fromTarball, npmMajor: 11, isOrdinaryUser: false },
  { source: 'a git URL', install: fromGit, npmMajor: 10, isOrdinaryUser: false },
  { source: 'a git URL', install: fromGit, npmMajor: 11, isOrdinaryUser: true },
])(`installed from $source by npm $npmMajor on Node ${NODE_VERSION}`, ({ install, ...kind }) => {
  const computer = bareComputer(kind);
  const cwd = computer.folder('my shop');
  const packageDir = join(cwd, 'node_modules', 'evertill');
  const bin = join(cwd, 'node_modules', '.bin', 'evertill');
  const dataDir = () => computer.folder(`data ${randomUUID()}`);

  beforeAll(async () => {
    await computer.setUp();
    writeFileSync(join(cwd, 'package.json'), '{}');
    await install(computer, cwd);
  });

  async function start(...args) {
    const env = { ...computer.options.env, EVERTILL_LOG_LEVEL: 'error' };
    const started = await startListening([bin, ...args], {
      ...computer.options,
      node: 'node',
      cwd,
      env,
    });
    onTestFinished(started.stop);
    return started.url;
  }
  const startTill = (...flags) => start('till', '--no-open', '--data', dataDir(), ...flags);

  test('it holds the build and its notices, and no sources', () => {
    const entries = readdirSync(packageDir).filter((name) => !/^(node_modules|LICENSE)/.test(name));
    expect(entries.toSorted()).toEqual(['README.md', 'bin', 'out', 'package.json']);
    expectNotices(packageDir);
  });

  test('its optional native libraries load', () => expectOptionalLibraries(computer, packageDir));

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
    const data = ['--data', dataDir()];
    const server = async (...args) =>
      JSON.parse(await computer.run(bin, ['server', ...args, ...data, '--json'], cwd));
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
