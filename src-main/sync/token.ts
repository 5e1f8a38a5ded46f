import { forgetUnsealed, isSealed } from '../../src-store/database/secret-storage.ts';
import type { TillDatabase } from '../core/till-database.ts';
import { readState, writeState } from '../core/till-state.ts';

/** Seals a sync token that an earlier release, or the browser shell, stored as it is. */
export async function sealStoredToken(database: TillDatabase): Promise<void> {
  const link = await readState(database, 'link');
  if (!link || isSealed(link.token)) return;
  const token = await database.environment.secrets.seal(link.token);
  if (!isSealed(token)) return;
  await database.write((write) => writeState(write, 'link', { ...link, token }));
  await forgetUnsealed(database.db);
}

/** True if the till is paired, but its token was sealed where this process cannot open it. */
export async function hasLostToken(database: TillDatabase): Promise<boolean> {
  const link = await readState(database, 'link');
  return link !== null && (await database.environment.secrets.open(link.token)) === null;
}
