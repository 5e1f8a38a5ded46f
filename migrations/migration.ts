import type { Kysely } from 'kysely';

/** Migrations are forward-only. Once released, one is never edited: add the next instead. */
export interface Migration {
  name: string;
  up(db: Kysely<unknown>): Promise<void>;
}
