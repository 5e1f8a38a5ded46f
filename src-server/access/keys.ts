import type { KeySummary, NewKey } from '../../src-shared/integrations/integrations.ts';
import { hashSecret } from '../../src-store/database/hash-secret.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { nowOf, type ServerContext } from '../server-context.ts';
import { newApiKey } from './secrets.ts';

export async function createKey(
  context: ServerContext,
  { db, storeId }: StoreScope,
  key: NewKey,
): Promise<{ id: string; apiKey: string }> {
  const [id, apiKey] = [context.newId(), newApiKey()];
  const scopes = JSON.stringify([...new Set(key.scopes)]);
  await db
    .insertInto('apiKeys')
    .values({ ...key, scopes, keyHash: hashSecret(apiKey), id, storeId, createdAt: nowOf(context) })
    .execute();
  return { id, apiKey };
}

export async function listKeys({ db, storeId }: StoreScope): Promise<KeySummary[]> {
  const rows = await db
    .selectFrom('apiKeys')
    .select(['id', 'name', 'role', 'scopes', 'createdAt'])
    .where('storeId', '=', storeId)
    .orderBy('id')
    .execute();
  return rows.map((row) => ({ ...row, scopes: JSON.parse(row.scopes) as string[] }));
}

export async function revokeKey({ db, storeId }: StoreScope, id: string): Promise<boolean> {
  const result = await db
    .deleteFrom('apiKeys')
    .where('storeId', '=', storeId)
    .where('id', '=', id)
    .executeTakeFirstOrThrow();
  return result.numDeletedRows > 0n;
}
