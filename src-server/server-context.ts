import type { HostNotice } from '../src-shared/sync/roster.ts';
import type { SecretStorage } from '../src-store/database/secret-storage.ts';
import type { Database } from '../src-store/database/tables.ts';

/** What the server takes from outside, so that a test can supply its own. */
export interface ServerContext {
  db: Database;
  nowMs(): number;
  newId(): string;
  secrets: SecretStorage;
  /** The operator lets webhooks go to plain HTTP and private addresses. */
  allowsPrivateWebhooks?: boolean;
  /** Set if a till hosts this server. */
  hostNotice?: HostNotice;
}

export function nowOf(context: ServerContext): string {
  return new Date(context.nowMs()).toISOString();
}
