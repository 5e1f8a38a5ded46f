import { tillWithToken } from '../../src-server/access/authenticate.ts';
import { DEFAULT_RATE_LIMIT } from '../../src-server/defaults.ts';
import { openServerContext } from '../../src-server/open-database.ts';
import type { ServerContext } from '../../src-server/server-context.ts';
import { type RunningServer, startServer } from '../../src-server/server.ts';
import { createStore, listStoreIds, reopenStore } from '../../src-server/stores/stores.ts';
import { createPairingCode } from '../../src-server/tills/pairing.ts';
import { sealStoredSecrets } from '../../src-server/webhooks/secrets.ts';
import type { HostNotice } from '../../src-shared/sync/roster.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { SYSTEM_CLOCK } from '../clock/computer-clock.ts';
import type { LocalServer, StoreToHost } from './local-server.ts';

/** The store's ordinary server, on the thread that makes it. */
export class StoreServer implements LocalServer {
  readonly #overrides: Partial<ServerContext>;
  #scope: (ServerContext & StoreScope) | null = null;
  #nowMs: () => number = Date.now;
  #running: RunningServer | null = null;

  constructor(overrides: Partial<ServerContext>) {
    this.#overrides = { nowMs: () => this.#nowMs(), ...overrides };
  }

  get context(): ServerContext & StoreScope {
    if (!this.#scope) throw new Error('The server is not open');
    return this.#scope;
  }

  /** Takes a time and the steady clock's reading at that time, and counts on from there. */
  async setTime({ atMs, steadyMs }: { atMs: number; steadyMs: number }): Promise<void> {
    this.#nowMs = () => Math.round(atMs + SYSTEM_CLOCK.steadyMs() - steadyMs);
  }

  async open({ dataDir, roster, ...store }: StoreToHost): Promise<string> {
    const context = { ...(await openServerContext({ dataDir })), ...this.#overrides, storeId: '' };
    this.#scope = context;
    await sealStoredSecrets(context);
    if ((await listStoreIds(context)).length === 0)
      await (roster ? reopenStore(context, { ...store, roster }) : createStore(context, store));
    [context.storeId = ''] = await listStoreIds(context);
    return context.storeId;
  }

  async listen({ host, port, keys }: Parameters<LocalServer['listen']>[0]): Promise<number> {
    const alsoTls = { cert: keys.certificate, key: keys.privateKey };
    this.#running = await startServer(this.context, {
      host,
      port,
      alsoTls,
      rateLimit: DEFAULT_RATE_LIMIT,
    });
    return this.#running.port;
  }

  async announce(notice: HostNotice): Promise<void> {
    this.context.hostNotice = notice;
  }

  async accepts(token: string): Promise<boolean> {
    return (await tillWithToken(this.context.db, token)) !== undefined;
  }

  async newPairingCode(): Promise<string> {
    return (await createPairingCode(this.context, this.context.nowMs())).pairingCode;
  }

  async close(): Promise<void> {
    await this.#running?.close();
    await this.#scope?.db.destroy();
    this.#running = null;
    this.#scope = null;
  }
}
