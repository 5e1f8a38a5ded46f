import type { WebSocket } from 'ws';
import { HOUR_MS } from '../../src-shared/settings/durations.ts';
import type { Contact, RosterTill } from '../../src-shared/sync/roster.ts';
import { Sleeper } from '../core/sleeper.ts';
import { TillDatabase } from '../core/till-database.ts';
import { readState, requireState, writeState } from '../core/till-state.ts';
import { ensureKeys } from '../identity/keys.ts';
import { isLoopbackOnly, onFreePort } from '../network/local-network.ts';
import { type Announcement, browse } from '../network/mdns-browse.ts';
import { advertise } from '../network/mdns.ts';
import { isPrivateHost } from '../network/server-address.ts';
import { Session } from './session.ts';
import { type Circle, Sharing } from './sharing.ts';
import { dialTill, listenForTills } from './sockets.ts';

const SERVICE = '_evertill-till._tcp.local';
const LOOK_EVERY_MS = 1000;
const MAX_REDIAL_MS = 4000;
const BROWSE_EVERY_MS = 10_000;

interface Address {
  host: string;
  port: number;
}

/** Keeps a till connected to the other tills in its shop. */
export class Neighbourhood {
  readonly #database: TillDatabase;
  readonly #sharing: Sharing;
  readonly #sleeper = new Sleeper();
  readonly #sessions = new Set<Session>();
  /** By key, when a till may next be dialled, and how many tries have failed. */
  readonly #dials = new Map<string, { nextMs: number; count: number }>();
  /** By till id, where it last answered to mDNS. */
  readonly #found = new Map<string, Address>();
  #nextBrowseMs = 0;
  #listening: { key: string; stop(): void } | null = null;
  #isStopped = false;
  #running: Promise<void> = Promise.resolve();

  constructor(database: TillDatabase, sharing: Sharing) {
    this.#database = database;
    this.#sharing = sharing;
  }

  get count(): number {
    return new Set([...this.#sessions].filter((each) => each.isWorking).map((each) => each.peerKey))
      .size;
  }

  /** Resolves once the till is listening, so that its first pull can say where. */
  async start(): Promise<void> {
    this.#database.onChange((topics) => {
      if (topics.includes('outbox')) for (const session of this.#sessions) session.tellOfNews();
      if (!topics.includes('roster')) return;
      for (const session of this.#sessions) session.restart();
      this.#dials.clear();
      this.#sleeper.wake();
    });
    await this.#listenIfLinked().catch(this.#database.environment.report);
    this.#running = this.#run();
  }

  async stop(): Promise<void> {
    this.#isStopped = true;
    this.#sleeper.wake();
    await this.#running;
    this.#listening?.stop();
    const sessions = [...this.#sessions];
    for (const session of sessions) session.end();
    await Promise.all(sessions.map((session) => session.settled));
  }

  async #run(): Promise<void> {
    while (!this.#isStopped) {
      const isLinked = await this.#look().catch((error: unknown) => {
        this.#database.environment.report(error);
        return false;
      });
      // A change of roster wakes a till that has nobody to look for.
      await this.#sleeper.sleep(isLinked ? LOOK_EVERY_MS : HOUR_MS);
    }
  }

  /** Returns false if there is no neighbour to look for. */
  async #look(): Promise<boolean> {
    await this.#listenIfLinked();
    const circle = await this.#sharing.circle();
    if (!circle) return false;
    const connected = new Set([...this.#sessions].map((session) => session.peerKey));
    const missing = circle.neighbours.filter(({ contact }) => !connected.has(contact?.key ?? ''));
    for (const till of missing) this.#dial(circle, till);
    // While the server answers, it says where every till is.
    if (missing.length > 0 && !this.#sharing.isOnline) this.#browse();
    return circle.neighbours.length > 0;
  }

  async #listenIfLinked(): Promise<void> {
    const database = this.#database;
    const keys = (await readState(database, 'link')) && (await ensureKeys(database));
    if (this.#listening?.key === keys?.publicKey) return;
    this.#listening?.stop();
    this.#listening = null;
    if (!keys) return;

    const { network } = database.environment;
    const { tillId } = await requireState(database, 'identity');
    const knownPort = await readState(database, 'neighbourPort');
    const listener = await onFreePort(knownPort ?? network.neighbourPort, (port) =>
      listenForTills({ host: network.listenHost, port }, keys, (socket, peerKey) =>
        this.#begin(socket, peerKey, tillId),
      ),
    );
    const service = { type: SERVICE, id: tillId, port: listener.port, name: async () => '' };
    // Without mDNS the tills still have each other's last addresses.
    const stopAdvertising = advertise(
      { ...network, mdns: network.neighbourMdns },
      service,
      () => undefined,
    );
    const stop = (): void => {
      stopAdvertising();
      listener.close();
    };
    this.#listening = { key: keys.publicKey, stop };
    if (listener.port === knownPort) return;
    await database.write(async (write) => {
      await writeState(write, 'neighbourPort', listener.port);
      // This wakes the sync loop, which tells the server.
      write.changed('outbox');
    });
  }

  #dial({ tillId, keys }: Circle, till: RosterTill): void {
    const { key, hosts, port } = till.contact as Contact;
    const { nextMs, count } = this.#dials.get(key) ?? { nextMs: 0, count: 0 };
    if (performance.now() < nextMs) return;
    this.#dials.set(key, { nextMs: Infinity, count });

    const found = this.#found.get(till.id);
    const known = port ? hosts.map((host) => ({ host, port })) : [];
    const addresses = [...(found ? [found] : []), ...known].filter(({ host }) =>
      this.#mayDial(host),
    );
    const tryEach = async (): Promise<void> => {
      let isOpen = false;
      for (const address of addresses) {
        if (isOpen || this.#isStopped) break;
        await dialTill(address, keys, key, (socket) => {
          isOpen = true;
          this.#begin(socket, key, tillId);
        });
      }
      const pauseMs = Math.min(MAX_REDIAL_MS, count * LOOK_EVERY_MS);
      this.#dials.set(key, { nextMs: performance.now() + pauseMs, count: count + 1 });
    };
    tryEach().catch(this.#database.environment.report);
  }

  #mayDial(host: string): boolean {
    return isLoopbackOnly(this.#database.environment.network)
      ? host.startsWith('127.')
      : isPrivateHost(host);
  }

  #browse(): void {
    if (performance.now() < this.#nextBrowseMs) return;
    this.#nextBrowseMs = performance.now() + BROWSE_EVERY_MS;
    const { network } = this.#database.environment;
    const note = (announcements: Announcement[]): void => {
      if (announcements.length > 0) this.#found.clear();
      for (const { instance, host, port } of announcements)
        this.#found.set(instance, {
          host: isLoopbackOnly(network) ? network.listenHost : host,
          port,
        });
    };
    // A computer with no network cannot send the query, and will try again.
    browse({ ...network, mdns: network.neighbourMdns }, SERVICE).then(note, () => undefined);
  }

  #begin(socket: WebSocket, peerKey: string, tillId: string): void {
    if (this.#isStopped) return socket.terminate();
    const session: Session = new Session({
      socket,
      peerKey,
      tillId,
      sharing: this.#sharing,
      report: this.#database.environment.report,
      onChange: () => {
        if (session.isOver) void session.settled.then(() => this.#sessions.delete(session));
        else this.#dials.delete(peerKey);
        this.#database.announce(['sync']);
      },
    });
    return void this.#sessions.add(session);
  }
}
