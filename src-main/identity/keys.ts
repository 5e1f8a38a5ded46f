import { type Signer, signerOf } from '../../src-store/sync/signatures.ts';
import { TillDatabase } from '../core/till-database.ts';
import { readState, writeState } from '../core/till-state.ts';
import { type KeyPair, newKeyPair } from '../network/key-pair.ts';

export interface OpenKeys extends KeyPair {
  sign: Signer;
}

/** Opening a key asks the system's key store, which is too slow for every pull. */
const opened = new WeakMap<TillDatabase, OpenKeys>();

export async function makeKeys(database: TillDatabase): Promise<void> {
  const pair = await newKeyPair();
  const privateKey = await database.environment.secrets.seal(pair.privateKey);
  await database.write(async (write) => {
    await writeState(write, 'keys', { ...pair, privateKey });
    write.changed('roster');
  });
}

/** Null if the till has none yet, or they were sealed where this process cannot open them. */
export async function openKeys(database: TillDatabase): Promise<OpenKeys | null> {
  const stored = await readState(database, 'keys');
  if (!stored) return null;
  const known = opened.get(database);
  if (known?.publicKey === stored.publicKey) return known;

  const privateKey = await database.environment.secrets.open(stored.privateKey);
  if (privateKey === null) return null;
  const keys = { ...stored, privateKey, sign: signerOf(privateKey) };
  opened.set(database, keys);
  return keys;
}

/** For a till that has a server. Keys that cannot be opened are kept, as the key store may be locked. */
export async function ensureKeys(database: TillDatabase): Promise<OpenKeys | null> {
  if (!(await readState(database, 'keys'))) await makeKeys(database);
  return openKeys(database);
}
