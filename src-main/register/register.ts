import type { Topic } from '../../src-shared/commands/table.ts';
import { setLanguage } from '../../src-shared/messages/translate.ts';
import { Background } from '../background/background.ts';
import { BackupKeeper } from '../backups/keeper.ts';
import { Callers } from '../callers/caller.ts';
import { ItemSearch } from '../catalog/item-search.ts';
import { storeFile } from '../core/data-folder.ts';
import type { Environment } from '../core/environment.ts';
import { TillDatabase } from '../core/till-database.ts';
import { readState } from '../core/till-state.ts';
import { HostChanges } from '../hosting/host-changes.ts';
import { HostedServer } from '../hosting/hosted-server.ts';
import type { MakeLocalServer } from '../hosting/local-server.ts';
import { noticeIfCopied } from '../identity/succession.ts';
import { Importer } from '../import/importer.ts';
import type { RunCommand } from '../kitchen/phone-routes.ts';
import { ScreenHost } from '../kitchen/screen-host.ts';
import { Neighbourhood } from '../neighbours/neighbourhood.ts';
import { Sharing } from '../neighbours/sharing.ts';
import { PrintQueue } from '../printing/print-queue.ts';
import { SyncLoop } from '../sync/sync-loop.ts';
import { sealStoredToken } from '../sync/token.ts';
import { FloorView } from '../tables/floor-view.ts';
import { checkOldSalesOnce } from './sale-dates.ts';
import type * as reportJobs from '../reports/jobs.ts';

export interface RegisterOptions {
  dataDir: string;
  pageDir: string;
  isDemo: boolean;
  environment: Environment;
  /** False leaves syncing to the `sync.now` command, and connects to no neighbour. */
  syncsInBackground: boolean;
  makeServer: MakeLocalServer;
  announce(topics: Topic[]): void;
  runCommand: RunCommand;
}

/** One open database with its background work: the real store's, or the demo's. */
export class Register {
  readonly database: TillDatabase;
  readonly sync: SyncLoop;
  readonly printQueue: PrintQueue;
  readonly hostedServer: HostedServer;
  readonly hostChanges: HostChanges;
  readonly sharing: Sharing;
  readonly neighbourhood: Neighbourhood;
  readonly screenHost: ScreenHost;
  readonly floor: FloorView;
  readonly importer: Importer;
  readonly itemSearch: ItemSearch;
  readonly backups: BackupKeeper;
  readonly reports = new Background<typeof reportJobs>('reports');
  readonly isDemo: boolean;
  readonly callers = new Callers();

  private constructor(database: TillDatabase, options: RegisterOptions) {
    const { dataDir, pageDir, isDemo, makeServer } = options;
    this.database = database;
    this.isDemo = isDemo;
    this.sync = new SyncLoop(database);
    this.printQueue = new PrintQueue(database);
    this.hostedServer = new HostedServer(database, dataDir, makeServer);
    this.backups = new BackupKeeper(database, dataDir);
    this.hostChanges = new HostChanges(database, this.sync, this.hostedServer, this.backups);
    this.sharing = new Sharing(database, this.sync, this.hostChanges);
    this.neighbourhood = new Neighbourhood(database, this.sharing);
    database.environment.clock?.ignoreServerWhile(() => this.hostedServer.isRunning);
    this.screenHost = new ScreenHost(database, { pageDir, runCommand: options.runCommand });
    this.floor = new FloorView(database);
    this.importer = new Importer(database);
    this.itemSearch = new ItemSearch(database);
  }

  static async open(options: RegisterOptions): Promise<Register> {
    const database = await TillDatabase.open(storeFile(options.dataDir), options.environment);
    // What the register keeps in memory must hear of a change before any screen asks for it.
    const register = new Register(database, options);
    database.onChange(options.announce);
    try {
      await register.#start(options);
      return register;
    } catch (error) {
      await register.close();
      throw error;
    }
  }

  async #start({ dataDir, syncsInBackground }: RegisterOptions): Promise<void> {
    const language = await readState(this.database, 'language');
    if (language) setLanguage(language);
    const { report } = this.database.environment;
    // A till on a full disk must still start, so that it can say what is wrong.
    await noticeIfCopied(this.database, dataDir).catch(report);
    await this.hostChanges.noticeIfCloned().catch(report);
    await sealStoredToken(this.database).catch(report);
    await this.database.write(checkOldSalesOnce).catch(report);
    await this.hostedServer.resume();
    await this.hostChanges.pairWithOwnServer().catch(report);
    await this.screenHost.resume();
    if (syncsInBackground) {
      await this.neighbourhood.start();
      this.sync.start();
    }
    await this.printQueue.start();
    this.importer.start();
    if (!this.isDemo) await this.backups.start();
  }

  async close(): Promise<void> {
    await Promise.all([
      this.neighbourhood.stop(),
      this.sync.stop(),
      this.printQueue.stop(),
      this.importer.stop(),
      this.itemSearch.stop(),
      this.backups.stop(),
      this.reports.close(),
    ]);
    await this.hostChanges.over;
    await this.hostedServer.stop();
    await this.screenHost.stop();
    // This empty query waits for any transaction that is still running.
    await this.database.db.connection().execute(async () => undefined);
    await this.database.db.destroy();
  }
}
