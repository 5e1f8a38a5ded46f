import { randomBytes } from 'node:crypto';
import type { WebhookFields, WebhookSummary } from '../../src-shared/integrations/integrations.ts';
import { isSealed } from '../../src-store/database/secret-storage.ts';
import type { StoreScope, Tables } from '../../src-store/database/tables.ts';
import { StoreClock } from '../../src-store/sync/store-clock.ts';
import { HttpFailure, invalidField, notFound } from '../http/failure.ts';
import { nowOf, type ServerContext } from '../server-context.ts';
import { sealHeaders, SECRET_PREFIX } from './secrets.ts';
import { objectionToTarget } from './target.ts';

const MAX_WEBHOOKS = 20;
const MAX_HEADERS = 20;
const RESERVED_HEADER =
  /^(host|connection|expect|te|trailer|upgrade|keep-alive|transfer-encoding|user-agent|(content|webhook|x-evertill)-.*)$/i;

type Webhook = Tables['webhooks'];

export function presentWebhook(webhook: Webhook): WebhookSummary {
  const { id, url, failureCount, lastTriggeredAt, createdAt, updatedAt } = webhook;
  return {
    id,
    url,
    events: JSON.parse(webhook.events) as string[],
    isActive: webhook.isActive === 1,
    headerNames: Object.keys(JSON.parse(webhook.headers) as object),
    failureCount,
    lastTriggeredAt,
    createdAt,
    updatedAt,
  };
}

export async function listWebhooks({ db, storeId }: StoreScope): Promise<WebhookSummary[]> {
  const rows = await db
    .selectFrom('webhooks')
    .selectAll()
    .where('storeId', '=', storeId)
    .where('deleted', '=', 0)
    .orderBy('id')
    .execute();
  return rows.map(presentWebhook);
}

export async function requireWebhook(scope: StoreScope, id: string): Promise<WebhookSummary> {
  const webhook = (await listWebhooks(scope)).find((each) => each.id === id);
  if (!webhook) throw notFound('Webhook');
  return webhook;
}

async function columnsFor(
  context: ServerContext,
  scope: StoreScope,
  { id, secret }: Pick<Webhook, 'id' | 'secret'>,
  fields: Partial<WebhookFields>,
): Promise<Partial<Webhook>> {
  const { events, isActive, headers } = fields;
  const objection =
    fields.url !== undefined &&
    objectionToTarget(fields.url, context.allowsPrivateWebhooks === true);
  if (objection) throw invalidField(['url'], objection);
  const url = fields.url && new URL(fields.url).href;
  if ((await listWebhooks(scope)).some((other) => other.id !== id && other.url === url)) {
    throw new HttpFailure(409, 'already_exists', 'Another webhook has this URL');
  }

  const headerNames = Object.keys(headers ?? {});
  const reserved = headerNames.find((name) => RESERVED_HEADER.test(name));
  if (reserved) throw invalidField(['headers', reserved], 'The server sets this header itself');
  if (headerNames.length > MAX_HEADERS) throw invalidField(['headers'], `At most ${MAX_HEADERS}`);
  return {
    ...(url && { url }),
    ...(events && { events: JSON.stringify([...new Set(events)]) }),
    ...(headers && {
      headers: isSealed(secret) ? await sealHeaders(context, headers) : JSON.stringify(headers),
    }),
    ...(isActive !== undefined && { isActive: isActive ? 1 : 0, failureCount: 0 }),
  };
}

async function nextStamp(context: ServerContext, scope: StoreScope): Promise<string> {
  const clock = await StoreClock.lock(scope, context.nowMs());
  const stamp = clock.next();
  await clock.save();
  return stamp;
}

export async function addWebhook(
  context: ServerContext,
  scope: StoreScope,
  fields: WebhookFields,
): Promise<WebhookSummary & { secret: string }> {
  const updatedAt = await nextStamp(context, scope);
  if ((await listWebhooks(scope)).length >= MAX_WEBHOOKS)
    throw new HttpFailure(422, 'too_many_webhooks', `A store has at most ${MAX_WEBHOOKS} webhooks`);

  const id = context.newId();
  const secret = SECRET_PREFIX + randomBytes(32).toString('base64');
  const storedSecret = await context.secrets.seal(secret);
  const blank = {
    url: '',
    events: '[]',
    headers: '{}',
    isActive: 1,
    deleted: 0,
    failureCount: 0,
    lastTriggeredAt: null,
  } as const;
  const row = {
    storeId: scope.storeId,
    id,
    secret: storedSecret,
    createdAt: nowOf(context),
    updatedAt,
    ...blank,
    ...(await columnsFor(context, scope, { id, secret: storedSecret }, fields)),
  };
  await scope.db.insertInto('webhooks').values(row).execute();
  return { ...presentWebhook(row), secret };
}

export async function editWebhook(
  context: ServerContext,
  scope: StoreScope,
  id: string,
  fields: Partial<WebhookFields>,
): Promise<WebhookSummary> {
  const updatedAt = await nextStamp(context, scope);
  await requireWebhook(scope, id);
  const stored = await scope.db
    .selectFrom('webhooks')
    .select(['id', 'secret'])
    .where('id', '=', id)
    .executeTakeFirstOrThrow();
  const columns = await columnsFor(context, scope, stored, fields);
  await scope.db
    .updateTable('webhooks')
    .set({ ...columns, updatedAt })
    .where('id', '=', id)
    .execute();
  return requireWebhook(scope, id);
}

export async function removeWebhook(
  context: ServerContext,
  scope: StoreScope,
  id: string,
): Promise<void> {
  const updatedAt = await nextStamp(context, scope);
  await requireWebhook(scope, id);
  await scope.db
    .updateTable('webhooks')
    .set({ deleted: 1, isActive: 0, secret: '', headers: '{}', updatedAt })
    .where('id', '=', id)
    .execute();
  await scope.db.deleteFrom('deliveries').where('webhookId', '=', id).execute();
}
