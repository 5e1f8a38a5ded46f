import { DEFAULT_RATE_LIMIT } from '../../src-server/defaults.ts';
import { openServerContext } from '../../src-server/open-database.ts';
import type { ServerContext } from '../../src-server/server-context.ts';
import type { RunningServer } from '../../src-server/server.ts';
import { createStore, listStoreIds } from '../../src-server/stores/stores.ts';
import { createPairingCode } from '../../src-server/tills/pairing.ts';
import { sealStoredSecrets } from '../../src-server/webhooks/secrets.ts';
import type { SyncStatus } from '../../src-shared/sync/status.ts';
import { requireSettings } from '../../src-store/ledger/records.ts';
import { TillDatabase } from '../core/till-database.ts';
import { readState, requireState } from '../core/till-state.ts';
import { onFreePort, ownAddresses } from '../network/local-network.ts';
import { advertise } from '../network/mdns.ts';

interface Running {
  context: ServerContext;
  server: RunningServer;
  stopAdvertising(): void;
}

/** Runs the store's ordinary server inside this till, for the other tills on the shop's network. */
export class HostedServer {
  readonly #database: TillDatabase;
  readonly #dataDir: string;
  #running: Running | null = null;

  constructor(database: TillDatabase, dataDir: string) {
    this.#database = database;
    this.#dataDir = dataDir;
  }

  get isRunning(): boolean {
    return this.#running !== null;
  }

  /**
   * Starts the server again, on the port that the other tills know. If that fails, the till still
   * sells.
   */
  async resume(): Promise<void> {
    const hosting = await readState(this.#database, 'hosting');
    if (hosting) await this.#start(hosting.port).catch(this.#database.environment.report);
  }

  /** Starts the server, and returns the address and code with which this till can pair with it. */
  async begin(): Promise<{ address: string; code: string; port: number }> {
    const { serverPort } = this.#database.environment.network;
    const { context, server } =
      this.#running ?? (await onFreePort(serverPort, (port) => this.#start(port)));

    const { name, currency } = await requireSettings(this.#database);
    const [existingId] = await listStoreIds(context);
    const storeId = existingId ?? (await createStore(context, { name, currency })).storeId;
    const { pairingCode } = await createPairingCode({ db: context.db, storeId }, context.nowMs());
    return { address: `127.0.0.1:${server.port}`, code: pairingCode, port: server.port };
  }

  async status(): Promise<SyncStatus['hosting']> {
    if (!(await readState(this.#database, 'hosting'))) return null;
    const port = this.#running?.server.port;
    const hosts = port ? ownAddresses(this.#database.environment.network) : [];
    return { addresses: hosts.map((host) => `${host}:${port}`) };
  }

  async stop(): Promise<void> {
    const running = this.#running;
    this.#running = null;
    running?.stopAdvertising();
    await running?.server.close();
    await running?.context.db.destroy();
  }

  async #start(port: number): Promise<Running> {
    const { clock, network, report, secrets } = this.#database.environment;
    const { startServer } = await import('../../src-server/server.ts');
    const context = { ...(await openServerContext({ dataDir: this.#dataDir })), secrets };
    if (clock) context.nowMs = () => clock.hostedServerMs();
    try {
      await sealStoredSecrets(context);
      const server = await startServer(context, {
        host: network.listenHost,
        port,
        rateLimit: DEFAULT_RATE_LIMIT,
      });
      const { tillId } = await requireState(this.#database, 'identity');
      const storeName = async (): Promise<string> => (await requireSettings(this.#database)).name;
      const stopAdvertising = advertise(
        network,
        { id: tillId, port: server.port, storeName },
        report,
      );
      this.#running = { context, server, stopAdvertising };
      return this.#running;
    } catch (error) {
      await context.db.destroy();
      throw error;
    }
  }
}
