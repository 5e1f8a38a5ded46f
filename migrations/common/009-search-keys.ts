import { type Kysely, sql } from 'kysely';
import { codeKey } from '../../src-shared/catalog/barcodes.ts';
import { searchTextOf } from '../../src-shared/catalog/search-form.ts';
import type { Migration } from '../migration.ts';

const CODE_PREFIX = 'code ';

/**
 * Makes stored rows findable by every spelling of a barcode or an Arabic name. It works from the old
 * keys and not from the documents, since the new form of an old key is the new key.
 */
export const searchKeys: Migration = {
  name: 'common/009-search-keys',
  async up(db) {
    await addCodeKeys(db);
    for (const table of ['items', 'customers', 'orders']) await refoldSearchText(db, table);
  },
};

async function addCodeKeys(db: Kysely<unknown>): Promise<void> {
  const { rows } = await sql<{ storeId: string; key: string; entityId: string }>`
    select "storeId", "key", "entityId" from "lookups"
    where "key" like ${`${CODE_PREFIX}%`}`.execute(db);
  for (const { storeId, key, entityId } of rows) {
    const code = JSON.parse(key.slice(CODE_PREFIX.length)) as string;
    const newKey = CODE_PREFIX + JSON.stringify(codeKey(code));
    if (newKey === key) continue;
    await sql`insert into "lookups" values (${storeId}, ${newKey}, ${entityId})
      on conflict do nothing`.execute(db);
  }
}

async function refoldSearchText(db: Kysely<unknown>, table: string): Promise<void> {
  // Only text with more bytes than characters, and so not plain ASCII, can have changed.
  const { rows } = await sql<{ storeId: string; id: string; searchText: string }>`
    select "storeId", "id", "searchText" from ${sql.table(table)}
    where length("searchText") < octet_length("searchText")`.execute(db);
  for (const { storeId, id, searchText } of rows) {
    const refolded = searchTextOf([searchText]);
    if (refolded === searchText) continue;
    await sql`update ${sql.table(table)} set "searchText" = ${refolded}
      where "storeId" = ${storeId} and "id" = ${id}`.execute(db);
  }
}
