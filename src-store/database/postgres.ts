import { Kysely, sql } from 'kysely';
import type { Migration } from '../../migrations/migration.ts';
import { migrate } from './migrate.ts';
import {
  MIGRATION_TIMEOUTS,
  settingsFor,
  TimedDialect,
  type Timeouts,
  WRITE_TIMEOUTS,
} from './postgres-timeouts.ts';
import type { Database, Tables } from './tables.ts';

const MIGRATION_LOCK = 0x45_76_65_72;
const CONNECT_TIMEOUT_MS = 10_000;
const KEEP_ALIVE_MS = 10_000;

export async function openPostgres(
  url: string,
  migrations: readonly Migration[],
  timeouts: Timeouts = WRITE_TIMEOUTS,
): Promise<Database> {
  // The driver is loaded on demand, because a till never needs it.
  const { Pool, TypeOverrides, types } = await import('pg');
  const numbers = new TypeOverrides();
  // These types only hold counts and sums of minor units, so they are safe to read as numbers.
  numbers.setTypeParser(types.builtins.INT8, Number);
  numbers.setTypeParser(types.builtins.NUMERIC, Number);

  const pool = new Pool({
    connectionString: url,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    // Without keep-alive, a query to a database that has vanished would wait for ever.
    keepAlive: true,
    keepAliveInitialDelayMillis: KEEP_ALIVE_MS,
    types: numbers,
  });
  // A dropped connection fails its query and is replaced. It also emits an error, which would end
  // the process if nothing listened.
  pool.on('error', () => undefined);
  pool.on('connect', (client) => client.on('error', () => undefined));

  const db = new Kysely<Tables>({ dialect: new TimedDialect({ pool }, timeouts) });
  try {
    await migrate(db, migrations, async (transaction) => {
      await sql.raw(settingsFor(MIGRATION_TIMEOUTS)).execute(transaction);
      await sql`select pg_advisory_xact_lock(${MIGRATION_LOCK})`.execute(transaction);
    });
    return db;
  } catch (error) {
    await db.destroy();
    throw error;
  }
}
