// Follows the README in a fresh clone. Run as root, it also shows that the tests' PostgreSQL starts
// where its own user can enter neither the clone nor the temporary folder.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { findPostgres } from '../support/find-postgres.ts';
import { commandsOf, ROOT, startListening, startProcess } from '../support/processes.ts';
import { bareComputer, NODE_VERSION } from './bare-computer.ts';
import { expectOptionalLibraries, expectSaleAndReceipt } from './trading.ts';
import { cloneInto } from './working-tree.ts';

const SLOW = { timeout: 600_000 };
const lockfileIn = (dir) => readFileSync(join(dir, 'package-lock.json'), 'utf8');

describe(`a fresh clone, with npm 10 on Node ${NODE_VERSION}`, () => {
  const computer = bareComputer({ npmMajor: 10 });
  let cwd;
  let till;

  beforeAll(async () => {
    await computer.setUp();
    cwd = computer.folder('my clone');
    await cloneInto(cwd);
    const args = ['start', '--', '--data', computer.folder('my data')];
    till = await startListening(args, { ...computer.options, node: 'npm', cwd, detached: true });
  });
  // The till is several processes below npm, and a shell between them may pass no signal on.
  afterAll(() => till && process.kill(-till.pid, 'SIGKILL'));

  test('npm start serves a till that sells and prints', async () => {
    await expectSaleAndReceipt(commandsOf(till.url));
  });

  test('its optional native libraries load', () => expectOptionalLibraries(computer, cwd));

  async function runTests(variables) {
    const files = ['test/server/protocol.test.ts', 'test/import/samples.test.ts'];
    const env = { ...computer.options.env, EVERTILL_REQUIRE_POSTGRES: '', ...variables };
    const vitest = startProcess('npx', ['--no', 'vitest', 'run', ...files], { env, cwd });
    const { status } = await vitest.finished;
    return { status, report: stripVTControlCharacters(vitest.output()) };
  }

  const hasPostgres = findPostgres() || process.env.EVERTILL_REQUIRE_POSTGRES;
  test.runIf(hasPostgres)('its tests start PostgreSQL, and need no samples', SLOW, async () => {
    const { status, report } = await runTests({
      EVERTILL_POSTGRES: findPostgres() ?? 'none',
      EVERTILL_REQUIRE_POSTGRES: '1',
    });
    expect(report).toMatch(/Test Files +1 passed \| 1 skipped/);
    expect(status).toBe(0);
  });

  test('with no PostgreSQL its tests pass, and say how to get it', SLOW, async () => {
    const { status, report } = await runTests({ EVERTILL_POSTGRES: 'none' });
    expect(report).toMatch(
      /Test Files +1 passed \| 1 skipped[^]*PostgreSQL was SKIPPED[^]*apt-get/,
    );
    expect(status).toBe(0);
  });

  test('with no PostgreSQL its tests fail where it is required', SLOW, async () => {
    expect(await runTests({ EVERTILL_POSTGRES: 'none', EVERTILL_REQUIRE_POSTGRES: '1' })).toEqual({
      status: 1,
      report: expect.stringContaining('This run needs PostgreSQL'),
    });
  });

  test('npm install leaves a lockfile that still needs no Python', SLOW, async () => {
    await computer.run('npm', ['install'], cwd);
    const { packages } = JSON.parse(lockfileIn(cwd));
    expect(packages['node_modules/better-sqlite3'].gypfile).toBe(false);
  });
});

describe.each([10, 11])('an install that fails, with npm %i', (npmMajor) => {
  const computer = bareComputer({ npmMajor });
  beforeAll(computer.setUp);

  test('npm start prints the cause', async () => {
    const cwd = computer.folder('my clone');
    await cloneInto(cwd);
    const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
    manifest.dependencies.absent = 'file:absent-library.tgz';
    writeFileSync(join(cwd, 'package.json'), JSON.stringify(manifest));

    await expect(computer.run('npm', ['start'], cwd)).rejects.toThrow(
      /ENOENT.*absent-library\.tgz[^]*error: "npm install" failed/,
    );
  });
});
