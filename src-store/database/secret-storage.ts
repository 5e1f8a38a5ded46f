import { sql } from 'kysely';
import type { Database } from './tables.ts';

/** Protects the few secrets that must be read back, and so cannot be stored as a hash. */
export interface SecretStorage {
  /**
   * Returns the text to store. If this computer cannot protect secrets, that is the secret itself.
   */
  seal(secret: string): Promise<string>;
  /**
   * Returns the secret, or null if it was sealed on another computer, by another user, or with a
   * key that is locked now.
   */
  open(stored: string): Promise<string | null>;
}

export const SEALED_PREFIX = 'sealed:';

export function isSealed(stored: string): boolean {
  return stored.startsWith(SEALED_PREFIX);
}

/** Stores secrets as they are. The command line uses it, because it has no key store. */
export const PLAIN_STORAGE: SecretStorage = {
  seal: async (secret) => secret,
  open: async (stored) => (isSealed(stored) ? null : stored),
};

/** After a secret is sealed, its plain text stays in SQLite's files until this checkpoint. */
export async function forgetUnsealed(db: Database): Promise<void> {
  await sql`pragma wal_checkpoint(truncate)`.execute(db);
}
