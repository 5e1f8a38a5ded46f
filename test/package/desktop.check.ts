// Builds the real app.asar around a placeholder for Electron, and runs what is in it.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, relative } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { startApp } from '../electron/start-app.ts';
import { ROOT } from '../support/processes.ts';
import { tempDir } from '../support/shop.ts';
import { outputOf, suiteDir, USER_ENV } from './outside.ts';
import { expectBackup, expectNotices, expectSaleAndReceipt } from './trading.ts';

// The versions that electron-builder writes with.
const requireAsBuilder = createRequire(import.meta.resolve('app-builder-lib'));
const asar = requireAsBuilder('@electron/asar');
const { FuseV1Options, getCurrentFuseWire } = requireAsBuilder('@electron/fuses');
const { FuseState, SENTINEL } = requireAsBuilder('@electron/fuses/dist/constants');

/** As docs/installing.md tells a packager to name a feed. Building does not contact it. */
const FEED_FLAGS = ['-c.publish.provider=generic', '-c.publish.url=https://127.0.0.1/evertill'];

const readJson = (file) => JSON.parse(readFileSync(join(ROOT, file), 'utf8'));

function filesIn(dir) {
  return readdirSync(dir, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(dir, join(entry.parentPath, entry.name)))
    .toSorted();
}

/** All that the builder needs of Electron's binary is a row of fuses, here as Electron sets them. */
function writePlaceholder(dir) {
  mkdirSync(join(dir, 'resources'), { recursive: true });
  writeFileSync(join(dir, 'electron'), `${SENTINEL}\x01\x0810110001`);
}

describe.runIf(process.platform === 'linux')('the desktop package', () => {
  const root = suiteDir();
  const appDir = join(root, 'app');
  const builtDir = join(root, `linux${process.arch === 'x64' ? '' : `-${process.arch}`}-unpacked`);
  const archive = join(builtDir, 'resources', 'app.asar');
  let files;

  beforeAll(async () => {
    const placeholder = join(root, 'electron');
    writePlaceholder(placeholder);
    const config = [
      `-c.electronDist=${placeholder}`,
      `-c.directories.output=${root}`,
      ...FEED_FLAGS,
    ];
    await outputOf('electron-builder', ['--linux', 'dir', '--publish', 'never', ...config], {
      cwd: ROOT,
      env: process.env,
    });
    asar.extractAll(archive, appDir);
    files = filesIn(appDir);
  });

  test('holds the whole build and its notices, and no other file of the checkout', () => {
    const built = filesIn(join(ROOT, 'out')).map((file) => `out/${file}`);
    const own = files.filter((file) => !file.startsWith('node_modules/'));
    expect(own).toEqual([...built, 'package.json']);
    expectNotices(appDir);
  });

  test('holds no development package, no Node, and no sources or tests of its libraries', () => {
    const nameOf = (path) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1];
    const production = Object.entries(readJson('package-lock.json').packages)
      .filter(([, { dev }]) => !dev)
      .map(([path]) => nameOf(path));
    const packed = [...new Set(files.flatMap((file) => nameOf(file) ?? []))];

    expect(packed.filter((name) => !production.includes(name))).toEqual([]);
    expect(packed.filter((name) => /^node(-bin-|-linux-|$)/.test(name))).toEqual([]);
    expect(files.filter((file) => /\.([cm]?ts|c|cc|h|hh|map)$|\/tests?\//.test(file))).toEqual([]);
  });

  test('every library loads from it, those for other systems and rare paths too', async () => {
    const names = [...Object.keys(readJson('package.json').dependencies), 'koffi'];
    expect(names.filter((name) => !existsSync(join(appDir, 'node_modules', name)))).toEqual([]);

    const imported = files
      .filter((file) => /^out\/main\/.*\.js$/.test(file))
      .map((file) => readFileSync(join(appDir, file), 'utf8'))
      .flatMap((code) => [...code.matchAll(/(?:^import [^"\n]*|\bimport\()"([^."][^"]*)"/gm)])
      .map(([, specifier]) => specifier)
      .filter((specifier) => specifier !== 'electron');
    expect(imported).toEqual(expect.arrayContaining(['koffi', 'pg', 'fastify']));
    const script = `for (const name of process.argv.slice(1)) await import(name);`;
    await outputOf(process.execPath, ['-e', script, ...new Set(imported)], { cwd: appDir });
  });

  test('keeps native modules outside the archive, and only this system’s SQLite', () => {
    const native = files.filter((file) => file.endsWith('.node'));
    expect(filesIn(`${archive}.unpacked`)).toEqual(expect.arrayContaining(native));
    expect(native.filter((file) => file.includes('better-sqlite3'))).toEqual([
      `node_modules/better-sqlite3/prebuilds/linux-${process.arch}.node`,
    ]);
  });

  test('names the packager’s feed, and has this system’s serial ports', () => {
    expect(readFileSync(join(builtDir, 'resources', 'app-update.yml'), 'utf8')).toContain(
      'url: https://127.0.0.1/evertill',
    );
    const serial = files.filter((file) => /bindings-cpp.*\.node$/.test(file));
    expect([...new Set(serial.map((file) => file.split('/').at(-2)))]).toEqual([
      `linux-${process.arch}`,
    ]);
  });

  test('cannot be run as Node, debugged, or pointed at other code', async () => {
    expect(await getCurrentFuseWire(join(builtDir, 'evertill-desktop'))).toMatchObject({
      [FuseV1Options.RunAsNode]: FuseState.DISABLE,
      [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: FuseState.DISABLE,
      [FuseV1Options.EnableNodeCliInspectArguments]: FuseState.DISABLE,
      [FuseV1Options.GrantFileProtocolExtraPrivileges]: FuseState.DISABLE,
      [FuseV1Options.EnableEmbeddedAsarIntegrityValidation]: FuseState.ENABLE,
      [FuseV1Options.OnlyLoadAppFromAsar]: FuseState.ENABLE,
    });
  });

  test('opens its page, makes a sale, prints the receipt and backs itself up', async () => {
    const { pageStatus, run } = await startApp(tempDir(), { cwd: appDir, env: USER_ENV });
    expect(pageStatus).toBe(200);
    await expectSaleAndReceipt(run);
    await expectBackup(run);
  });
});
