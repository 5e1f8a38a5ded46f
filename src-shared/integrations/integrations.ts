import { z } from 'zod';
import { makerSchema, originShape } from '../audit/maker.ts';
import { idSchema, nameSchema } from '../contracts/values.ts';
import { WEBHOOK_EVENTS } from '../operations/events.ts';
import { ROLES } from '../staff/staff.ts';

const SCOPE_AREAS = [
  'orders',
  'transactions',
  'customers',
  'items',
  'branches',
  'payment_methods',
  'staff',
  'webhooks',
  'tills',
] as const;
export type ScopeArea = (typeof SCOPE_AREAS)[number];
export type Scope = `${ScopeArea}:${'read' | 'write'}`;
export const SCOPES = SCOPE_AREAS.flatMap((area): Scope[] => [`${area}:read`, `${area}:write`]);
/** Every scope, including those that a later release adds. */
export const EVERY_SCOPE = '*';

export const newKeySchema = z.strictObject({
  name: nameSchema.regex(/^\P{Cc}*$/u, 'must not hold control characters'),
  role: z.enum(ROLES),
  scopes: z
    .array(z.enum([EVERY_SCOPE, ...SCOPES]))
    .min(1)
    .max(100),
});
export type NewKey = z.output<typeof newKeySchema>;

const keySchema = z.object({
  id: z.string(),
  name: z.string(),
  role: z.enum(ROLES),
  scopes: z.array(z.string()),
  createdAt: z.string(),
  ...originShape,
});
export type KeySummary = z.output<typeof keySchema>;

export const webhookFieldsSchema = z.object({
  url: z.string().trim().min(1).max(2000),
  events: z.array(z.enum(WEBHOOK_EVENTS)).min(1).max(100),
  isActive: z.boolean().optional(),
  headers: z
    .record(z.string().regex(/^[\w-]{1,100}$/), z.string().regex(/^[\x20-\x7e]{0,2000}$/))
    .optional(),
});
export type WebhookFields = z.output<typeof webhookFieldsSchema>;

export const webhookSchema = z.object({
  id: z.string(),
  url: z.string(),
  events: z.array(z.string()),
  isActive: z.boolean(),
  headerNames: z.array(z.string()).describe('Their values are never shown again.'),
  failureCount: z.int().describe('Failed attempts in a row.'),
  lastTriggeredAt: z.string().nullable(),
  createdAt: z.string(),
  updatedAt: z.string(),
  ...originShape,
  repointedBy: makerSchema.optional().describe('Who last changed its URL.'),
});
export type WebhookSummary = z.output<typeof webhookSchema>;

export const DELIVERY_STATUSES = ['PENDING', 'DELIVERED', 'FAILED'] as const;

export const deliverySchema = z.object({
  id: z.string(),
  webhookId: z.string(),
  eventId: z.string(),
  event: z.string(),
  status: z.enum(DELIVERY_STATUSES),
  attempts: z.int(),
  nextAttemptAt: z.string().nullable(),
  responseStatus: z.int().nullable(),
  error: z.string().nullable(),
  createdAt: z.string(),
  updatedAt: z.string(),
});
export type DeliverySummary = z.output<typeof deliverySchema>;

/** What a till's back office can ask of its server. */
export const integrationChangeSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('addKey'), key: newKeySchema }),
  z.strictObject({ type: z.literal('revokeKey'), id: idSchema }),
  z.strictObject({ type: z.literal('addWebhook'), webhook: webhookFieldsSchema }),
  z.strictObject({ type: z.literal('editWebhook'), id: idSchema, webhook: webhookFieldsSchema }),
  z.strictObject({ type: z.literal('removeWebhook'), id: idSchema }),
  z.strictObject({ type: z.literal('testWebhook'), id: idSchema }),
  z.strictObject({ type: z.literal('redeliver'), id: idSchema, deliveryId: idSchema }),
]);
export type IntegrationChange = z.output<typeof integrationChangeSchema>;

/** `secret` is a new key, or a new webhook's secret. It is shown only this once. */
export const changeReplySchema = z.object({ secret: z.string().nullable() });

export const integrationsSchema = z.object({
  keys: z.array(keySchema),
  webhooks: z.array(webhookSchema.extend({ deliveries: z.array(deliverySchema) })),
});
export type Integrations = z.output<typeof integrationsSchema>;
