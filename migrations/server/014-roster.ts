import { type Kysely, sql } from 'kysely';
import type { Migration } from '../migration.ts';

const PAGE_SIZE = 1000;

interface LoggedEdit {
  storeId: string;
  editedId: string;
  firstStamp: string;
  body: string;
}

export const roster: Migration = {
  name: 'server/014-roster',
  async up(db) {
    for (const column of ['contact', 'formerIds', 'headLink'])
      await db.schema.alterTable('tills').addColumn(column, 'text').execute();
    await db.schema.alterTable('tills').addColumn('headSequence', 'integer').execute();
    await stampLoggedEdits(db);
  },
};

async function stampLoggedEdits(db: Kysely<unknown>): Promise<void> {
  const { rows: records } = await sql<Pick<LoggedEdit, 'storeId' | 'editedId'>>`
    select distinct "storeId", "editedId" from "operations" where "editedId" is not null`.execute(
    db,
  );

  for (const [storeId, ofStore] of Map.groupBy(records, (record) => record.storeId)) {
    for (let start = 0; start < ofStore.length; start += PAGE_SIZE) {
      const ids = ofStore.slice(start, start + PAGE_SIZE).map(({ editedId }) => editedId);
      const { rows } = await sql<LoggedEdit>`
        select "editedId", "firstStamp", "body" from "operations"
        where "storeId" = ${storeId} and "editedId" in (${sql.join(ids)})
        order by "firstStamp"`.execute(db);
      const values = [...Map.groupBy(rows, ({ editedId }) => editedId)].map(
        ([recordId, edits]) => sql`(${storeId}, ${recordId}, ${stampsOf(edits)})`,
      );
      await sql`insert into "editStamps" values ${sql.join(values)}`.execute(db);
    }
  }
}

function stampsOf(edits: readonly LoggedEdit[]): string {
  const entries = edits.flatMap(({ body, firstStamp }) =>
    changesIn(body).map(({ path, order }) => [path.join('.') + (order ? '#' : ''), firstStamp]),
  );
  return JSON.stringify(Object.fromEntries(entries));
}

function changesIn(body: string): Array<{ path: string[]; order?: string[] }> {
  try {
    return JSON.parse(body).payload.changes;
  } catch {
    // A damaged line of the log must not stop the upgrade.
    return [];
  }
}
