import { randomBytes } from 'node:crypto';
import { brief } from '../../src-shared/contracts/brief.ts';
import type { WebhookFields, WebhookSummary } from '../../src-shared/integrations/integrations.ts';
import { isSealed } from '../../src-store/database/secret-storage.ts';
import type { StoreScope, Tables } from '../../src-store/database/tables.ts';
import {
  type AccessChange,
  type Agent,
  changeAccess,
  logAccess,
  nextStamp,
  originOf,
  resumedColumns,
} from '../access/access-change.ts';
import { parseMaker, presentOrigin, withSourceTills } from '../access/origins.ts';
import { HttpFailure, invalidField, notFound } from '../http/failure.ts';
import type { ServerContext } from '../server-context.ts';
import { sealHeaders, SECRET_PREFIX } from './secrets.ts';
import { objectionToTarget } from './target.ts';

const MAX_WEBHOOKS = 20;
const MAX_HEADERS = 20;
const RESERVED_HEADER =
  /^(host|connection|expect|te|trailer|upgrade|keep-alive|transfer-encoding|user-agent|(content|webhook|x-evertill)-.*)$/i;

type Webhook = Tables['webhooks'];

const BLANK = {
  url: '',
  events: '[]',
  headers: '{}',
  isActive: 1,
  deleted: 0,
  failureCount: 0,
  lastTriggeredAt: null,
} as const;

export function presentWebhook(webhook: Webhook): WebhookSummary {
  const { id, url, failureCount, lastTriggeredAt, createdAt, updatedAt } = webhook;
  const repointedBy = parseMaker(webhook.repointedBy);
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
    ...presentOrigin(webhook),
    ...(repointedBy && { repointedBy }),
  };
}

/** The rest of a URL can hold a secret, so only the host is shown to managers and sent to tills. */
export function hostOf({ url }: Pick<Webhook, 'url'>): string {
  return brief(new URL(url).host);
}

export function webhookRows({ db, storeId }: StoreScope): Promise<Webhook[]> {
  return db
    .selectFrom('webhooks')
    .selectAll()
    .where('storeId', '=', storeId)
    .where('deleted', '=', 0)
    .orderBy('id')
    .execute();
}

export async function listWebhooks(scope: StoreScope): Promise<WebhookSummary[]> {
  return (await webhookRows(scope)).map(presentWebhook);
}

async function requireRow(scope: StoreScope, id: string): Promise<Webhook> {
  const webhook = (await webhookRows(scope)).find((each) => each.id === id);
  if (!webhook) throw notFound('Webhook');
  return webhook;
}

export async function requireWebhook(scope: StoreScope, id: string): Promise<WebhookSummary> {
  return presentWebhook(await requireRow(scope, id));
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

async function updateWebhook(
  change: AccessChange,
  id: string,
  columns: Partial<Webhook>,
): Promise<void> {
  const updatedAt = await nextStamp(change);
  await change.db
    .updateTable('webhooks')
    .set({ ...columns, updatedAt })
    .where('id', '=', id)
    .execute();
}

export function addWebhook(
  context: ServerContext,
  scope: StoreScope,
  fields: WebhookFields,
  agent: Agent,
): Promise<WebhookSummary & { secret: string }> {
  return changeAccess(scope, context.nowMs(), agent, async (change) => {
    if ((await listWebhooks(change)).length >= MAX_WEBHOOKS)
      throw new HttpFailure(
        422,
        'too_many_webhooks',
        `A store has at most ${MAX_WEBHOOKS} webhooks`,
      );

    const id = context.newId();
    const secret = SECRET_PREFIX + randomBytes(32).toString('base64');
    const storedSecret = await context.secrets.seal(secret);
    const row = {
      storeId: change.storeId,
      id,
      secret: storedSecret,
      createdAt: change.now,
      updatedAt: await nextStamp(change),
      ...BLANK,
      ...originOf(change),
      ...(await columnsFor(context, change, { id, secret: storedSecret }, fields)),
    };
    await change.db.insertInto('webhooks').values(row).execute();
    await logAccess(change, 'webhookMade', hostOf(row));
    return { ...presentWebhook(row), secret };
  });
}

export function editWebhook(
  context: ServerContext,
  scope: StoreScope,
  id: string,
  fields: Partial<WebhookFields>,
  agent: Agent,
): Promise<WebhookSummary> {
  return changeAccess(scope, context.nowMs(), agent, async (change) => {
    const stored = await requireRow(change, id);
    const columns = await columnsFor(context, change, stored, fields);
    const { url = stored.url } = columns;
    if (url === stored.url) {
      await updateWebhook(change, id, columns);
      await logAccess(change, 'webhookChanged', hostOf(stored));
    } else {
      // Changing the URL grants as much access as creating a webhook, so this change's tills join
      // its origin. The earlier tills stay, because whoever created the webhook has seen its
      // secret.
      const sourceTillIds = withSourceTills(stored, change.sourceTillIds);
      const repointedBy = JSON.stringify(change.maker);
      await updateWebhook(change, id, { ...columns, sourceTillIds, repointedBy });
      await logAccess(change, 'webhookRepointed', `${hostOf(stored)} → ${hostOf({ url })}`);
    }
    return requireWebhook(change, id);
  });
}

export function removeWebhook(
  context: ServerContext,
  scope: StoreScope,
  id: string,
  agent: Agent,
): Promise<void> {
  return changeAccess(scope, context.nowMs(), agent, async (change) => {
    const stored = await requireRow(change, id);
    await updateWebhook(change, id, { deleted: 1, isActive: 0, secret: '', headers: '{}' });
    await change.db.deleteFrom('deliveries').where('webhookId', '=', id).execute();
    await logAccess(change, 'webhookRemoved', hostOf(stored));
  });
}

/**
 * A suspended webhook's events are still queued, so that a mistaken suspension loses none of them.
 */
export async function suspendWebhook(change: AccessChange, webhook: Webhook): Promise<void> {
  await updateWebhook(change, webhook.id, { suspendedAt: change.now });
  await logAccess(change, 'webhookSuspended', hostOf(webhook));
}

export async function resumeWebhook(change: AccessChange, id: string): Promise<void> {
  const webhook = await requireRow(change, id);
  if (!webhook.suspendedAt) return;
  await updateWebhook(change, id, resumedColumns(change, webhook));
  await logAccess(change, 'webhookResumed', hostOf(webhook));
}
