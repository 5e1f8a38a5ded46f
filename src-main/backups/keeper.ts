import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { BackupReason } from '../../src-shared/backups/backups.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { Turns } from '../../src-shared/contracts/turns.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { SETTINGS_ID } from '../../src-shared/settings/settings.ts';
import { ownBackupFolder } from '../../src-store/database/backup-files.ts';
import { SERVER_FILE } from '../../src-store/database/sqlite-file.ts';
import { backupRefusalOf } from '../../src-store/database/storage-refusal.ts';
import { findEntity } from '../../src-store/ledger/records.ts';
import { latestShifts } from '../../src-store/shifts/shifts.ts';
import { Background } from '../background/background.ts';
import { hostedServerDir } from '../core/data-folder.ts';
import { inTillLanguage } from '../core/language.ts';
import { TillDatabase } from '../core/till-database.ts';
import { readState, requireState } from '../core/till-state.ts';
import { setupPhaseOf } from '../setup/phase.ts';
import { backupFolderOf, changeNotes, readNotes, tillBackupsOf } from './folder-notes.ts';
import { isBackupDue, lookRegularly } from './schedule.ts';
import type * as backupJobs from './jobs.ts';

/** Takes a till's automatic backups, and keeps the notes in its data folder up to date. */
export class BackupKeeper {
  readonly background = new Background<typeof backupJobs>('backups');
  readonly dataDir: string;
  readonly #database: TillDatabase;
  #stopLooking: (() => void) | null = null;
  readonly #noting = new Turns();
  readonly #looking = new Turns();
  #failure: string | null = null;

  constructor(database: TillDatabase, dataDir: string) {
    this.#database = database;
    this.dataDir = dataDir;
  }

  async start(): Promise<void> {
    const note = (): Promise<void> =>
      this.#noting.take(() => this.#noteStore()).catch(() => undefined);
    const stopListening = this.#database.onChange((topics) => {
      if (topics.includes('session') || topics.includes('settings')) void note();
    });
    const stopTimer = lookRegularly(() =>
      this.backUpIfDue().catch(this.#database.environment.report),
    );
    this.#stopLooking = () => {
      stopListening();
      stopTimer();
    };
    await note();
  }

  async stop(): Promise<void> {
    this.#stopLooking?.();
    await this.#noting.over;
    await this.#looking.over;
    await this.background.close();
  }

  get warning(): string | null {
    return readNotes(this.dataDir).isDamaged ? t('backups.damageFound') : this.#failure;
  }

  /** The databases to back up: the till's own, and the server's if this till hosts one. */
  async files(): Promise<string[]> {
    const hosted = join(hostedServerDir(this.dataDir), SERVER_FILE);
    const isHosting = (await readState(this.#database, 'hosting')) !== null && existsSync(hosted);
    return [this.#database.storeFile.file, ...(isHosting ? [hosted] : [])];
  }

  /** Starts a backup if one is due, and does not wait for it. */
  backUpSoon(): void {
    inTillLanguage(() => this.backUpIfDue()).catch(this.#database.environment.report);
  }

  /** A backup is due every few hours, and after a shift has been closed. */
  backUpIfDue(): Promise<void> {
    return this.#looking.take(() => this.#backUpIfDue());
  }

  async #backUpIfDue(): Promise<void> {
    if ((await setupPhaseOf(this.#database)) !== null) return;
    const shifts = await latestShifts(this.#database, 5);
    const closedAt = shifts
      .map(({ closed }) => closed?.at ?? '')
      .toSorted()
      .at(-1);
    if (!isBackupDue(tillBackupsOf(this.dataDir), this.#database.environment.nowMs(), closedAt))
      return;
    // If the chosen folder fails, the screen shows a warning. A backup in the data folder is then
    // better than none.
    await this.backUp('automatic').catch(() =>
      this.#backUpTo(ownBackupFolder(this.dataDir), 'automatic').catch(() => undefined),
    );
  }

  async backUp(reason: BackupReason, folder = backupFolderOf(this.dataDir)): Promise<void> {
    try {
      await this.#backUpTo(folder, reason);
      this.#failure = null;
      this.#database.environment.log('backup', { reason });
    } catch (error) {
      const refusal = await this.#explain(error, folder);
      this.#database.environment.log('backup', { reason, failure: refusal.code });
      if (folder === backupFolderOf(this.dataDir)) this.#failure = refusal.message;
      throw refusal;
    } finally {
      this.#database.announce(['backups']);
    }
  }

  async #backUpTo(folder: string, reason: BackupReason): Promise<void> {
    // A missing folder may be on an unplugged drive, so it must not be created on this disk.
    if (folder !== ownBackupFolder(this.dataDir) && !existsSync(folder))
      throw new Refusal('backup_folder_gone', { folder });
    await this.background.run('backUp', {
      files: await this.files(),
      folder,
      reason,
      nowMs: this.#database.environment.nowMs(),
    });
  }

  async #explain(error: unknown, folder: string): Promise<Refusal> {
    const refusal = backupRefusalOf(error, folder);
    if (!refusal) this.#database.environment.report(error);
    if (refusal?.code === 'damaged_database') {
      const isTills =
        (await this.background.run('damageIn', this.#database.storeFile.file)).length > 0;
      if (isTills) changeNotes(this.dataDir, { isDamaged: true });
      return new Refusal(isTills ? 'damaged_database' : 'hosted_server_damaged');
    }
    return refusal ?? new Refusal('backup_folder_closed', { folder });
  }

  async #noteStore(): Promise<void> {
    const settings = await findEntity(this.#database, 'settings', SETTINGS_ID);
    if (!settings) return;
    const identity = await requireState(this.#database, 'identity');
    const [link, hosting] = [
      await readState(this.#database, 'link'),
      await readState(this.#database, 'hosting'),
    ];
    changeNotes(this.dataDir, {
      store: { identity, link, hosting },
      asideFile: undefined,
    });
  }
}
