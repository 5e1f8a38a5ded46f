import { join } from 'node:path';
import { SERVER_MIGRATIONS } from '../migrations/index.ts';
import type { Timeouts } from '../src-store/database/postgres-timeouts.ts';
import { openPostgres } from '../src-store/database/postgres.ts';
import { PLAIN_STORAGE } from '../src-store/database/secret-storage.ts';
import { SERVER_FILE } from '../src-store/database/sqlite-file.ts';
import { openSqlite } from '../src-store/database/sqlite.ts';
import { newId } from '../src-store/ledger/new-id.ts';
import type { ServerContext } from './server-context.ts';

/**
 * Pages are large because order rows would leave a third of each small page empty. The size takes
 * effect only in a new database file.
 */
const PAGE_BYTES = 32_768;

export type ServerStorage = { dataDir: string } | { databaseUrl: string; timeouts?: Timeouts };

export function serverFile(dataDir: string): string {
  return join(dataDir, SERVER_FILE);
}

export async function openServerContext(storage: ServerStorage): Promise<ServerContext> {
  const db =
    'databaseUrl' in storage
      ? await openPostgres(storage.databaseUrl, SERVER_MIGRATIONS, storage.timeouts)
      : await openSqlite(serverFile(storage.dataDir), SERVER_MIGRATIONS, {
          pageBytes: PAGE_BYTES,
        });
  return { db, nowMs: Date.now, newId, secrets: PLAIN_STORAGE };
}
