import { sql } from 'kysely';
import type { Database } from './tables.ts';

/** Protects the few secrets that must be read back, and so cannot be stored as a hash. */
export interface SecretStorage {
  /** What to store. Where nothing can protect the secret, it is the secret itself. */
  seal(secret: string): Promise<string>;
  /** Null if it was sealed on another computer, by another user, or with a key that is locked now. */
  open(stored: string): Promise<string | null>;
}

export const SEALED_PREFIX = 'sealed:';

export function isSealed(stored: string): boolean {
  return stored.startsWith(SEALED_PREFIX);
}

/** For the command line, which has no key store to use. */
export const PLAIN_STORAGE: SecretStorage = {
  seal: async (secret) => secret,
  open: async (stored) => (isSealed(stored) ? null : stored),
};

/** After a secret has been sealed in SQLite, its earlier form stays in the files until a checkpoint. */
export async function forgetUnsealed(db: Database): Promise<void> {
  await sql`pragma wal_checkpoint(truncate)`.execute(db);
}
