import { statSync } from 'node:fs';
import { hostname } from 'node:os';

export interface Home {
  inode: string;
  /** "0" where the file system does not keep it. */
  createdAt: string;
  computer: string;
}

export function homeOf(dataDir: string): Home {
  const { ino, birthtimeMs } = statSync(dataDir, { bigint: true });
  return { inode: String(ino), createdAt: String(birthtimeMs), computer: hostname() };
}

/**
 * One difference proves nothing: a computer can be renamed, and some file systems number their
 * folders anew each time that they are mounted.
 */
export function isElsewhere(before: Home, now: Home): boolean {
  if (before.createdAt === '0' && now.createdAt === '0') return before.inode !== now.inode;
  const signs = ['inode', 'createdAt', 'computer'] as const;
  return signs.filter((sign) => before[sign] !== now[sign]).length >= 2;
}
