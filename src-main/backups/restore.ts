import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { SERVER_MIGRATIONS, TILL_MIGRATIONS } from '../../migrations/index.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { backupAt, listBackups } from '../../src-store/database/backup-files.ts';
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
import { REAL_ENVIRONMENT } from '../core/environment.ts';
import { TillDatabase } from '../core/till-database.ts';
import { carryOver } from './carry-over.ts';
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

export async function restoreServer({
  dataDir,
  backup,
}: {
  dataDir: string;
  backup: string;
}): Promise<Restored> {
  const file = join(dataDir, SERVER_FILE);
  requireRestorable(backup, 'server', SERVER_MIGRATIONS);
  if (existsSync(file) && isOpenElsewhere(file)) throw new Refusal('already_running');
  if (existsSync(file) && holdsOtherSales(file, backup)) throw new Refusal('backup_of_another');
  const aside = asideOnce(dataDir);
  await replaceDatabase(file, backup, { asideFolder: aside.make });
  return { carriedCount: 0, asideFolder: aside.folder };
}

/**
 * Restores this till's hosted server only if its database is damaged or missing. A sound one holds
 * later work than the backup, so it is kept.
 */
async function mendHostedServer(dataDir: string, backup: string): Promise<void> {
  const serverDir = hostedServerDir(dataDir);
  const file = join(serverDir, SERVER_FILE);
  const at = backupAt(backup)?.at;
  const companion = listBackups(dirname(backup)).find(
    (each) => each.part === 'server' && each.at === at,
  );
  const isSound =
    existsSync(file) && integrityFaults(file).length === 0 && inspecting(file, ownerOf) !== null;
  if (companion && !isSound) await restoreServer({ dataDir: serverDir, backup: companion.file });
}

/**
 * Restores a till, which must be closed. If `backup` is null, the till is prepared to fetch
 * everything from its server.
 */
export async function restoreTill({
  dataDir,
  backup,
}: {
  dataDir: string;
  backup: string | null;
}): Promise<Restored> {
  if (backup) requireRestorable(backup, 'till', TILL_MIGRATIONS);
  if (backup) await mendHostedServer(dataDir, backup);
  const file = storeFile(dataDir);
  const notes = readNotes(dataDir);
  const earlierFile = [notes.asideFile, file].find((each) => each && existsSync(each));
  const aside = asideOnce(dataDir);
  let carriedCount = 0;
  let isWhole = true;
  await replaceDatabase(file, backup, {
    async prepare(staged) {
      const database = await TillDatabase.open(staged, REAL_ENVIRONMENT, { isCopy: true });
      const earlier = earlierFile ? new Salvage(earlierFile) : undefined;
      try {
        carriedCount = await database.write((write) =>
          carryOver(write, earlier, notes, { isFresh: backup === null, rollsBackCatalog: false }),
        );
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
