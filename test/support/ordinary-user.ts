// Lets root hand work to "nobody", an ordinary user that every system already has.
import { lchownSync, readdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runProcess, stdoutOf } from './processes.ts';

export interface Account {
  uid: number;
  gid: number;
}

export const IS_ROOT = process.getuid?.() === 0;

export function nobody(): Account {
  const id = (flag: string): number => Number(stdoutOf(runProcess('id', [flag, 'nobody'])));
  return { uid: id('-u'), gid: id('-g') };
}

/** A temporary folder that the account can enter. */
export function tempDirFor(account: Account): string {
  const candidates = [tmpdir(), '/tmp', '/var/tmp'];
  const canEnter = (dir: string): boolean =>
    runProcess('/bin/sh', ['-c', 'cd "$0"', dir], { ...account, cwd: '/' }).status === 0;
  const found = candidates.find(canEnter);
  if (!found) throw new Error(`The user "nobody" can enter none of ${candidates.join(', ')}`);
  return found;
}

export function giveTo({ uid, gid }: Account, dir: string): void {
  for (const entry of readdirSync(dir, { recursive: true, encoding: 'utf8' })) {
    lchownSync(join(dir, entry), uid, gid);
  }
  lchownSync(dir, uid, gid);
}
