import { existsSync, rmSync } from 'node:fs';
import type { TillRestore } from '../src-shared/backups/backups.ts';
import type { DemoKind } from '../src-shared/commands/setup.ts';
import type { Reply, Topic } from '../src-shared/commands/table.ts';
import { Refusal, type RefusalCode } from '../src-shared/contracts/refusal.ts';
import { Turns } from '../src-shared/contracts/turns.ts';
import { refusalOf } from '../src-store/database/storage-refusal.ts';
import { idMaker } from '../src-store/ledger/new-id.ts';
import { Background, inBackground } from './background/background.ts';
import { changeNotes, readNotes } from './backups/folder-notes.ts';
import { setDamagedAside } from './backups/restore.ts';
import { WINDOW_CALLER_ID } from './callers/caller.ts';
import { setSignedIn } from './callers/sign-in.ts';
import { type ComputerClock, SYSTEM_CLOCK } from './clock/computer-clock.ts';
import { TillClock } from './clock/till-clock.ts';
import type { TillControls } from './commands/handler.ts';
import { runCommand } from './commands/run-command.ts';
import type { Desktop } from './computer/desktop.ts';
import { Updates } from './computer/updates.ts';
import { claimDataFolder, demoDir, setStoreAside } from './core/data-folder.ts';
import { type Environment, REAL_ENVIRONMENT } from './core/environment.ts';
import { faultDetailsOf, TillLog } from './core/till-log.ts';
import { VERSION } from './core/version.ts';
import type { MakeLocalServer } from './hosting/local-server.ts';
import { serverOnThread } from './hosting/server-thread.ts';
import { Register } from './register/register.ts';
import { demoKindOf, stockDemo } from './setup/demo.ts';
import { setupPhaseOf } from './setup/phase.ts';
import { trustingPrivateAuthorities } from './sync/certificates.ts';
import type * as backupJobs from './backups/jobs.ts';

export interface TillOptions {
  dataDir: string;
  /** The built pages, for kitchen screens. */
  pageDir?: string;
  /**
   * Opens a demo, even if the folder holds a real store. `true` means the current demo, or else the
   * café.
   */
  demo?: boolean | DemoKind;
  /** A `nowMs` given here is taken on trust, so that a replay or a test can sell on any date. */
  environment?: Partial<Environment>;
  /** Stands in for the computer's clocks. The till checks it as it would check the real ones. */
  computerClock?: ComputerClock;
  syncsInBackground?: boolean;
  /** Lets the simulation run a hosted server with no thread or socket. */
  makeServer?: MakeLocalServer;
  desktop?: Desktop;
}

/**
 * These refusals are not logged. An unknown command's name could hold any text, and a command from
 * a screen that has just locked is routine.
 */
const UNLOGGED_REFUSALS: ReadonlySet<RefusalCode> = new Set(['unknown_command', 'signed_out']);

function opened(register: Register | null): Register {
  if (!register) throw new Refusal('till_closed');
  return register;
}

/** The whole till, behind either shell. It takes commands, and gives replies and change notices. */
export class Till {
  readonly updates: Updates | null;
  readonly #options: TillOptions;
  readonly #environment: Environment;
  readonly #clock: TillClock | null;
  readonly #log: TillLog;
  readonly #listeners = new Set<(topics: Topic[]) => void>();
  readonly #releaseFolder: () => void;
  #store: Register | null = null;
  #demo: Register | null = null;
  readonly #switches = new Turns();

  private constructor(options: TillOptions) {
    this.#options = options;
    this.#releaseFolder = claimDataFolder(options.dataDir);
    const fetch = trustingPrivateAuthorities(options.dataDir);
    const given = { ...REAL_ENVIRONMENT, fetch, ...options.environment };
    this.#log = new TillLog(options.dataDir, given.nowMs);
    this.#environment = {
      ...given,
      log: (event, details) => this.#log.write(event, details),
      report: (error) => {
        this.logFault(error);
        given.report(error);
      },
    };
    this.#clock = options.environment?.nowMs ? null : this.#newClock();
    const updater = options.desktop?.updater;
    this.updates = updater ? new Updates(updater, () => opened(this.#store)) : null;
  }

  /** Refuses with `already_running` if another process has the folder. */
  static async open(options: TillOptions): Promise<Till> {
    let till: Till | undefined;
    try {
      till = new Till(options);
      const shell = options.desktop ? 'desktop' : 'browser';
      till.#log.write('started', { version: VERSION, shell });
      till.#clock?.start();
      await till.#openStore();
      const wasInDemo = existsSync(demoDir(options.dataDir)) && (await till.#isUnused());
      if (options.demo || wasInDemo)
        await till.#enterDemo(typeof options.demo === 'string' ? options.demo : undefined);
      return till;
    } catch (error) {
      till?.logFault(error);
      await till?.close();
      throw refusalOf(error) ?? error;
    }
  }

  /** The register that commands go to. */
  get register(): Register {
    return opened(this.#demo ?? this.#store);
  }

  /** Whether other tills or tablets depend on this computer. */
  get isServing(): boolean {
    return [this.#store, this.#demo].some(
      (register) => register?.hostedServer.isRunning || register?.screenHost.isRunning,
    );
  }

  logFault(error: unknown): void {
    this.#log.write('fault', faultDetailsOf(error));
  }

  /** The transport says which caller a command comes from. */
  async run(name: unknown, input: unknown, callerId = WINDOW_CALLER_ID): Promise<Reply> {
    const controls: TillControls = {
      log: this.#log,
      startup: this.#options.desktop?.startup ?? null,
      updates: this.updates,
      startDemo: (kind) => this.#switch(() => this.#startDemo(kind)),
      leaveDemo: () => this.#switch(() => this.#leaveDemo()),
      reset: () => this.#switch(() => (this.#demo ? this.#leaveDemo() : this.#reset())),
      restore: (order) => this.#switch(() => this.#restore(order)),
    };
    await this.#switches.over;
    const { register } = this;
    const reply = await runCommand({ register, controls, callerId }, name, input);
    if (!reply.ok && !UNLOGGED_REFUSALS.has(reply.error.code))
      this.#log.write('refused', { command: String(name), code: reply.error.code });
    const hasMetDamage =
      !reply.ok && reply.error.code === 'damaged_database' && !String(name).startsWith('backups.');
    if (hasMetDamage)
      await this.#switch(() => this.#setAsideIfDamaged(register)).catch(
        register.database.environment.report,
      );
    return reply;
  }

  /** Returns a function that removes the listener. */
  onChange(listener: (topics: Topic[]) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  async close(): Promise<void> {
    await this.#switches.over;
    this.updates?.stop();
    if (this.#store) this.#log.write('stopped');
    const registers = [this.#demo, this.#store];
    this.#demo = null;
    this.#store = null;
    for (const register of registers) await register?.close();
    this.#clock?.stop();
    this.#releaseFolder();
  }

  #announce(topics: Topic[]): void {
    this.updates?.noteChanges(topics);
    for (const listener of this.#listeners) listener(topics);
  }

  #newClock(): TillClock {
    return new TillClock({
      dataDir: this.#options.dataDir,
      computer: this.#options.computerClock ?? SYSTEM_CLOCK,
      report: this.#environment.report,
      onChange: (doubt) => {
        this.#log.write('clock', { doubt });
        this.#store?.database.announce(['session']);
      },
    });
  }

  /** A demo goes by the computer's clock. Its PIN is no secret, so it must not set the store's. */
  #environmentOf(isDemo: boolean): Environment {
    const clock = this.#clock;
    if (isDemo || !clock) return this.#environment;
    const nowMs = (): number => clock.nowMs();
    const newId = this.#options.environment?.newId ?? idMaker(nowMs);
    return { ...this.#environment, clock, nowMs, newId };
  }

  #openRegister(dir: string, isDemo: boolean): Promise<Register> {
    return Register.open({
      dataDir: dir,
      pageDir: this.#options.pageDir ?? '',
      isDemo,
      environment: this.#environmentOf(isDemo),
      syncsInBackground: this.#options.syncsInBackground ?? true,
      makeServer: this.#options.makeServer ?? serverOnThread,
      announce: (topics) => this.#announce(topics),
      runCommand: (name, input, callerId) => this.run(name, input, callerId),
    });
  }

  async #isUnused(): Promise<boolean> {
    return (await setupPhaseOf(this.register.database)) === 'welcome';
  }

  /** Switches run one at a time, so that a double tap opens only one demo. */
  #switch(change: () => Promise<void>): Promise<void> {
    return this.#switches.take(() => change().finally(() => this.#announce(['session'])));
  }

  async #startDemo(kind: DemoKind): Promise<void> {
    if (this.#demo) return;
    // A till with a real store never opens a demo from its screen, or real sales could land in the
    // demo.
    if (!(await this.#isUnused())) throw new Refusal('already_set_up');
    await this.#enterDemo(kind);
  }

  /** A demo that is in use is left as it is, unless the other kind is asked for. */
  async #enterDemo(kind: DemoKind | undefined): Promise<void> {
    const demo = await this.#openRegister(demoDir(this.#options.dataDir), true);
    let present: DemoKind | null;
    try {
      present = await demoKindOf(demo.database);
      if (!present)
        setSignedIn(
          demo.database,
          demo.callers.window,
          await stockDemo(demo.database, kind ?? 'cafe'),
        );
    } catch (error) {
      await demo.close();
      throw error;
    }
    this.#demo = demo;
    if (!present || present === (kind ?? present)) return;
    await this.#leaveDemo();
    await this.#enterDemo(kind);
  }

  async #leaveDemo(): Promise<void> {
    const demo = this.#demo;
    if (!demo) return;
    this.#demo = null;
    await demo.close();
    rmSync(demoDir(this.#options.dataDir), { recursive: true, force: true });
  }

  /** A damaged database is set aside, and the empty one that takes its place offers a restore. */
  async #openStore(): Promise<void> {
    const { dataDir } = this.#options;
    if (readNotes(dataDir).isDamaged) setDamagedAside(dataDir, Date.now());
    try {
      this.#store = await this.#openRegister(dataDir, false);
    } catch (error) {
      if (refusalOf(error)?.code !== 'damaged_database') throw error;
      setDamagedAside(dataDir, Date.now());
      this.#store = await this.#openRegister(dataDir, false);
    }
  }

  async #whileStoreIsClosed(work: (dataDir: string) => unknown): Promise<void> {
    await this.#store?.close();
    this.#store = null;
    try {
      await work(this.#options.dataDir);
    } finally {
      await this.#openStore();
    }
  }

  async #setAsideIfDamaged(register: Register): Promise<void> {
    if (register !== this.#store) return;
    const faults = await register.backups.background.run(
      'damageIn',
      register.database.storeFile.file,
    );
    if (faults.length > 0)
      await this.#whileStoreIsClosed((dataDir) => setDamagedAside(dataDir, Date.now()));
  }

  #restore(order: TillRestore): Promise<void> {
    return this.#whileStoreIsClosed((dataDir) =>
      inBackground('backups', (background: Background<typeof backupJobs>) =>
        background.run('restoreTill', { dataDir, ...order }),
      ),
    );
  }

  #reset(): Promise<void> {
    return this.#whileStoreIsClosed((dataDir) => {
      setStoreAside(dataDir, new Date());
      changeNotes(dataDir, { store: undefined, asideFile: undefined, isDamaged: undefined });
    });
  }
}
