import type { WebSocket } from 'ws';
import { parseInput } from '../../src-shared/contracts/parse-input.ts';
import { Turns } from '../../src-shared/contracts/turns.ts';
import {
  type NeighbourMessage,
  neighbourMessageSchema,
  type NeighbourOffer,
} from '../../src-shared/sync/neighbours.ts';
import type { RosterTill } from '../../src-shared/sync/roster.ts';
import { type Circle, peerWithKey, Sharing } from './sharing.ts';

/** While the server answers, it usually brings a neighbour's work within this time, and only once. */
const SERVER_HEAD_START_MS = 60;
const LATER_MS = 1000;
const HEARTBEAT_MS = 2000;
const MAX_SILENT_BEATS = 3;

export interface SessionOptions {
  socket: WebSocket;
  /** The key that the other end proved in the TLS handshake. */
  peerKey: string;
  /** Who this till was when the connection was made. */
  tillId: string;
  sharing: Sharing;
  /** Called when the session starts working, and when it ends. */
  onChange(): void;
  report(error: unknown): void;
}

/** One connection between two tills. Both ask and both offer, whichever of them made it. */
export class Session {
  readonly peerKey: string;
  /** True once the other till has answered, which it does only for a till that it trusts. */
  isWorking = false;
  isOver = false;
  readonly #options: SessionOptions;
  readonly #turns = new Turns();
  #after = 0;
  #askedAfter = 0;
  #isAsking = false;
  #hasNews = false;
  #silentBeats = 0;
  #idleBeats = 0;
  #askTimer: NodeJS.Timeout | undefined;

  constructor(options: SessionOptions) {
    const { socket, onChange } = options;
    this.#options = options;
    this.peerKey = options.peerKey;
    const heartbeat = setInterval(() => this.#beat(), HEARTBEAT_MS);
    socket.on('pong', () => (this.#silentBeats = 0));
    socket.on('error', () => this.end());
    socket.on('message', (data) =>
      this.#step((circle, peer) => this.#receive(String(data), circle, peer)),
    );
    socket.on('close', () => {
      clearInterval(heartbeat);
      clearTimeout(this.#askTimer);
      this.isWorking = false;
      this.isOver = true;
      onChange();
    });
    this.restart();
  }

  get settled(): Promise<unknown> {
    return this.#turns.over;
  }

  /** After a change of roster or host. What was passed over before may be wanted now. */
  restart(): void {
    this.#step(async (circle, peer) => {
      this.#send(await this.#options.sharing.hello(peer));
      // The other till was trusted until now, and has just been revoked.
      if (!peer && this.isWorking) this.end();
      this.#after = 0;
      if (peer) await this.#ask(circle);
    });
  }

  tellOfNews(): void {
    if (this.isWorking) this.#send({ type: 'news' });
  }

  end(): void {
    this.#options.socket.terminate();
  }

  /** Steps run in order, each with the roster as it then is. */
  #step(work: (circle: Circle, peer: RosterTill | null) => Promise<void>): void {
    const { sharing, tillId, report } = this.#options;
    const run = async (): Promise<void> => {
      const circle = await sharing.circle();
      if (circle?.tillId === tillId) await work(circle, peerWithKey(circle, this.peerKey));
      else this.end();
    };
    if (this.isOver) return;
    this.#turns.take(run).catch((error: unknown) => {
      report(error);
      this.end();
    });
  }

  async #receive(text: string, circle: Circle, peer: RosterTill | null): Promise<void> {
    const { sharing, tillId } = this.#options;
    const message = messageIn(text);
    this.#silentBeats = 0;
    if (message?.type === 'hello') await sharing.hear(message, peer, tillId);
    if (!peer) return this.#options.socket.close();

    if (message?.type === 'ask') this.#send(await sharing.offer(circle, message));
    if (message?.type === 'news') this.#askIn(sharing.isOnline ? SERVER_HEAD_START_MS : 0);
    if (message?.type === 'offer') await this.#take(circle, message);
    return undefined;
  }

  async #take(circle: Circle, offer: NeighbourOffer): Promise<void> {
    const { sharing, onChange } = this.#options;
    await sharing.take(circle, offer);
    // If the session was restarted meanwhile, the next ask must begin at the beginning.
    if (this.#askedAfter === this.#after) this.#after = offer.upTo;
    this.#isAsking = false;
    if (!this.isWorking && !this.isOver) {
      this.isWorking = true;
      this.tellOfNews();
      onChange();
    }
    if (offer.more === 'later') this.#askIn(LATER_MS);
    else if (offer.more === 'now' || this.#hasNews) this.#askIn(0);
  }

  #askIn(delayMs: number): void {
    this.#askTimer ??= setTimeout(() => {
      this.#askTimer = undefined;
      this.#step(async (circle, peer) => (peer ? this.#ask(circle) : undefined));
    }, delayMs);
  }

  /** One ask is under way at a time. News that comes meanwhile leads to another after it. */
  async #ask(circle: Circle): Promise<void> {
    this.#hasNews = this.#isAsking;
    if (this.#isAsking) return;
    this.#isAsking = true;
    this.#askedAfter = this.#after;
    this.#send(await this.#options.sharing.ask(circle, this.#after));
  }

  #beat(): void {
    this.#silentBeats += 1;
    // A stranger has had time to say who hosts, and a till that has lost power never says goodbye.
    this.#idleBeats = this.isWorking ? 0 : this.#idleBeats + 1;
    if (Math.max(this.#silentBeats, this.#idleBeats) > MAX_SILENT_BEATS) this.end();
    else this.#options.socket.ping();
  }

  #send(message: NeighbourMessage): void {
    // A failure to send closes the socket, which is handled there.
    this.#options.socket.send(JSON.stringify(message), () => undefined);
  }
}

/** Undefined for a message that this release does not know. */
function messageIn(text: string): NeighbourMessage | undefined {
  try {
    return parseInput(neighbourMessageSchema, JSON.parse(text));
  } catch {
    return undefined;
  }
}
