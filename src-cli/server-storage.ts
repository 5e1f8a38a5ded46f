import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { defaultDataDir } from '../src-main/core/data-folder.ts';
import { openServerContext, serverFile } from '../src-server/open-database.ts';
import type { ServerContext } from '../src-server/server-context.ts';
import { listStoreIds } from '../src-server/stores/stores.ts';
import { messageOf, systemCodeOf } from '../src-shared/contracts/refusal.ts';
import type { StoreScope } from '../src-store/database/tables.ts';
import { notEmpty } from './process.ts';

export interface StorageFlags {
  data?: string;
  database?: string;
}

export interface StoreFlags extends StorageFlags {
  store?: string;
  json?: boolean;
}

export function storeCommand(parent: Command, name: string, description: string): Command {
  return parent
    .command(name)
    .description(description)
    .option('--store <id>', 'which store, if the server has several');
}

export function print(flags: StoreFlags, value: object, lines: readonly string[]): void {
  // Names come from tills, and a terminal obeys control characters.
  const text = lines.map((line) => line.replace(/\p{Cc}/gu, ' ')).join('\n');
  console.log(flags.json ? JSON.stringify(value) : text);
}

export function withStorageOptions(command: Command): Command {
  const data = new Option(
    '--data <dir>',
    `the folder for a SQLite database (default: "${defaultDataDir('server')}")`,
  );
  const database = new Option('--database <url>', 'a PostgreSQL URL, in place of --data');
  return command
    .addOption(data.argParser(notEmpty).env('EVERTILL_DATA').conflicts('database'))
    .addOption(database.argParser(notEmpty).env('EVERTILL_DATABASE'));
}

export function dataDirOf(flags: StorageFlags): string {
  return resolve(flags.data ?? defaultDataDir('server'));
}

export async function openStorage(flags: StorageFlags): Promise<ServerContext> {
  if (flags.database === undefined) return openServerContext({ dataDir: dataDirOf(flags) });
  if (!/^postgres(ql)?:\/\//.test(flags.database)) {
    throw new Error('--database must be a URL such as postgres://user:password@host/name');
  }
  return openServerContext({ databaseUrl: flags.database }).catch((error: unknown) => {
    throw new Error(`cannot open the database: ${messageOf(error) || systemCodeOf(error)}`);
  });
}

export async function usingStorage<Result>(
  flags: StorageFlags,
  work: (context: ServerContext) => Promise<Result>,
): Promise<Result> {
  const context = await openStorage(flags);
  try {
    return await work(context);
  } finally {
    await context.db.destroy();
  }
}

/** For commands about a store that exists. A mistyped folder is not created. */
export function usingStore<Result>(
  flags: StorageFlags & { store?: string },
  work: (scope: StoreScope, context: ServerContext) => Promise<Result>,
): Promise<Result> {
  if (flags.database === undefined && !existsSync(serverFile(dataDirOf(flags)))) {
    throw new Error(`there is no server data in ${dataDirOf(flags)}; run "evertill server init"`);
  }
  return usingStorage(flags, async (context) => {
    const storeId = chooseStore(await listStoreIds(context), flags.store);
    return work({ db: context.db, storeId }, context);
  });
}

function chooseStore(storeIds: readonly string[], wanted: string | undefined): string {
  const [first] = storeIds;
  if (first === undefined) throw new Error('there is no store yet; run "evertill server init"');
  if (wanted === undefined && storeIds.length === 1) return first;
  if (wanted !== undefined && storeIds.includes(wanted)) return wanted;
  throw new Error(`--store must be one of ${storeIds.join(', ')}`);
}
