import { existsSync, renameSync } from 'node:fs';
import { basename, join } from 'node:path';
import { SETTINGS_ID } from '../../src-shared/settings/settings.ts';
import type { HostNotice } from '../../src-shared/sync/roster.ts';
import type { SyncStatus } from '../../src-shared/sync/status.ts';
import { newAsideFolder } from '../../src-store/backups/replace-database.ts';
import { findEntity, requireSettings } from '../../src-store/ledger/records.ts';
import { hostedServerDir } from '../core/data-folder.ts';
import { TillDatabase } from '../core/till-database.ts';
import { readState, requireState, writeState } from '../core/till-state.ts';
import { makeKeys, type OpenKeys, openKeys } from '../identity/keys.ts';
import { type KeyPair, newKeyPair } from '../network/key-pair.ts';
import { onFreePort, ownAddresses } from '../network/local-network.ts';
import { advertise, SERVER_SERVICE } from '../network/mdns.ts';
import { currentRoster, ownHosts } from '../sync/roster.ts';
import type { LocalServer, MakeLocalServer } from './local-server.ts';
import { ownNotice } from './notices.ts';

const RESTART_PAUSE_MS = 2000;

interface Running {
  server: LocalServer;
  port: number;
  stopAdvertising(): void;
}

/** Runs the store's ordinary server inside this till, for the other tills on the shop's network. */
export class HostedServer {
  readonly #database: TillDatabase;
  readonly #dataDir: string;
  readonly #makeServer: MakeLocalServer;
  #running: Running | null = null;
  #restartTimer: NodeJS.Timeout | undefined;

  /** `dataDir` is the till's. */
  constructor(database: TillDatabase, dataDir: string, makeServer: MakeLocalServer) {
    this.#database = database;
    this.#dataDir = dataDir;
    this.#makeServer = makeServer;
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

  /** Starts the server on any port that is free, unless it is running. */
  async begin(): Promise<void> {
    const { serverPort } = this.#database.environment.network;
    if (!this.#running) await onFreePort(serverPort, (port) => this.#start(port));
  }

  /** The address and a code with which this till can pair with its own server. */
  async ownPairing(): Promise<{ address: string; code: string }> {
    const { server, port } = this.#running as Running;
    return { address: loopbackAddress(port), code: await server.newPairingCode() };
  }

  async accepts(token: string): Promise<boolean> {
    return (await this.#running?.server.accepts(token)) ?? false;
  }

  async status(): Promise<SyncStatus['hosting']> {
    if (!(await readState(this.#database, 'hosting'))) return null;
    const port = this.#running?.port;
    const hosts = port ? ownAddresses(this.#database.environment.network) : [];
    return { addresses: hosts.map((host) => `${host}:${port}`) };
  }

  async stop(): Promise<void> {
    clearTimeout(this.#restartTimer);
    const running = this.#running;
    this.#running = null;
    running?.stopAdvertising();
    await running?.server.close();
  }

  /** Moves a stopped server's data out of the way, so that it is never taken for the store's. */
  setAside(): void {
    const folder = hostedServerDir(this.#dataDir);
    if (!existsSync(folder)) return;
    const aside = newAsideFolder(this.#dataDir, this.#database.environment.nowMs());
    renameSync(folder, join(aside, basename(folder)));
  }

  async #start(wantedPort: number): Promise<void> {
    const database = this.#database;
    const { network, report } = database.environment;
    const server = this.#makeServer(database.environment, (error) => this.#restartAfter(error));
    try {
      const { name, currency } =
        (await findEntity(database, 'settings', SETTINGS_ID)) ?? UNKNOWN_STORE;
      const link = await readState(database, 'link');
      const roster =
        link &&
        ((await currentRoster(database)) ?? { storeId: link.storeId, tills: [], heads: {} });
      const storeId = await server.open({
        dataDir: hostedServerDir(this.#dataDir),
        name,
        currency,
        roster,
      });
      const keys = await this.#serverKeys();
      const port = await server.listen({ host: network.listenHost, port: wantedPort, keys });
      await server.announce(await this.#noteHosting(storeId, keys, port));

      const { tillId } = await requireState(database, 'identity');
      const storeName = async (): Promise<string> => (await requireSettings(database)).name;
      const service = { type: SERVER_SERVICE, id: tillId, port, name: storeName };
      this.#running = { server, port, stopAdvertising: advertise(network, service, report) };
    } catch (error) {
      await server.close();
      throw error;
    }
  }

  async #serverKeys(): Promise<KeyPair> {
    const stored = await readState(this.#database, 'serverKeys');
    if (stored) return stored;
    const keys = await newKeyPair();
    await this.#database.write((write) => writeState(write, 'serverKeys', keys));
    return keys;
  }

  /** Stores that this till is the host, and points its own link at its server. */
  async #noteHosting(storeId: string, serverKeys: KeyPair, port: number): Promise<HostNotice> {
    const database = this.#database;
    if (!(await openKeys(database))) await makeKeys(database);
    const tillKeys = (await openKeys(database)) as OpenKeys;
    return database.write(async (write) => {
      const { tillId } = await requireState(write, 'identity');
      const hosts = ownHosts(write.environment.network);
      const own = { storeId, tillId, tillKeys, serverKeys, hosts, port };
      const notice = ownNotice(own, await readState(write, 'host'));
      await writeState(write, 'host', notice);
      await writeState(write, 'hosting', { port });
      const link = await readState(write, 'link');
      if (link?.storeId === storeId)
        await writeState(write, 'link', {
          ...link,
          address: `http://${loopbackAddress(port)}`,
          pinnedKey: undefined,
        });
      write.changed('roster', 'sync', 'session');
      return notice;
    });
  }

  #restartAfter(error: unknown): void {
    const { report } = this.#database.environment;
    report(error);
    if (!this.#running) return;
    this.stop().catch(report);
    this.#restartTimer = setTimeout(() => this.resume().catch(report), RESTART_PAUSE_MS);
  }
}

/** A till that is fetching everything from its own server has no settings, and the server needs none. */
const UNKNOWN_STORE = { name: '', currency: '' };

function loopbackAddress(port: number): string {
  return `127.0.0.1:${port}`;
}
