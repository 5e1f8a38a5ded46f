// A webhook's signing secret and its headers' values must be read back, so they are sealed where the
// server has a key store. Only a server inside the desktop app has one.
import { forgetUnsealed, isSealed } from '../../src-store/database/secret-storage.ts';
import type { Tables } from '../../src-store/database/tables.ts';
import type { ServerContext } from '../server-context.ts';

export const SECRET_PREFIX = 'whsec_';

type HeaderValues = Record<string, string>;

/** The text of a webhook's `headers` column. The names stay readable, since lists show them. */
export async function sealHeaders(
  { secrets }: ServerContext,
  headers: HeaderValues,
): Promise<string> {
  const sealed: Array<[string, string]> = [];
  for (const [name, value] of Object.entries(headers))
    sealed.push([name, await secrets.seal(value)]);
  return JSON.stringify(Object.fromEntries(sealed));
}

/** Null if any of them was sealed where this server cannot open it. */
export async function openSecrets(
  { secrets }: ServerContext,
  webhook: Tables['webhooks'],
): Promise<{ secret: string; headers: HeaderValues } | null> {
  const secret = await secrets.open(webhook.secret);
  if (secret === null) return null;
  const headers: Array<[string, string]> = [];
  for (const [name, stored] of Object.entries(JSON.parse(webhook.headers) as HeaderValues)) {
    // A typed value can look sealed by chance, so headers are unsealed only if the webhook's secret
    // is sealed.
    const value = isSealed(webhook.secret) ? await secrets.open(stored) : stored;
    if (value === null) return null;
    headers.push([name, value]);
  }
  return { secret, headers: Object.fromEntries(headers) };
}

/** Seals the secrets that an earlier release, or the browser shell, stored as they are. */
export async function sealStoredSecrets(context: ServerContext): Promise<void> {
  const { db, secrets } = context;
  const webhooks = await db
    .selectFrom('webhooks')
    .selectAll()
    .where('secret', 'like', `${SECRET_PREFIX}%`)
    .execute();
  for (const webhook of webhooks) {
    const secret = await secrets.seal(webhook.secret);
    if (!isSealed(secret)) return;
    const headers = await sealHeaders(context, JSON.parse(webhook.headers) as HeaderValues);
    await db
      .updateTable('webhooks')
      .set({ secret, headers })
      .where('id', '=', webhook.id)
      .execute();
    await sealAnswersHolding(context, webhook.secret);
  }
  if (webhooks.length > 0) await forgetUnsealed(db);
}

/**
 * Seals stored idempotent answers too, because the answer that created a webhook holds its secret.
 */
async function sealAnswersHolding({ db, secrets }: ServerContext, secret: string): Promise<void> {
  const answers = await db
    .selectFrom('idempotencyKeys')
    .select(['storeId', 'key', 'body'])
    .where('body', 'like', `%${secret}%`)
    .execute();
  for (const { storeId, key, body } of answers) {
    await db
      .updateTable('idempotencyKeys')
      .set({ body: await secrets.seal(body) })
      .where('storeId', '=', storeId)
      .where('key', '=', key)
      .execute();
  }
}
