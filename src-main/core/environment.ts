import type { TillClock } from '../clock/till-clock.ts';
import { PLAIN_STORAGE, type SecretStorage } from '../../src-store/database/secret-storage.ts';
import { newId } from '../../src-store/ledger/new-id.ts';
import { type LocalNetwork, shopNetwork } from '../network/local-network.ts';
import { keyAt } from '../network/pinned-tls.ts';
import { type Home, homeOf } from './home.ts';
import { PIN_HASH_COST } from './pin.ts';
import { type Fetch, httpPost } from '../network/http-post.ts';
import type { LogDetails } from './till-log.ts';

/** What the till takes from outside, so that a test can supply its own clock and network. */
export interface Environment {
  nowMs(): number;
  /** The clock behind `nowMs`. Null means that whoever supplied `nowMs` vouches for it. */
  clock: TillClock | null;
  newId(): string;
  /** Returns a number from 0 up to 1. It is for jitter and till prefixes, and never for secrets. */
  random(): number;
  fetch: Fetch;
  /** The key of the hosting till at an address, or null if something else is there, or nothing. */
  keyAt(address: string): Promise<string | null>;
  /** Tells a data folder from a copy of it. */
  homeOf(dataDir: string): Home;
  network: LocalNetwork;
  /** How long the server may take to answer before it counts as offline. */
  requestTimeoutMs: number;
  /** The most operations or rows in one request. */
  syncBatchSize: number;
  printerTimeoutMs: number;
  /** The folder that holds Linux's `dev` and `sys`, where cabled printers are looked for. */
  systemRoot: string;
  pinHashCost: number;
  secrets: SecretStorage;
  /**
   * Adds to the till's log. Pass only codes and counts, and never a name, an amount or a secret.
   */
  log(event: string, details?: LogDetails): void;
  /** Receives bugs, and failures in background work. */
  report(error: unknown): void;
}

export const REAL_ENVIRONMENT: Environment = {
  nowMs: Date.now,
  clock: null,
  newId,
  random: Math.random,
  fetch: httpPost,
  keyAt,
  homeOf,
  get network() {
    return shopNetwork();
  },
  requestTimeoutMs: 30_000,
  syncBatchSize: 500,
  printerTimeoutMs: 5000,
  systemRoot: '/',
  pinHashCost: PIN_HASH_COST,
  secrets: PLAIN_STORAGE,
  log: () => undefined,
  report: (error) => console.error(error),
};
