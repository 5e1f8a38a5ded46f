export type SyncState = 'standalone' | 'connecting' | 'online' | 'offline' | 'unpaired';

/** Why the last attempt did not count as a proper answer. */
export type OfflineCause =
  | 'unreachable'
  | 'timeout'
  | 'not_a_server'
  | 'busy'
  | 'server_error'
  | 'till_error'
  | 'certificate_untrusted'
  | 'certificate_expired'
  | 'certificate_misnamed'
  | 'certificate_replaced';

export interface SyncStatus {
  state: SyncState;
  offlineCause: OfflineCause | null;
  /** While the server has suspended this till, the prefix of the stolen till that it came from. */
  suspendedFor: string | null;
  /** The pause after the latest failed attempt, or 0. */
  retryInMs: number;
  address: string | null;
  prefix: string;
  waitingCount: number;
  parkedCount: number;
  /** Operations that exist on this till alone, whether or not it has a server. */
  unsentCount: number;
  /** Set while this till runs the store's server. No addresses means that it could not start. */
  hosting: { addresses: string[] } | null;
  /** How many other tills this one is connected to directly. */
  neighbourCount: number;
  /** True if another till hosts the server, and cannot be reached. */
  canTakeOver: boolean;
  /** The prefix that this till had, while it has been a new till for less than a week. */
  formerPrefix: string | null;
  lastSyncedAt: string | null;
  /** How far this till's clock is ahead of the server's, if that is enough to matter. */
  clockAheadMs: number | null;
}

export interface ParkedOperation {
  sequence: number;
  /** What it was, in a cashier's words. */
  summary: string;
  at: string | null;
  code: string;
  canDiscard: boolean;
}

export interface FoundServer {
  name: string;
  address: string;
}
