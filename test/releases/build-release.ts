// Builds an earlier release from git history, so that tests can run its real programs.
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach } from 'vitest';
import { commandLineOf, ROOT, runProcess, stdoutOf } from '../support/processes.ts';

export const RELEASE_1 = 'c12dd401b3b441dafc3390ed9e638b90ae921622';

const git = (...args) => runProcess('git', args, { cwd: ROOT });

/** Says why a commit cannot be exported here, or returns null if it can. */
function whyMissing(commit) {
  if (git('--version').status !== 0) return 'git is not installed';
  if (git('cat-file', '-e', `${commit}^{commit}`).status === 0) return null;
  const { status, stdout } = git('rev-parse', '--is-shallow-repository');
  if (status !== 0) return 'this folder is not a git checkout';
  if (stdout.trim() === 'true') return 'this clone is shallow; run "git fetch --unshallow"';
  return `this repository's history has no commit ${commit}`;
}

function build(commit, dir) {
  mkdirSync(dir);
  stdoutOf(git('archive', '--output', join(dir, 'source.tar'), commit));
  stdoutOf(runProcess('tar', ['-xf', 'source.tar'], { cwd: dir }));
  // Borrowing today's packages takes no time and no network, where an install takes a minute.
  symlinkSync(join(ROOT, 'node_modules'), join(dir, 'node_modules'), 'junction');
  const builder = join(ROOT, 'node_modules', 'electron-vite', 'bin', 'electron-vite.js');
  // Vitest sets NODE_ENV to "test", which would make a different build from the released one.
  const env = { ...process.env, NODE_ENV: 'production' };
  stdoutOf(runProcess(process.execPath, [builder, 'build'], { cwd: dir, env }));
}

/**
 * Builds a commit before the calling file's tests, and returns its folder and its command line.
 * Where history lacks the commit, each of those tests is skipped with the reason.
 */
export function builtRelease(commit) {
  const reason = whyMissing(commit);
  if (reason) {
    beforeEach(({ skip }) => skip(`Skipped, because ${reason}`));
    return null;
  }
  const parent = realpathSync(mkdtempSync(join(tmpdir(), 'evertill-release-')));
  const dir = join(parent, 'checkout');
  beforeAll(() => build(commit, dir), 300_000);
  afterAll(() => rmSync(parent, { recursive: true, force: true }));
  return { dir, ...commandLineOf(join(dir, 'bin', 'evertill.js')) };
}
