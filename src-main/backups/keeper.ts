import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { BackupReason } from '../../src-shared/backups/backups.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { Turns } from '../../src-shared/contracts/turns.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { SETTINGS_ID } from '../../src-shared/settings/settings.ts';
import { ownBackupFolder } from '../../src-store/database/backup-files.ts';
import { backupKeyFile } from '../../src-store/database/backup-key.ts';
import { SERVER_FILE, tagOf } from '../../src-store/database/sqlite-file.ts';
import { backupRefusalOf } from '../../src-store/database/storage-refusal.ts';
import { findEntity } from '../../src-store/ledger/records.ts';
import { latestShifts } from '../../src-store/shifts/shifts.ts';
import { recordInAuditLog } from '../actions/audit-entry.ts';
import type { Author } from '../actions/commit.ts';
import { Background } from '../background/background.ts';
import { hostedServerDir } from '../core/data-folder.ts';
import { inTillLanguage } from '../core/language.ts';
import { TillDatabase } from '../core/till-database.ts';
import { readState, requireState } from '../core/till-state.ts';
import { setupPhaseOf } from '../setup/phase.ts';
import { backupFolderOf, backupsOf, changeNotes, readNotes } from './folder-notes.ts';
import { BackupSchedule, lookRegularly } from './schedule.ts';
import type * as backupJobs from './jobs.ts';

/** Takes a till's automatic backups, and keeps the notes in its data folder up to date. */
export class BackupKeeper {
  readonly background = new Background<typeof backupJobs>('backups');
  readonly dataDir: string;
  readonly #database: TillDatabase;
  #stopLooking: (() => void) | null = null;
  readonly #noting = new Turns();
  readonly #looking = new Turns();
  readonly #schedule = new BackupSchedule();
  /** Something has happened that calls for a backup, whatever the clock says. */
  #isOwed = false;
  #failure: string | null = null;

  constructor(database: TillDatabase, dataDir: string) {
    this.#database = database;
    this.dataDir = dataDir;
  }

  async start(): Promise<void> {
    const stopListening = this.#database.onChange((topics) => {
      if (topics.includes('session') || topics.includes('settings')) void this.#note();
    });
    const stopTimer = lookRegularly(() =>
      this.backUpIfDue().catch(this.#database.environment.report),
    );
    this.#stopLooking = () => {
      stopListening();
      stopTimer();
    };
    await this.#note();
  }

  async stop(): Promise<void> {
    this.#stopLooking?.();
    await this.#noting.over;
    await this.whenIdle();
  }

  async whenIdle(): Promise<void> {
    await this.#looking.over;
    await this.background.close();
  }

  get warning(): string | null {
    return readNotes(this.dataDir).isDamaged ? t('backups.damageFound') : this.#failure;
  }

  get hasPassphrase(): boolean {
    return existsSync(backupKeyFile(this.#database.storeFile.file));
  }

  /**
   * Sets the passphrase, or removes it if it is null. A backup follows at once, so that the latest
   * one never needs a passphrase that has been given up.
   */
  async setPassphrase(owner: Author, passphrase: string | null): Promise<void> {
    if (passphrase === null && !this.hasPassphrase) return;
    await this.background.run('setPassphrase', { file: this.#database.storeFile.file, passphrase });
    const kind = passphrase === null ? 'passphraseRemoved' : 'passphraseSet';
    await this.#database.write((write) => recordInAuditLog(write, owner, { kind }));
    this.#isOwed = true;
    await this.backUpIfDue();
    this.#database.announce(['backups']);
  }

  /** The databases to back up: the till's own, and the server's if this till hosts one. */
  async files(): Promise<string[]> {
    const hosted = join(hostedServerDir(this.dataDir), SERVER_FILE);
    const isHosting = (await readState(this.#database, 'hosting')) !== null && existsSync(hosted);
    return [this.#database.storeFile.file, ...(isHosting ? [hosted] : [])];
  }

  /** Starts a backup, and does not wait for it. */
  backUpSoon(): void {
    this.#isOwed = true;
    inTillLanguage(() => this.backUpIfDue()).catch(this.#database.environment.report);
  }

  /** A backup is due every few hours, and after a shift has been closed. */
  backUpIfDue(): Promise<void> {
    return this.#looking.take(() => this.#backUpIfDue());
  }

  async #backUpIfDue(): Promise<void> {
    if ((await setupPhaseOf(this.#database)) !== null) return;
    if (!this.#isOwed && !(await this.#isDue())) return;
    this.#isOwed = false;
    // If the chosen folder fails, the screen shows a warning. A backup in the data folder is then
    // better than none.
    await this.backUp('automatic').catch(() =>
      this.#backUpTo(ownBackupFolder(this.dataDir), 'automatic').catch(() => undefined),
    );
  }

  async #isDue(): Promise<boolean> {
    // A till that has a new id needs a backup under that id.
    const tag = tagOf((await requireState(this.#database, 'identity')).tillId);
    const own = backupsOf(this.dataDir).filter(
      (backup) => backup.part === 'till' && backup.tag === tag,
    );
    const shifts = await latestShifts(this.#database, 5);
    const closings = shifts.flatMap(({ closed }) => closed?.at ?? []);
    return this.#schedule.isDue(own, this.#database.environment.nowMs(), closings);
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
    // The notes say whose backups are listed, so they must have the id that this one is named by.
    await this.#note();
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

  #note(): Promise<void> {
    return this.#noting.take(() => this.#noteStore()).catch(() => undefined);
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
