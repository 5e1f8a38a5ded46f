import { type Command, InvalidArgumentError } from 'commander';
import { createStore, type StoreStatus, storeStatus } from '../src-server/stores/stores.ts';
import { createPairingCode } from '../src-server/tills/pairing.ts';
import { nameSchema } from '../src-shared/contracts/values.ts';
import { formatMoney } from '../src-shared/money/amount-text.ts';
import type { TillSummary } from '../src-shared/sync/protocol.ts';
import { parseCurrency } from './process.ts';
import { withServing } from './serve.ts';
import { addKeyCommands } from './server-keys.ts';
import {
  print,
  storeCommand,
  type StoreFlags,
  usingStorage,
  usingStore,
  withStorageOptions,
} from './server-storage.ts';
import { addTillCommands } from './server-tills.ts';

export function addServerCommand(program: Command): void {
  // Subcommands share these two options, wherever on the line they stand.
  const server = withStorageOptions(program.command('server'))
    .configureHelp({ showGlobalOptions: true })
    .description('run the server, for tills and the API');
  withServing(server);
  addKeyCommands(server);

  server
    .command('init')
    .description('add a store, and print its id, an owner’s API key and a pairing code')
    .requiredOption('--name <name>', 'the store’s name', parseName)
    .requiredOption('--currency <code>', 'its ISO 4217 currency, such as USD', parseCurrency)
    .option('--json', 'print JSON')
    .action((_flags, command: Command) => init(command.optsWithGlobals()));

  storeCommand(server, 'pair', 'print a one-time code for pairing a till')
    .option('--json', 'print JSON')
    .action((_flags, command: Command) => pair(command.optsWithGlobals()));
  storeCommand(server, 'status', 'show a store’s orders and tills')
    .option('--json', 'print JSON')
    .action((_flags, command: Command) => status(command.optsWithGlobals()));
  addTillCommands(server);
}

function parseName(text: string): string {
  if (nameSchema.safeParse(text).success) return text;
  throw new InvalidArgumentError('It must have 1 to 200 characters.');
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

function stateOf({ stolenAt, revokedAt, suspendedAt, lastPushAt }: TillSummary): string {
  if (stolenAt) return 'revoked as stolen';
  if (revokedAt) return 'revoked';
  return suspendedAt ? 'suspended' : `last push ${lastPushAt ?? 'never'}`;
}

function statusLines(store: StoreStatus): string[] {
  const total = formatMoney(store.totalMinor, { currency: store.currency, locale: 'en-US' });
  const tills = store.tills.map((till) => `Till ${till.prefix}:  ${till.name}, ${stateOf(till)}`);
  return [
    `Store:   ${store.name} (${store.storeId})`,
    `Orders:  ${store.orderCount.toLocaleString('en-US')}, for ${total}`,
    `Parked:  ${store.parkedCount}`,
    ...tills,
  ];
}
