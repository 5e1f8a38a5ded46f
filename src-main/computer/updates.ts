import type { UpdateStatus } from '../../src-shared/commands/computer.ts';
import type { Topic } from '../../src-shared/commands/table.ts';
import { Refusal, systemCodeOf } from '../../src-shared/contracts/refusal.ts';
import { Turns } from '../../src-shared/contracts/turns.ts';
import { HOUR_MS, MINUTE_MS } from '../../src-shared/settings/durations.ts';
import { ownBackupFolder } from '../../src-store/database/backup-files.ts';
import { changeNotes, readNotes } from '../backups/folder-notes.ts';
import { BackupKeeper } from '../backups/keeper.ts';
import { cartsInHand } from '../callers/caller-state.ts';
import { TillDatabase } from '../core/till-database.ts';
import { setupPhaseOf } from '../setup/phase.ts';
import { currentShift } from '../shifts/current-shift.ts';
import type { Updater } from './desktop.ts';

const CHECK_EVERY_MS = 4 * HOUR_MS;
const LOOK_EVERY_MS = MINUTE_MS;
/** Nobody may have used the till, or sent it an order, for this long before it restarts by itself. */
const QUIET_MS = 10 * MINUTE_MS;
/** These topics change even when nobody is at the till, so they do not count as use. */
const BACKGROUND_TOPICS: ReadonlySet<Topic> = new Set(['sync', 'printers', 'backups', 'computer']);

/** Downloads new versions in the background, and installs one when it will disturb nobody. */
export class Updates {
  readonly #updater: Updater;
  /** The real store's register, even while a demo is open. */
  readonly #store: () => Store;
  readonly #turns = new Turns();
  readonly #timer = setInterval(() => void this.look(), LOOK_EVERY_MS).unref();
  #state: UpdateStatus['state'] = 'idle';
  #version: string | null = null;
  #checkedAtMs: number | null = null;
  #usedAtMs: number | null = null;
  #backupFailedAtMs: number | null = null;

  constructor(updater: Updater, store: () => Store) {
    this.#updater = updater;
    this.#store = store;
  }

  stop(): void {
    clearInterval(this.#timer);
  }

  noteChanges(topics: readonly Topic[]): void {
    if (topics.some((topic) => !BACKGROUND_TOPICS.has(topic))) this.#usedAtMs = performance.now();
  }

  status(): UpdateStatus {
    // Each version is installed automatically only once. Otherwise a failing installer would
    // restart the till for ever.
    const hasFailed = readNotes(this.#store().backups.dataDir).triedVersion === this.#version;
    const installsByItself = this.#updater.isUnattended && !hasFailed;
    return { state: this.#state, version: this.#version, installsByItself };
  }

  /** Does whatever is due. A failure is only logged, since being offline is normal. */
  async look(): Promise<void> {
    if (this.#state === 'checking' || this.#state === 'installing') return;
    if (hasPassed(CHECK_EVERY_MS, this.#checkedAtMs)) await this.check().catch(() => undefined);
    const isQuiet = (): boolean => hasPassed(QUIET_MS, this.#usedAtMs);
    if (hasPassed(CHECK_EVERY_MS, this.#backupFailedAtMs))
      await this.#installIfIdle({ restarts: true }, isQuiet).catch(() => undefined);
  }

  /**
   * Installs a waiting update when the app is closed with no shift open. Returns true if it does.
   */
  async installOnQuit(): Promise<boolean> {
    if (this.#state !== 'ready') return false;
    await this.#installIfIdle({ restarts: false }, () => true).catch(() => undefined);
    return this.#state !== 'ready';
  }

  check(): Promise<void> {
    return this.#turns.take(async () => {
      if (this.#state === 'installing') return;
      this.#checkedAtMs = performance.now();
      this.#show('checking');
      try {
        this.#version = await this.#updater.download();
      } catch (error) {
        this.#log('failed', { code: systemCodeOf(error) });
        throw new Refusal('update_not_fetched');
      } finally {
        this.#show(this.#version ? 'ready' : 'idle');
      }
      if (this.#version) this.#log('downloaded', { version: this.#version });
    });
  }

  async installNow(): Promise<void> {
    if (!this.#version) throw new Refusal('no_update');
    await this.#turns.over;
    await this.#install({ restarts: true }, async () => true);
  }

  async #installIfIdle(how: { restarts: boolean }, isQuiet: () => boolean): Promise<void> {
    const mayGoAhead = async (): Promise<boolean> => !(await isTrading(this.#store())) && isQuiet();
    if (this.#state === 'ready' && this.status().installsByItself && (await mayGoAhead()))
      await this.#install(how, mayGoAhead);
  }

  async #install(how: { restarts: boolean }, mayGoAhead: () => Promise<boolean>): Promise<void> {
    if (this.#state !== 'ready') return;
    this.#show('installing');
    try {
      await this.#backUp();
      // A sale may have begun while the backup was made.
      if (!(await mayGoAhead())) return this.#show('ready');
      changeNotes(this.#store().backups.dataDir, { triedVersion: this.#version ?? '' });
    } catch (error) {
      this.#backupFailedAtMs = performance.now();
      this.#show('ready');
      throw error;
    }
    this.#log('installing', { version: this.#version });
    return this.#updater.install(how);
  }

  async #backUp(): Promise<void> {
    const { database, backups } = this.#store();
    if ((await setupPhaseOf(database)) !== null) return;
    // With the chosen drive unplugged, a backup beside the data still protects against a bad version.
    await backups
      .backUp('upgrade')
      .catch(() => backups.backUp('upgrade', ownBackupFolder(backups.dataDir)));
  }

  #show(state: UpdateStatus['state']): void {
    this.#state = state;
    this.#store().database.announce(['computer']);
  }

  #log(step: string, details: Record<string, string | null>): void {
    this.#store().database.environment.log('update', { step, ...details });
  }
}

/**
 * Whether `ms` has passed since a moment, by a clock that cannot be set. A null moment gives true.
 */
function hasPassed(ms: number, sinceMs: number | null): boolean {
  return sinceMs === null || performance.now() - sinceMs >= ms;
}

async function isTrading({ database }: Store): Promise<boolean> {
  const isSelling = (await cartsInHand(database)).some(
    (cart) => cart.lines.length > 0 || cart.orderId !== null,
  );
  return isSelling || (await currentShift(database)) !== null;
}

interface Store {
  database: TillDatabase;
  backups: BackupKeeper;
}
