import { existsSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { storeFile } from '../../src-main/core/data-folder.ts';
import { takeBackup } from '../../src-store/database/take-backup.ts';
import { makeFolder } from '../../src-store/database/make-folder.ts';
import { openCafe, tempDir } from '../support/shop.ts';

const driveRoots = vi.hoisted(() => new Set());

// As on Windows, where even a recursive mkdir fails for the root of a drive.
vi.mock('node:fs', async (original) => {
  const fs = await original();
  const mkdirSync = (path, options) => {
    if (driveRoots.has(path)) throw Object.assign(new Error('not permitted'), { code: 'EPERM' });
    return fs.mkdirSync(path, options);
  };
  return { ...fs, mkdirSync };
});

test('the root of a drive can hold a till’s data, and its backups', async () => {
  const [dataDir, folder] = [tempDir(), tempDir()];
  driveRoots.add(dataDir).add(folder);
  await openCafe({}, { dataDir });
  const backup = takeBackup(storeFile(dataDir), { folder, reason: 'manual', nowMs: Date.now() });
  expect(existsSync(backup.file)).toBe(true);
});

test('missing folders are made, and a file in the way or a missing drive is still an error', () => {
  const dir = tempDir();
  makeFolder(join(dir, 'a', 'b'));
  expect(statSync(join(dir, 'a', 'b')).isDirectory()).toBe(true);
  writeFileSync(join(dir, 'file'), '');
  expect(() => makeFolder(join(dir, 'file'))).toThrow(/EEXIST/);
  driveRoots.add(join(dir, 'unplugged'));
  expect(() => makeFolder(join(dir, 'unplugged'))).toThrow('not permitted');
});
