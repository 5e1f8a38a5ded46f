import { setTimeout as delay } from 'node:timers/promises';
import { Turns } from '../../src-shared/contracts/turns.ts';
import { DAY_MS, MINUTE_MS } from '../../src-shared/settings/durations.ts';
import {
  NUDGE_WAIT_MS,
  type ReplyFields,
  waitReplySchema,
} from '../../src-shared/sync/protocol.ts';
import type { OfflineCause, SyncState, SyncStatus } from '../../src-shared/sync/status.ts';
import { backOffMs, Sleeper } from '../core/sleeper.ts';
import type { TillDatabase } from '../core/till-database.ts';
import { readState, requireState, type State, writeState } from '../core/till-state.ts';
import { countOutbox, retryParked } from '../core/outbox.ts';
import { exchangeAll } from './exchange-all.ts';
import { newToken, pair } from './pairing.ts';
import { readPosition } from './position.ts';
import { serverUrlOf } from '../network/server-address.ts';
import { currentRoster } from './roster.ts';
import { callServer, type Connection, SyncFailure } from './server-client.ts';

const POLL_MS = 30_000;

const NEW_TILL_NOTICE_MS = 7 * DAY_MS;
const CLOCK_WARNING_MS = 5 * MINUTE_MS;
/** After a wait for a nudge breaks, this soon the till checks whether the server is still there. */
const RECHECK_MS = 2000;

/** Keeps a till in step with its server: when to try, and what the last try showed. */
export class SyncLoop {
  /** Whether an exchange with the server has run to its end since the till started. */
  hasCaughtUp = false;
  readonly #database: TillDatabase;
  readonly #sleeper = new Sleeper();
  readonly #stopping = new AbortController();
  #attempting = new AbortController();
  #hasTriedTls = false;
  readonly #tokensByCode = new Map<string, string>();
  #running: Promise<void> = Promise.resolve();
  readonly #turns = new Turns();
  #state: SyncState = 'connecting';
  #offlineCause: OfflineCause | null = null;
  #suspendedFor: string | null = null;
  #failureCount = 0;
  #retryDelayMs = 0;
  #batchSize: number;
  #clockAheadMs = 0;

  constructor(database: TillDatabase) {
    this.#database = database;
    this.#batchSize = database.environment.syncBatchSize;
    database.onChange((topics) => {
      // New work does not cut a back-off short, or a busy till would hammer a struggling server.
      if (topics.includes('outbox') && this.#failureCount === 0) this.#sleeper.wake();
    });
  }

  get isOnline(): boolean {
    return this.#state === 'online';
  }

  get isOffline(): boolean {
    return this.#state === 'offline';
  }

  start(): void {
    this.#running = this.#run();
  }

  async stop(): Promise<void> {
    this.#stopping.abort();
    this.#sleeper.wake();
    await this.#running;
    await this.#turns.over;
  }

  /** Runs work that must not overlap an exchange with the server. */
  inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.#turns.take(work);
  }

  /** Changes the server or the till's identity, without waiting for a request that may never end. */
  async interruptFor(work: () => Promise<void>): Promise<void> {
    this.#attempting.abort();
    await this.inTurn(async () => {
      await work();
      this.#failureCount = 0;
      this.#show('connecting', null);
    });
    this.#sleeper.wake();
  }

  /** Tries now, whatever the back-off says, and resolves when the attempt is over. */
  async syncNow(): Promise<void> {
    await this.inTurn(() => this.#attempt());
    if (this.#state === 'online') this.#sleeper.wake();
  }

  async pair({ address, code }: { address: string; code: string }): Promise<void> {
    // The same token for the same code, so that trying again after a lost reply succeeds.
    const token = this.#tokensByCode.get(code) ?? newToken();
    this.#tokensByCode.clear();
    this.#tokensByCode.set(code, token);
    const url = serverUrlOf(address);
    const isHosting = (await readState(this.#database, 'hosting')) !== null;
    const pinnedKey = isHosting ? undefined : await this.#keyToPin(url);
    const connection = await this.connectionTo({ address: url, token, pinnedKey });
    await this.inTurn(async () => {
      await pair(this.#database, connection, code);
      // The server that a manager chose counts for more than any that the till has heard of.
      if (!isHosting) await this.#database.write((write) => writeState(write, 'host', null));
      this.#show('connecting', null);
    });
    this.#sleeper.wake();
  }

  async status(): Promise<Omit<SyncStatus, 'hosting' | 'neighbourCount' | 'canTakeOver'>> {
    const pendingCount = await countOutbox(this.#database, 'pending');
    const parkedCount = await countOutbox(this.#database, 'parked');
    const link = await readState(this.#database, 'link');
    const succession = await readState(this.#database, 'succession');
    const ageMs = this.#database.environment.nowMs() - Date.parse(succession?.at ?? '');
    return {
      formerPrefix: succession && ageMs < NEW_TILL_NOTICE_MS ? succession.formerPrefix : null,
      state: link ? this.#state : 'standalone',
      offlineCause: link && this.#offlineCause,
      suspendedFor: link && this.#state === 'unpaired' ? this.#suspendedFor : null,
      retryInMs: this.#failureCount > 0 ? this.#retryDelayMs : 0,
      address: link?.address ?? null,
      prefix: (await requireState(this.#database, 'identity')).prefix,
      waitingCount: link ? pendingCount : 0,
      parkedCount,
      unsentCount: pendingCount + parkedCount,
      lastSyncedAt: await readState(this.#database, 'lastSyncedAt'),
      clockAheadMs: Math.abs(this.#clockAheadMs) > CLOCK_WARNING_MS ? this.#clockAheadMs : null,
    };
  }

  async #run(): Promise<void> {
    const { report } = this.#database.environment;
    // An upgrade of either side may have made parked operations readable.
    await this.#database.write((write) => retryParked(write)).catch(report);
    while (!this.#stopping.signal.aborted) {
      await this.inTurn(() => this.#attempt());
      if (this.#stopping.signal.aborted) return;
      if (this.#failureCount > 0) this.#sleeper.forgetWakeUp();

      const waiting = new AbortController();
      if (this.#state === 'online') void this.#wakeOnNudge(waiting.signal);
      await this.#sleeper.sleep(this.#failureCount > 0 ? this.#retryDelayMs : POLL_MS);
      waiting.abort();
    }
  }

  /** A token that cannot be opened here is as good as revoked, so the till asks to pair again. */
  async connectionTo(
    link: Pick<State<'link'>, 'address' | 'token' | 'pinnedKey'>,
  ): Promise<Connection> {
    const { environment } = this.#database;
    const token = await environment.secrets.open(link.token);
    if (token === null) throw new SyncFailure('till_error', 'unauthorized');
    const { address, pinnedKey } = link;
    return { environment, address, token, pinnedKey, signal: this.#stopping.signal };
  }

  async #attempt(): Promise<void> {
    const database = this.#database;
    this.#attempting = new AbortController();
    const signal = AbortSignal.any([this.#stopping.signal, this.#attempting.signal]);
    try {
      if (!(await readState(database, 'link'))) return;
      await exchangeAll({
        database,
        batchSize: this.#batchSize,
        connectionTo: async (link) => ({ ...(await this.connectionTo(link)), signal }),
        onReply: (reply) => this.#noteAnswer(reply),
      });
      this.hasCaughtUp = true;
      this.#batchSize = Math.min(database.environment.syncBatchSize, this.#batchSize * 2);
      await this.#encryptOldLink();
    } catch (error) {
      this.#noteFailure(error);
    }
  }

  /** An address with HTTPS has a certificate of the usual kind, so only a plain one is asked. */
  async #keyToPin(address: string): Promise<string | undefined> {
    if (!address.startsWith('http:')) return undefined;
    return (await this.#database.environment.keyAt(address)) ?? undefined;
  }

  /** A link to a hosting till is plain if either of them was release 1 when they paired. */
  async #encryptOldLink(): Promise<void> {
    if (this.#hasTriedTls) return;
    const database = this.#database;
    const [link, host] = [await readState(database, 'link'), await readState(database, 'host')];
    if (!link || link.pinnedKey || !host || (await readState(database, 'hosting'))) return;
    this.#hasTriedTls = true;
    const pinnedKey = await this.#keyToPin(link.address);
    if (pinnedKey === host.serverKey)
      await database.write((write) => writeState(write, 'link', { ...link, pinnedKey }));
  }

  #noteAnswer(reply: ReplyFields): void {
    // Any progress ends the back-off, or a long upload over a poor line would slow to a crawl.
    this.#failureCount = 0;
    this.#database.environment.clock?.hearServer(Date.parse(reply.serverTime));
    this.#clockAheadMs = this.#database.environment.nowMs() - Date.parse(reply.serverTime);
    this.#show('online', null);
  }

  #noteFailure(error: unknown): void {
    const { random, report } = this.#database.environment;
    if (!(error instanceof SyncFailure)) report(error);
    const failure = error instanceof SyncFailure ? error : new SyncFailure('till_error');

    // On a slow line, a smaller batch may get through in time.
    if (failure.offlineCause === 'timeout') this.#batchSize = Math.ceil(this.#batchSize / 2);
    this.#failureCount += 1;
    this.#retryDelayMs = failure.retryAfterMs + backOffMs(this.#failureCount, random());
    this.#suspendedFor = failure.suspendedFor;
    if (failure.serverCode === 'unauthorized') this.#show('unpaired', null);
    else this.#show('offline', failure.offlineCause);
  }

  #show(state: SyncState, offlineCause: OfflineCause | null): void {
    if (state !== this.#state || offlineCause !== this.#offlineCause)
      this.#database.environment.log('sync', { state, offlineCause });
    this.#state = state;
    this.#offlineCause = offlineCause;
    this.#database.announce(['sync']);
  }

  /** Holds a request open until the store changes. If that fails, polling still gets there. */
  async #wakeOnNudge(signal: AbortSignal): Promise<void> {
    try {
      const link = await readState(this.#database, 'link');
      const { cursors } = await readPosition(this.#database);
      const rosterVersion = (await currentRoster(this.#database))?.version;
      if (!link) return;
      await callServer(
        { ...(await this.connectionTo(link)), signal },
        {
          path: '/sync/wait',
          body: JSON.stringify({ updated_after: cursors.orders, rosterVersion }),
          reply: waitReplySchema,
          timeoutMs: NUDGE_WAIT_MS * 2,
        },
      );
    } catch (error) {
      const retryAfterMs = error instanceof SyncFailure ? error.retryAfterMs : 0;
      await delay(RECHECK_MS + retryAfterMs, null, { signal }).catch(() => undefined);
    }
    if (!signal.aborted) this.#sleeper.wake();
  }
}
