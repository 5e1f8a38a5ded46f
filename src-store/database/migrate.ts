import type { Kysely } from 'kysely';
import type { Migration } from '../../migrations/migration.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import type { Database } from './tables.ts';

/**
 * Brings a database up to date in one transaction, or leaves it untouched. `lock` keeps two
 * processes from migrating at once. PostgreSQL needs it, because beginning a transaction there
 * locks nothing.
 */
export async function migrate(
  db: Database,
  migrations: readonly Migration[],
  lock?: (transaction: Database) => Promise<unknown>,
): Promise<void> {
  await db.transaction().execute(async (transaction) => {
    await lock?.(transaction);
    await transaction.schema
      .createTable('migrations')
      .ifNotExists()
      .addColumn('name', 'text', (column) => column.primaryKey())
      .execute();

    const rows = await transaction.selectFrom('migrations').select('name').execute();
    const applied = new Set(rows.map((row) => row.name));
    requireKnown([...applied], migrations);

    for (const migration of migrations) {
      if (applied.has(migration.name)) continue;
      await migration.up(transaction as unknown as Kysely<unknown>);
      await transaction.insertInto('migrations').values({ name: migration.name }).execute();
    }
  });
}

export function requireKnown(applied: readonly string[], migrations: readonly Migration[]): void {
  if (applied.some((name) => !migrations.some((migration) => migration.name === name)))
    throw new Refusal('newer_database');
}
