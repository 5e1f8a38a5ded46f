import { v7 as uuidV7 } from 'uuid';

/** What the till takes from outside, so that a test can supply its own clock and network. */
export interface Environment {
  nowMs(): number;
  newId(): string;
  /** From 0 up to 1. For jitter and prefixes, never for secrets. */
  random(): number;
  fetch: typeof fetch;
  /** How long the server may take to answer before it counts as offline. */
  requestTimeoutMs: number;
  /** Hears of bugs and of failures in background work. */
  report(error: unknown): void;
}

export const REAL_ENVIRONMENT: Environment = {
  nowMs: Date.now,
  newId: () => uuidV7(),
  random: Math.random,
  fetch: (input, init) => fetch(input, init),
  requestTimeoutMs: 30_000,
  report: (error) => console.error(error),
};
