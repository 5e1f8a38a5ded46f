import { forgetUnsealed, isSealed } from '../../src-store/database/secret-storage.ts';
import type { TillDatabase } from '../core/till-database.ts';
import { readState, writeState } from '../core/till-state.ts';

/** Seals a sync token and a private key that an earlier release, or the browser shell, stored as they are. */
export async function sealStoredToken(database: TillDatabase): Promise<void> {
  const link = await readState(database, 'link');
  if (!link || isSealed(link.token)) return;
  const token = await database.environment.secrets.seal(link.token);
  if (!isSealed(token)) return;
  const keys = await readState(database, 'keys');
  const isKeyPlain = keys !== null && !isSealed(keys.privateKey);
  const privateKey = isKeyPlain && (await database.environment.secrets.seal(keys.privateKey));
  await database.write(async (write) => {
    await writeState(write, 'link', { ...link, token });
    if (keys && privateKey) await writeState(write, 'keys', { ...keys, privateKey });
  });
  await forgetUnsealed(database.db);
}

/** True if the till is paired, but its token was sealed where this process cannot open it. */
export async function hasLostToken(database: TillDatabase): Promise<boolean> {
  const link = await readState(database, 'link');
  return link !== null && (await database.environment.secrets.open(link.token)) === null;
}
