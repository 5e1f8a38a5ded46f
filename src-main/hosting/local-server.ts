import type { HostNotice } from '../../src-shared/sync/roster.ts';
import type { RosterRequest } from '../../src-shared/sync/protocol.ts';
import type { Environment } from '../core/environment.ts';
import type { KeyPair } from '../network/key-pair.ts';

export interface StoreToHost {
  dataDir: string;
  name: string;
  currency: string;
  /** For a store that has had a server before. It is used only if this one's database is empty. */
  roster: RosterRequest | null;
}

/** The server that runs inside a till, as the till sees it. */
export interface LocalServer {
  /** Opens its database, makes the store if there is none, and returns the store's id. */
  open(store: StoreToHost): Promise<string>;
  /** Returns the port. */
  listen(where: { host: string; port: number; keys: KeyPair }): Promise<number>;
  announce(notice: HostNotice): Promise<void>;
  accepts(token: string): Promise<boolean>;
  newPairingCode(): Promise<string>;
  close(): Promise<void>;
}

/** `onCrash` is called if the server ends without having been closed. */
export type MakeLocalServer = (
  environment: Environment,
  onCrash: (error: unknown) => void,
) => LocalServer;
