import type { KeySummary, NewKey } from '../../src-shared/integrations/integrations.ts';
import { hashSecret } from '../../src-store/database/hash-secret.ts';
import type { StoreScope, Tables } from '../../src-store/database/tables.ts';
import { notFound } from '../http/failure.ts';
import type { ServerContext } from '../server-context.ts';
import {
  type AccessChange,
  type Agent,
  changeAccess,
  logAccess,
  OPERATOR,
  originOf,
  resumedColumns,
} from './access-change.ts';
import { presentOrigin } from './origins.ts';
import { voidCodesMadeBy } from './pairing-codes.ts';
import { newApiKey } from './secrets.ts';

type Key = Tables['apiKeys'];

export function createKey(
  context: ServerContext,
  scope: StoreScope,
  key: NewKey,
  agent: Agent = OPERATOR,
): Promise<{ id: string; apiKey: string }> {
  return changeAccess(scope, context.nowMs(), agent, async (change) => {
    const { db, storeId, now: createdAt } = change;
    const [id, apiKey] = [context.newId(), newApiKey()];
    const scopes = JSON.stringify([...new Set(key.scopes)]);
    const keyHash = hashSecret(apiKey);
    await db
      .insertInto('apiKeys')
      .values({ ...key, scopes, keyHash, id, storeId, createdAt, ...originOf(change) })
      .execute();
    await logAccess(change, 'keyMade', key.name);
    return { id, apiKey };
  });
}

export function keyRows({ db, storeId }: StoreScope): Promise<Key[]> {
  return db
    .selectFrom('apiKeys')
    .selectAll()
    .where('storeId', '=', storeId)
    .orderBy('id')
    .execute();
}

export async function listKeys(scope: StoreScope): Promise<KeySummary[]> {
  return (await keyRows(scope)).map((key) => {
    const { id, name, role, createdAt } = key;
    const scopes = JSON.parse(key.scopes) as string[];
    return { id, name, role, scopes, createdAt, ...presentOrigin(key) };
  });
}

/** Deletes a key, and voids the unused codes that it made. False if the store has no such key. */
export function revokeKey(
  context: ServerContext,
  scope: StoreScope,
  id: string,
  agent: Agent,
): Promise<boolean> {
  return changeAccess(scope, context.nowMs(), agent, async (change) => {
    const key = await change.db
      .deleteFrom('apiKeys')
      .where('storeId', '=', change.storeId)
      .where('id', '=', id)
      .returning('name')
      .executeTakeFirst();
    if (!key) return false;
    await logAccess(change, 'keyRevoked', key.name);
    await voidCodesMadeBy(change, id);
    return true;
  });
}

export async function suspendKey(change: AccessChange, key: Key): Promise<void> {
  await updateKey(change, key, { suspendedAt: change.now });
  await logAccess(change, 'keySuspended', key.name);
}

export async function resumeKey(change: AccessChange, id: string): Promise<void> {
  const key = (await keyRows(change)).find((each) => each.id === id);
  if (!key) throw notFound('Key');
  if (!key.suspendedAt) return;
  await updateKey(change, key, resumedColumns(change, key));
  await logAccess(change, 'keyResumed', key.name);
}

async function updateKey({ db }: StoreScope, key: Key, columns: Partial<Key>): Promise<void> {
  await db.updateTable('apiKeys').set(columns).where('keyHash', '=', key.keyHash).execute();
}
