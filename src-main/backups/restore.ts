import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { SERVER_MIGRATIONS, TILL_MIGRATIONS } from '../../migrations/index.ts';
import type { TillRestore } from '../../src-shared/backups/backups.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { backupAt, companionOf, listBackups } from '../../src-store/database/backup-files.ts';
import { backupKeyFile, saveBackupKey } from '../../src-store/database/backup-key.ts';
import { claimSerial } from '../../src-store/database/backup-serial.ts';
import { type BackupToOpen, usingPlainBackup } from '../../src-store/backups/plain-backup.ts';
import {
  moveDatabase,
  newAsideFolder,
  replaceDatabase,
  requireRestorable,
} from '../../src-store/backups/replace-database.ts';
import {
  inspecting,
  integrityFaults,
  isOpenElsewhere,
  ownerOf,
  SERVER_FILE,
} from '../../src-store/database/sqlite-file.ts';
import { hostedServerDir, storeFile } from '../core/data-folder.ts';
import { type Environment, REAL_ENVIRONMENT } from '../core/environment.ts';
import { TillDatabase } from '../core/till-database.ts';
import { carryOver, type RestoreWay } from './carry-over.ts';
import { changeNotes, readNotes } from './folder-notes.ts';
import { Salvage } from './salvage.ts';

export interface Restored {
  /** How many orders were made after the backup and have been kept. */
  carriedCount: number;
  /** Where the replaced database now is. */
  asideFolder: string | null;
  warning?: string;
}

function asideOnce(dataDir: string): { folder: string | null; make(): string } {
  const aside = {
    folder: null as string | null,
    make: (): string => (aside.folder ??= newAsideFolder(dataDir, Date.now())),
  };
  return aside;
}

function holdsOtherSales(file: string, backup: string): boolean {
  try {
    const hasSales = inspecting(file, (connection) =>
      connection.prepare('select 1 from orders').get(),
    );
    return Boolean(hasSales) && inspecting(file, ownerOf)?.tag !== inspecting(backup, ownerOf)?.tag;
  } catch {
    // The file is damaged, so the restore may go ahead.
    return false;
  }
}

/** A new computer's backups must be numbered after those of the computer that it replaces. */
function continueSerials(file: string, backup: string): void {
  claimSerial(file, dirname(backup));
}

export function restoreServer({
  dataDir,
  ...source
}: BackupToOpen & { dataDir: string }): Promise<Restored> {
  const file = join(dataDir, SERVER_FILE);
  return usingPlainBackup(file, source, async (plain) => {
    requireRestorable(plain, 'server', SERVER_MIGRATIONS);
    if (existsSync(file) && isOpenElsewhere(file)) throw new Refusal('already_running');
    if (existsSync(file) && holdsOtherSales(file, plain)) throw new Refusal('backup_of_another');
    const aside = asideOnce(dataDir);
    continueSerials(file, source.backup);
    await replaceDatabase(file, plain, { asideFolder: aside.make });
    return { carriedCount: 0, asideFolder: aside.folder };
  });
}

/**
 * Restores this till's hosted server only if its database is damaged or missing. A sound one holds
 * later work than the backup, so it is kept.
 */
async function mendHostedServer(
  dataDir: string,
  { backup, passphrase }: BackupToOpen,
): Promise<void> {
  const serverDir = hostedServerDir(dataDir);
  const file = join(serverDir, SERVER_FILE);
  const listed = backupAt(backup);
  const companion = listed && companionOf(listed, listBackups(dirname(backup)));
  const isSound =
    existsSync(file) && integrityFaults(file).length === 0 && inspecting(file, ownerOf) !== null;
  if (companion && !isSound)
    await restoreServer({ dataDir: serverDir, backup: companion.file, passphrase });
}

/**
 * Restores a till, which must be closed. If `backup` is null, the till is prepared to fetch
 * everything from its server.
 */
export async function restoreTill(
  order: TillRestore & { dataDir: string },
  environment = REAL_ENVIRONMENT,
): Promise<Restored> {
  const { dataDir, backup, passphrase, rollsBackCatalog = false } = order;
  const way = { isFresh: backup === null, rollsBackCatalog };
  if (!backup) return replaceTill(dataDir, null, way, environment);
  const file = storeFile(dataDir);
  return usingPlainBackup(file, { backup, passphrase }, async (plain, key) => {
    requireRestorable(plain, 'till', TILL_MIGRATIONS);
    await mendHostedServer(dataDir, { backup, passphrase });
    continueSerials(file, backup);
    // A new computer goes on encrypting with the same passphrase. The key is saved first, so that a
    // crash cannot leave the store here without it.
    const isNewComputer = !readNotes(dataDir).store && !existsSync(backupKeyFile(file));
    if (key && isNewComputer) saveBackupKey(file, key);
    return replaceTill(dataDir, plain, way, environment);
  });
}

/** `backup` is a plain SQLite file that has been checked, or null for an empty database. */
async function replaceTill(
  dataDir: string,
  backup: string | null,
  way: RestoreWay,
  environment: Environment,
): Promise<Restored> {
  const file = storeFile(dataDir);
  const notes = readNotes(dataDir);
  const earlierFile = [notes.asideFile, file].find((each) => each && existsSync(each));
  const aside = asideOnce(dataDir);
  let carriedCount = 0;
  let isWhole = true;
  await replaceDatabase(file, backup, {
    async prepare(staged) {
      const database = await TillDatabase.open(staged, environment, { isCopy: true });
      const earlier = earlierFile ? new Salvage(earlierFile) : undefined;
      try {
        carriedCount = await database.write((write) => carryOver(write, earlier, notes, way));
        isWhole = earlier?.isWhole ?? true;
      } finally {
        earlier?.close();
        await database.db.destroy();
      }
    },
    asideFolder() {
      // The new place is noted before the move, so later sales are still found after a crash.
      if (earlierFile === file)
        changeNotes(dataDir, { asideFile: join(aside.make(), basename(file)) });
      return aside.make();
    },
  });
  const unreadFile = isWhole ? undefined : readNotes(dataDir).asideFile;
  changeNotes(dataDir, { asideFile: undefined, isDamaged: undefined, unreadFile });
  return {
    carriedCount,
    asideFolder: aside.folder,
    warning: unreadFile && t('backups.unread', { file: unreadFile }),
  };
}

/** Moves a damaged database away. The till then starts with an empty one, and offers a restore. */
export function setDamagedAside(dataDir: string, nowMs: number): void {
  const folder = newAsideFolder(dataDir, nowMs);
  const { asideFile = join(folder, basename(storeFile(dataDir))) } = readNotes(dataDir);
  changeNotes(dataDir, { asideFile, isDamaged: undefined });
  moveDatabase(storeFile(dataDir), folder);
}
