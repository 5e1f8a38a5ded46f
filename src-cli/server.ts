import { type Command, InvalidArgumentError } from 'commander';
import { DEFAULT_RATE_LIMIT, DEFAULT_SERVER_PORT } from '../src-server/defaults.ts';
import { nowOf } from '../src-server/server-context.ts';
import type { ServerOptions } from '../src-server/server.ts';
import { createStore, type StoreStatus, storeStatus } from '../src-server/stores/stores.ts';
import { createPairingCode } from '../src-server/tills/pairing.ts';
import { listTills, revokeTill } from '../src-server/tills/tills.ts';
import { currencySchema, nameSchema } from '../src-shared/contracts/values.ts';
import { formatMoney } from '../src-shared/money/amount-text.ts';
import { listenError, notEmpty, onShutdown, parsePort, wholeNumberUpTo } from './process.ts';
import {
  openStorage,
  type StorageFlags,
  usingStorage,
  usingStore,
  withStorageOptions,
} from './server-storage.ts';

interface StoreFlags extends StorageFlags {
  store?: string;
  json?: boolean;
}

export function addServerCommand(program: Command): void {
  // Subcommands share these two options, wherever on the line they stand.
  const server = withStorageOptions(program.command('server'))
    .configureHelp({ showGlobalOptions: true })
    .description('run the sync server')
    .option('--host <h>', 'the address to listen on', notEmpty, '127.0.0.1')
    .option('--port <n>', 'the port to listen on', parsePort, DEFAULT_SERVER_PORT)
    .option(
      '--rate-limit <n>',
      'requests a minute for each key or till; 0 turns the limit off',
      wholeNumberUpTo(1_000_000_000),
      DEFAULT_RATE_LIMIT,
    )
    .action(serve);

  server
    .command('init')
    .description('add a store, and print its id, an owner’s API key and a pairing code')
    .requiredOption('--name <name>', 'the store’s name', parseName)
    .requiredOption('--currency <code>', 'its ISO 4217 currency, such as USD', parseCurrency)
    .option('--json', 'print JSON')
    .action((_flags, command: Command) => init(command.optsWithGlobals()));

  const storeCommand = (name: string, description: string): Command =>
    server
      .command(name)
      .description(description)
      .option('--store <id>', 'which store, if the server has several');
  storeCommand('pair', 'print a one-time code for pairing a till')
    .option('--json', 'print JSON')
    .action((_flags, command: Command) => pair(command.optsWithGlobals()));
  storeCommand('status', 'show a store’s orders and tills')
    .option('--json', 'print JSON')
    .action((_flags, command: Command) => status(command.optsWithGlobals()));
  storeCommand('revoke', 'stop a till from syncing')
    .argument('<till>', 'its receipt prefix or its id')
    .action((till: string, _flags, command: Command) => revoke(till, command.optsWithGlobals()));
}

function parseName(text: string): string {
  if (nameSchema.safeParse(text).success) return text;
  throw new InvalidArgumentError('It must have 1 to 200 characters.');
}

function parseCurrency(text: string): string {
  if (currencySchema.safeParse(text.toUpperCase()).success) return text.toUpperCase();
  throw new InvalidArgumentError('It must be a currency code such as USD.');
}

function print(flags: StoreFlags, value: object, lines: readonly string[]): void {
  // Names come from tills, and a terminal obeys control characters.
  const text = lines.map((line) => line.replace(/\p{Cc}/gu, ' ')).join('\n');
  console.log(flags.json ? JSON.stringify(value) : text);
}

async function serve(flags: StorageFlags & ServerOptions): Promise<void> {
  const { startServer } = await import('../src-server/server.ts');
  const context = await openStorage(flags);
  const server = await startServer(context, flags).catch((error: unknown) => {
    throw listenError(error, flags);
  });
  onShutdown(async () => {
    await server.close();
    await context.db.destroy();
  });
  console.log(`Evertill server is listening on ${server.url}`);
}

function init(flags: StoreFlags & { name: string; currency: string }): Promise<void> {
  return usingStorage(flags, async (context) => {
    const store = await createStore(context, { name: flags.name, currency: flags.currency });
    print(flags, store, [
      `Store id:      ${store.storeId}`,
      `API key:       ${store.apiKey} (shown only this once)`,
      `Pairing code:  ${store.pairingCode} (for one till, within 24 hours)`,
    ]);
  });
}

function pair(flags: StoreFlags): Promise<void> {
  return usingStore(flags, async (scope, context) => {
    const code = await createPairingCode(scope, context.nowMs());
    print(flags, code, [`Pairing code:  ${code.pairingCode} (for one till, within 24 hours)`]);
  });
}

function status(flags: StoreFlags): Promise<void> {
  return usingStore(flags, async (scope) => {
    const store = await storeStatus(scope);
    print(flags, store, statusLines(store));
  });
}

function statusLines(store: StoreStatus): string[] {
  const total = formatMoney(store.totalMinor, { currency: store.currency, locale: 'en-US' });
  const tills = store.tills.map((till) => {
    const state = till.revokedAt ? 'revoked' : `last push ${till.lastPushAt ?? 'never'}`;
    return `Till ${till.prefix}:  ${till.name}, ${state}`;
  });
  return [
    `Store:   ${store.name} (${store.storeId})`,
    `Orders:  ${store.orderCount.toLocaleString('en-US')}, for ${total}`,
    `Parked:  ${store.parkedCount}`,
    ...tills,
  ];
}

function revoke(wanted: string, flags: StoreFlags): Promise<void> {
  return usingStore(flags, async (scope, context) => {
    const tills = await listTills(scope);
    const till = tills.find(({ id, prefix }) => id === wanted || prefix === wanted.toUpperCase());
    if (!till) throw new Error(`the store has no till ${wanted}; see "evertill server status"`);
    await revokeTill(scope, till.id, nowOf(context));
    console.log(
      `Till ${till.prefix} is revoked. It keeps its unsent sales until it is paired again.`,
    );
  });
}
