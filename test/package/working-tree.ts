// Copies of the working tree, so that changes are checked before they are committed.
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/processes.ts';
import { outputOf } from './outside.ts';

/** Fills a folder with what a fresh clone would hold. */
export async function cloneInto(dir) {
  const listing = ['ls-files', '-z', '--cached', '--others', '--exclude-standard'];
  for (const file of (await outputOf('git', listing, { cwd: ROOT })).split('\0')) {
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(dir, file));
  }
}

export async function commitAll(computer, dir) {
  const settings = ['user.name=Test', 'user.email=test@example.com', 'commit.gpgsign=false'];
  const git = (...args) =>
    computer.run('git', [...settings.flatMap((setting) => ['-c', setting]), ...args], dir);
  await git('init');
  await git('add', '.');
  await git('commit', '--quiet', '--message', 'Working tree');
}
