import { createWriteStream, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { createSecureContext } from 'node:tls';
import { type Command, Option } from 'commander';
import { DEFAULT_RATE_LIMIT } from '../src-server/defaults.ts';
import type { ServerOptions } from '../src-server/server.ts';
import { messageOf } from '../src-shared/contracts/refusal.ts';
import { DEFAULT_SERVER_PORT } from '../src-shared/sync/protocol.ts';
import { ownBackupFolder } from '../src-store/database/backup-files.ts';
import { serverFile } from '../src-server/open-database.ts';
import { type BackupKey, newBackupKey, saveBackupKey } from '../src-store/database/backup-key.ts';
import { keepServerBackedUp } from './backups.ts';
import { type PassphraseFlags, passphraseOf, passphraseOption } from './passphrase.ts';
import { listenError, notEmpty, onShutdown, parsePort, wholeNumberUpTo } from './process.ts';
import { dataDirOf, openStorage, type StorageFlags } from './server-storage.ts';

const LOG_LEVELS = ['debug', 'info', 'error', 'silent'];
const MAX_UNWRITTEN_LOG_BYTES = 1024 * 1024;

interface ServeFlags extends StorageFlags, PassphraseFlags, Omit<ServerOptions, 'tls' | 'log'> {
  tlsCert?: string;
  tlsKey?: string;
  logLevel: string;
  backupDir?: string;
  webhookTargets: 'public' | 'any';
}

/** Each flag can also be set by a variable: `--rate-limit` by `EVERTILL_RATE_LIMIT`. */
function setting(flags: string, description: string): Option {
  const option = new Option(flags, description);
  return option.env(`EVERTILL_${option.name().replaceAll('-', '_').toUpperCase()}`);
}

export function withServing(command: Command): Command {
  const options = [
    setting('--host <h>', 'the address to listen on').argParser(notEmpty).default('127.0.0.1'),
    setting('--port <n>', 'the port to listen on')
      .argParser(parsePort)
      .default(DEFAULT_SERVER_PORT),
    setting('--rate-limit <n>', 'requests a minute for each key or till; 0 turns the limit off')
      .argParser(wholeNumberUpTo(1_000_000_000))
      .default(DEFAULT_RATE_LIMIT),
    setting('--tls-cert <file>', 'a PEM certificate chain, to serve HTTPS').argParser(notEmpty),
    setting('--tls-key <file>', 'its private key').argParser(notEmpty),
    setting(
      '--trust-proxy <addresses>',
      'proxies whose X-Forwarded- headers are believed',
    ).argParser(notEmpty),
    setting('--metrics-token <token>', 'lets /metrics be read from other computers').argParser(
      notEmpty,
    ),
    setting('--webhook-targets <which>', '"any" allows plain HTTP and private addresses')
      .choices(['public', 'any'])
      .default('public'),
    setting(
      '--backup-dir <dir>',
      'where a SQLite server backs itself up (default: "backups" in its data folder)',
    ).argParser(notEmpty),
    passphraseOption('that encrypts those backups'),
    setting('--log-level <level>', 'how much to log, as JSON on standard error')
      .choices(LOG_LEVELS)
      .default('info'),
  ];
  for (const option of options) command.addOption(option);
  return command.action(serve);
}

function tlsOf({ tlsCert, tlsKey }: ServeFlags): ServerOptions['tls'] {
  if (!tlsCert && !tlsKey) return undefined;
  if (!tlsCert || !tlsKey) throw new Error('--tls-cert and --tls-key go together');
  try {
    const tls = { cert: readFileSync(tlsCert), key: readFileSync(tlsKey) };
    createSecureContext(tls);
    return tls;
  } catch (error) {
    throw new Error(`cannot use the TLS certificate and key: ${messageOf(error)}`, {
      cause: error,
    });
  }
}

function backupKeyOf(flags: ServeFlags): BackupKey | null {
  const passphrase = passphraseOf(flags);
  if (passphrase === undefined) return null;
  if (flags.database !== undefined)
    throw new Error(
      'a passphrase is for the backups of a SQLite server; PostgreSQL is not backed up',
    );
  return newBackupKey(passphrase);
}

/** Standard error blocks when nobody reads it. Lines are dropped then, so that sales are not held up. */
function logStream(): { write(line: string): void } {
  const stream = createWriteStream('', { fd: 2, autoClose: false }).on('error', () => undefined);
  return {
    write: (line) => void (stream.writableLength < MAX_UNWRITTEN_LOG_BYTES && stream.write(line)),
  };
}

async function serve(flags: ServeFlags): Promise<void> {
  const options = {
    ...flags,
    tls: tlsOf(flags),
    log: { level: flags.logLevel, stream: logStream() },
  };
  const dataDir = dataDirOf(flags);
  const key = backupKeyOf(flags);
  // The saved key also encrypts the backup before an upgrade, and those that are made by hand.
  if (key) saveBackupKey(serverFile(dataDir), key);
  const { startServer } = await import('../src-server/server.ts');
  const context = {
    ...(await openStorage(flags)),
    allowsPrivateWebhooks: flags.webhookTargets === 'any',
  };
  const server = await startServer(context, options).catch((error: unknown) => {
    throw listenError(error, flags);
  });
  // The key is removed only once the server listens, so a second start by mistake leaves it alone.
  if (!key && flags.database === undefined) saveBackupKey(serverFile(dataDir), null);
  const folder = resolve(flags.backupDir ?? ownBackupFolder(dataDir));
  const logFailure = (error: unknown): void =>
    options.log.stream.write(
      `${JSON.stringify({ level: 50, time: Date.now(), msg: `backup failed: ${messageOf(error)}` })}\n`,
    );
  const stopBackingUp =
    flags.database === undefined ? keepServerBackedUp(dataDir, { folder, key }, logFailure) : null;
  onShutdown(async () => {
    stopBackingUp?.();
    await server.close();
    await context.db.destroy();
  });
  console.log(`Evertill server is listening on ${server.url}`);
}
