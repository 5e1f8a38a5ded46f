import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Command } from 'commander';
import { Background, inBackground } from '../src-main/background/background.ts';
import {
  backupFolderOf,
  backupsOf,
  readNotes,
  tillBackupsOf,
} from '../src-main/backups/folder-notes.ts';
import { BackupSchedule, lookRegularly } from '../src-main/backups/schedule.ts';
import {
  claimDataFolder,
  defaultDataDir,
  hostedServerDir,
  storeFile,
} from '../src-main/core/data-folder.ts';
import { serverFile } from '../src-server/open-database.ts';
import type { Backup } from '../src-shared/backups/backups.ts';
import { Refusal } from '../src-shared/contracts/refusal.ts';
import { MEGABYTE } from '../src-shared/import/import.ts';
import { listBackups, ownBackupFolder } from '../src-store/database/backup-files.ts';
import { type BackupKey, newBackupKey } from '../src-store/database/backup-key.ts';
import { encryptedPartOf, isEncryptedBackup } from '../src-store/database/encrypted-backup.ts';
import { inspecting, ownerOf } from '../src-store/database/sqlite-file.ts';
import { backupRefusalOf } from '../src-store/database/storage-refusal.ts';
import { type PassphraseFlags, passphraseOf, passphraseOption } from './passphrase.ts';
import { notEmpty } from './process.ts';
import { print } from './server-storage.ts';
import type * as backupJobs from '../src-main/backups/jobs.ts';

interface Flags extends PassphraseFlags {
  data: string;
  json?: boolean;
  to?: string;
  list?: boolean;
  head?: string;
  rollBackCatalog?: boolean;
}

function dataCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .option(
      '--data <dir>',
      'a till’s or a SQLite server’s data folder',
      (text) => resolve(notEmpty(text)),
      defaultDataDir('till'),
    )
    .option('--json', 'print JSON');
}

export function addBackupCommands(program: Command): void {
  dataCommand(
    program,
    'backup',
    'make a verified backup, even while the till or the server is running',
  )
    .option('--to <dir>', 'where to put it, in place of the usual backup folder', notEmpty)
    .option('--list', 'list the backups instead')
    .addOption(passphraseOption('to encrypt it with, in place of any that is set'))
    .action((flags: Flags) => (flags.list ? list(flags) : backUp(flags)));
  dataCommand(
    program,
    'restore',
    'put a backup in place; what it replaces is set aside, not deleted',
  )
    .argument(
      '[backup]',
      'a backup file, or a folder of them (default: the latest in the usual folder)',
    )
    .addOption(passphraseOption('of an encrypted backup'))
    .option(
      '--roll-back-catalog',
      'on a till with no server, also undo later changes to the catalog, settings and stock',
    )
    .action(restore);
  dataCommand(program, 'check', 'verify the database file, and that the books follow from its log')
    .option(
      '--head <code>',
      'also verify the check code of a Z report, such as 412:7K2M-Q9XD-40BC-HT5W',
    )
    .action(checkFolder);
}

/** A server's, or a till's with that of the server that it runs. */
function databasesIn(dataDir: string): string[] {
  const files = [
    storeFile(dataDir),
    serverFile(hostedServerDir(dataDir)),
    serverFile(dataDir),
  ].filter(existsSync);
  if (files.length === 0) throw new Error(`there is no Evertill data in ${dataDir}`);
  return files;
}

function lineOf({ file, bytes }: Backup): string {
  return `${file} (${(bytes / MEGABYTE).toFixed(1)} MB)`;
}

function list(flags: Flags): void {
  const backups = flags.to ? listBackups(resolve(flags.to)) : backupsOf(flags.data);
  print(flags, { backups }, backups.length > 0 ? backups.map(lineOf) : ['There are no backups.']);
}

async function backUp(flags: Flags): Promise<void> {
  const files = databasesIn(flags.data);
  const folder = flags.to ? resolve(flags.to) : backupFolderOf(flags.data);
  if (!flags.to && folder !== ownBackupFolder(flags.data) && !existsSync(folder))
    throw new Refusal('backup_folder_gone', { folder });
  const passphrase = passphraseOf(flags);
  const key = passphrase === undefined ? undefined : newBackupKey(passphrase);
  const jobs = await import('../src-main/backups/jobs.ts');
  try {
    const backups = jobs.backUp({ files, folder, reason: 'manual', nowMs: Date.now(), key });
    print(
      flags,
      { file: backups[0]?.file, backups },
      backups.map((backup) => `Backed up to ${lineOf(backup)}`),
    );
  } catch (error) {
    throw backupRefusalOf(error, folder) ?? error;
  }
}

function chosenBackup(named: string | undefined, dataDir: string): string {
  const path = named === undefined ? undefined : resolve(named);
  if (path && !statSync(path, { throwIfNoEntry: false })?.isDirectory()) return path;
  const found = path ? listBackups(path) : backupsOf(dataDir);
  const isServer = existsSync(serverFile(dataDir)) || found.every(({ part }) => part === 'server');
  const own = isServer
    ? found.filter(({ part }) => part === 'server')
    : tillBackupsOf(dataDir, found);
  const isOwnerKnown = !isServer && readNotes(dataDir).store !== undefined;
  const folder = path ?? backupFolderOf(dataDir);
  if (!own[0]) throw new Error(`there is no backup of it in ${folder}; name a backup file`);
  if (!isOwnerKnown && new Set(own.map(({ tag }) => tag)).size > 1)
    throw new Error(`${folder} has backups of several databases; name a backup file`);
  return own[0].file;
}

async function restore(named: string | undefined, flags: Flags): Promise<void> {
  const dataDir = flags.data;
  const backup = chosenBackup(named, dataDir);
  const passphrase = passphraseOf(flags);
  if (passphrase === undefined && isEncryptedBackup(backup))
    throw new Error(
      `${backup} is encrypted; give its passphrase with --passphrase-file or EVERTILL_PASSPHRASE`,
    );
  const jobs = await import('../src-main/backups/jobs.ts');
  // This comes first, so that a wrong passphrase does not even make the data folder.
  jobs.requireDecryptable({ backup, passphrase });
  const holdsTill = existsSync(storeFile(dataDir));
  const isServer =
    existsSync(serverFile(dataDir)) === holdsTill ? partOf(backup) === 'server' : !holdsTill;
  const release = isServer ? null : claimDataFolder(dataDir);
  try {
    const restorePart = isServer ? jobs.restoreServer : jobs.restoreTill;
    const order = { dataDir, backup, passphrase, rollsBackCatalog: flags.rollBackCatalog };
    const restored = await restorePart(order);
    print(flags, { file: backup, ...restored }, [
      `Restored ${backup}`,
      ...(restored.warning ? [`warning: ${restored.warning}`] : []),
      ...(restored.asideFolder ? [`What it replaced is in ${restored.asideFolder}`] : []),
      isServer
        ? 'Start the server. Its tills send what it lacks when they next sync.'
        : `Later orders kept from the replaced database: ${restored.carriedCount}`,
    ]);
  } finally {
    release?.();
  }
}

function partOf(backup: string): Backup['part'] | undefined {
  try {
    return isEncryptedBackup(backup) ? encryptedPartOf(backup) : inspecting(backup, ownerOf)?.part;
  } catch {
    // The restore says what is wrong with it.
    return undefined;
  }
}

async function checkFolder(flags: Flags): Promise<void> {
  const jobs = await import('../src-main/backups/jobs.ts');
  const files = databasesIn(flags.data);
  const reports = await jobs.check({ files, head: flags.head });
  const databases = reports.map((report, index) => ({ file: files[index], ...report }));
  const problems = databases.flatMap((report) => report.problems);
  const lines = databases.flatMap((report) => [
    `${report.file}: ${report.problems.length === 0 ? `sound, and its books add up (orders: ${report.orderCount})` : 'not sound'}`,
    ...report.problems.map((problem) => `  problem: ${problem}`),
    ...report.remarks.map((remark) => `  note: ${remark}`),
    ...(report.head ? [`  check code: ${report.head}`] : []),
  ]);
  print(flags, { ok: problems.length === 0, problems, databases }, lines);
  if (problems[0]) throw new Error(problems[0]);
}

/** For a server on SQLite. Returns what stops it. */
export function keepServerBackedUp(
  dataDir: string,
  { folder, key }: { folder: string; key: BackupKey | null },
  report: (error: unknown) => void,
): () => void {
  const schedule = new BackupSchedule();
  return lookRegularly(async () => {
    const file = serverFile(dataDir);
    try {
      const tag = inspecting(file, ownerOf)?.tag;
      const made = listBackups(folder).filter(
        (backup) => backup.part === 'server' && backup.tag === tag,
      );
      if (!schedule.isDue(made, Date.now())) return;
      await inBackground('backups', (background: Background<typeof backupJobs>) =>
        background.run('backUp', {
          files: [file],
          folder,
          reason: 'automatic',
          nowMs: Date.now(),
          key,
        }),
      );
    } catch (error) {
      report(backupRefusalOf(error, folder) ?? error);
    }
  });
}
