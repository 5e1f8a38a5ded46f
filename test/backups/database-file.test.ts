import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { TILL_MIGRATIONS } from '../../migrations/index.ts';
import { openSqlite, readingFile } from '../../src-store/database/sqlite.ts';
import { integrityFaults, isOpenElsewhere } from '../../src-store/database/sqlite-file.ts';
import { tempDir } from '../support/shop.ts';

async function writeLargeCommits(db, count) {
  for (let commit = 0; commit < count; commit += 1) {
    const rows = Array.from({ length: 200 }, () => ({ state: 'pending', body: 'x'.repeat(500) }));
    await db.transaction().execute((inside) => inside.insertInto('outbox').values(rows).execute());
  }
}

test('closing a database that was never used releases its file', async () => {
  const file = join(tempDir(), 'till.db');
  await (await openSqlite(file, TILL_MIGRATIONS)).destroy();
  await (await openSqlite(file, TILL_MIGRATIONS)).destroy();
  expect(isOpenElsewhere(file)).toBe(false);
});

test('a run of large commits is copied out of the log by another thread', async () => {
  const file = join(tempDir(), 'till.db');
  const db = await openSqlite(file, TILL_MIGRATIONS);
  // This is too little data for SQLite to checkpoint by itself, so only the thread can copy it.
  await writeLargeCommits(db, 8);
  await vi.waitUntil(() => statSync(file).size > 8 * 200 * 500, { timeout: 20_000 });
  await db.destroy();
  expect(isOpenElsewhere(file)).toBe(false);
});

test('closing waits for the checkpoint thread, and leaves every row in one whole file', async () => {
  const file = join(tempDir(), 'till.db');
  const db = await openSqlite(file, TILL_MIGRATIONS);
  await writeLargeCommits(db, 60);
  await db.destroy();

  expect(existsSync(`${file}-wal`)).toBe(false);
  expect(integrityFaults(file)).toEqual([]);
  const rows = await readingFile(file, (copy) =>
    copy.selectFrom('outbox').select('sequence').execute(),
  );
  expect(rows).toHaveLength(12_000);
});
