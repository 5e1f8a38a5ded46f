import { hash } from 'node:crypto';
import { type Kysely, sql } from 'kysely';
import { RECORD_TABLES } from '../common/017-seals.ts';
import type { Migration } from '../migration.ts';

const PAGE_SIZE = 500;
const SEAL_LENGTH = 16;

export const evidence: Migration = {
  name: 'till/017-evidence',
  async up(db) {
    // A Z report finds its closing by this index, which holds nothing else.
    await sql`create index "outboxClosings" on "outbox" ("body" ->> 'entityId')
      where instr("body", '"type":"shift.close"') > 0 and json_valid("body")`.execute(db);
    for (const table of RECORD_TABLES) await sealRecords(db, table);
  },
};

/** A paired till lacks other tills' edits, so only a seal can show that a record is unchanged. */
async function sealRecords(db: Kysely<unknown>, table: string): Promise<void> {
  for (let after: number | undefined = 0; after !== undefined;) {
    const { rows }: { rows: Array<{ rowid: number; data: string }> } = await sql<{
      rowid: number;
      data: string;
    }>`
      select rowid, "data" from ${sql.table(table)}
      where rowid > ${after} order by rowid limit ${PAGE_SIZE}`.execute(db);
    for (const { rowid, data } of rows) {
      const seal = hash('sha256', data, 'base64url').slice(0, SEAL_LENGTH);
      await sql`update ${sql.table(table)} set "seal" = ${seal} where rowid = ${rowid}`.execute(db);
    }
    after = rows[PAGE_SIZE - 1]?.rowid;
  }
}
