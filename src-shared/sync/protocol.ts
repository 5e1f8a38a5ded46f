import { z } from 'zod';
import { originShape } from '../audit/maker.ts';
import { idSchema, nameSchema, prefixSchema } from '../contracts/values.ts';
import { currencyCodeSchema } from '../settings/settings.ts';
import { chainHeadSchema, hashSchema, proofSchema } from './chain.ts';
import { contactSchema, hostNoticeSchema, rosterSchema, rosterTillSchema } from './roster.ts';

// Objects here ignore keys that they do not know, so either side can be the newer one.

const MAX_PUSH_OPERATIONS = 1000;
const MAX_PULL_ROWS = 1000;
export const MAX_BODY_BYTES = 8 * 1024 * 1024;
/**
 * The largest operation that fits in a push by itself, leaving room for the checkpoint, a stamp and a proof.
 */
export const MAX_OPERATION_BYTES = MAX_BODY_BYTES - 1024;
export const NUDGE_WAIT_MS = 25_000;

/** A reading of a store's clock, to the microsecond. Stamps sort as text. */
export const stampSchema = z.iso.datetime({ precision: 6 });

/** Comes before every stamp that a server gives. */
export const FIRST_STAMP = '1970-01-01T00:00:00.000000Z';

/** The latest operation that the server held when it last answered. A restore loses it. */
const checkpointSchema = z.object({ operationId: z.uuid(), stamp: stampSchema });
export type Checkpoint = z.output<typeof checkpointSchema>;

export const pairRequestSchema = z.object({
  code: z.string().max(40),
  tillId: z.uuid(),
  name: nameSchema,
  /** Made by the till, so that asking again after a lost reply gets the same answer. */
  token: z.string().regex(/^[\w-]{43,128}$/, 'must be at least 32 random bytes in base64url'),
  /** What a till with a history needs the store to agree with. */
  expects: z
    .object({
      storeId: idSchema.nullable(),
      currency: currencyCodeSchema,
      prefix: prefixSchema.nullable(),
    })
    .nullable(),
  /** The tills that this one used to be, before it was restored or copied. */
  formerIds: rosterTillSchema.shape.formerIds.optional(),
  /** True when a hosting till pairs with its own server. */
  isHost: z.boolean().optional(),
});
export type PairRequest = z.output<typeof pairRequestSchema>;

/** How far the server has seen a till count. */
const tillCountersSchema = z.object({
  lastSequence: z.int(),
  lastReceipt: z.int(),
  head: chainHeadSchema.optional(),
});

export const pairReplySchema = z.object({
  storeId: idSchema,
  prefix: prefixSchema,
  /** Whether a till has already given the store its settings. */
  isSetUp: z.boolean(),
  till: tillCountersSchema,
});
export type PairReply = z.output<typeof pairReplySchema>;

export const positionSchema = z.object({
  checkpoint: checkpointSchema.nullable(),
  /** The stamp up to which each kind of entity has been pulled. */
  cursors: z.record(z.string(), stampSchema),
  /** True once the records have been pulled with their edit stamps and deleted ones' fields. */
  hasEditStamps: z.boolean().optional(),
});
export type SyncPosition = z.output<typeof positionSchema>;

const replyFields = {
  serverTime: z.iso.datetime(),
  checkpoint: checkpointSchema,
  till: tillCountersSchema,
};
export type ReplyFields = z.output<z.ZodObject<typeof replyFields>>;

export const pushRequestSchema = z.object({
  checkpoint: checkpointSchema.nullable().default(null),
  /** Read one by one, so that an unreadable operation holds up no other. */
  operations: z.array(z.unknown()).max(MAX_PUSH_OPERATIONS),
  /** By id, the operations that a server has accepted before. An edit has the stamp that it got then. */
  firstStamps: z.record(z.string(), stampSchema).default({}),
  /** By id, the proofs of the operations that this till carries for others. */
  proofs: z.record(z.string(), proofSchema).default({}),
  /** The last of this till's own operations in the batch. */
  head: chainHeadSchema.optional(),
});
export type PushRequest = z.output<typeof pushRequestSchema>;

export type ParkCode = 'unreadable' | 'id_reused' | 'not_permitted' | 'missing' | 'too_large';

const pushResultSchema = z.discriminatedUnion('outcome', [
  z.object({ id: z.string(), outcome: z.literal('applied'), stamp: stampSchema }),
  z.object({
    id: z.string().nullable(),
    outcome: z.literal('parked'),
    code: z.string(),
    detail: z.string(),
  }),
]);
export type PushResult = z.output<typeof pushResultSchema>;

export const pushReplySchema = z.object({ ...replyFields, results: z.array(pushResultSchema) });
export type PushReply = z.output<typeof pushReplySchema>;

export const pullRequestSchema = z.object({
  checkpoint: checkpointSchema.nullable().default(null),
  /** The kinds wanted, each with its cursor, or null for all of its rows. */
  updated_after: z.record(z.string(), stampSchema.nullable()),
  limit: z.int().min(1).max(MAX_PULL_ROWS).default(500),
  /** A till that sends this gets the roster, edit stamps and deleted records' fields. */
  till: z
    .object({
      contact: contactSchema.nullable(),
      /** The last of its operations that has had an answer. */
      head: chainHeadSchema.nullable(),
      rosterVersion: hashSchema.nullable(),
    })
    .optional(),
});
export type PullRequest = z.output<typeof pullRequestSchema>;

const entitySchema = z.object({ id: idSchema });
const pulledEntitySchema = z.custom<{ id: string }>((data) => entitySchema.safeParse(data).success);

/** When each field of a record was last edited. A key is the field's path, joined with dots. */
const editStampsSchema = z.record(z.string(), stampSchema);
export type EditStamps = z.output<typeof editStampsSchema>;

const pulledRowSchema = z.object({
  kind: z.string(),
  id: idSchema,
  updatedAt: stampSchema,
  /** Null is a tombstone. */
  data: pulledEntitySchema.nullable(),
  /** A deleted record as it last stood, so that a till can tell a later server of the deletion. */
  deleted: pulledEntitySchema.optional(),
  edits: editStampsSchema.optional(),
});
export type PulledRow = z.output<typeof pulledRowSchema>;

/** When each of the store's other tills last had nothing waiting to be sent. */
export const otherTillsSchema = z.array(
  z.object({ prefix: z.string(), caughtUpAt: z.iso.datetime().nullable() }),
);

export const pullReplySchema = z.object({
  ...replyFields,
  rows: z.array(pulledRowSchema),
  cursors: z.record(z.string(), stampSchema),
  hasMore: z.boolean(),
  otherTills: otherTillsSchema.default([]),
  /** A release 1 server sends none. `tills` is left out if the till has this version already. */
  roster: rosterSchema.partial({ tills: true }).optional(),
  /** Present if a till hosts this server. */
  host: hostNoticeSchema.optional(),
});
export type PullReply = z.output<typeof pullReplySchema>;

/** A till tells a restored or replaced server of the tills that it may have forgotten. */
export const rosterRequestSchema = rosterSchema.omit({ version: true });
export type RosterRequest = z.output<typeof rosterRequestSchema>;

export const waitRequestSchema = z.object({
  updated_after: stampSchema,
  /** The wait also ends when the roster is no longer this one. */
  rosterVersion: hashSchema.optional(),
});
export const waitReplySchema = z.object({ changed: z.boolean() });

export const failureSchema = z.object({
  success: z.literal(false),
  error: z.object({ statusCode: z.int(), code: z.string(), message: z.string() }),
});

/**
 * Comes with the 401 that a suspended till gets, and holds the prefix of the stolen till that it came
 * from. The error's code stays `unauthorized`, on which a release-1 till asks to be paired again.
 */
export const SUSPENDED_HEADER = 'x-evertill-suspended-for';

/** Comes with a 401 for a token that the server has never heard of, as opposed to a revoked one. */
export const UNKNOWN_TILL_HEADER = 'x-evertill-unknown-till';

/** A manager at a till, acting on the store's other tills. */
export const tillAdminRequestSchema = z.object({ staffId: idSchema, tillId: idSchema.optional() });

const tillSummarySchema = z.object({
  id: z.string(),
  name: z.string(),
  prefix: z.string(),
  pairedAt: z.string(),
  lastPushAt: z.string().nullable(),
  revokedAt: z.string().nullable(),
  stolenAt: z.string().optional().describe('Present if it was revoked as stolen.'),
  ...originShape,
});
export type TillSummary = z.output<typeof tillSummarySchema>;
export const tillsReplySchema = z.array(tillSummarySchema);

export const pairingCodeReplySchema = z.object({ pairingCode: z.string(), expiresAt: z.string() });
export type PairingCode = z.output<typeof pairingCodeReplySchema>;

export const MAX_CLAIMS = 200;
export const claimRequestSchema = z.object({
  keys: z
    .array(z.string().regex(/^[\w/-]{1,200}$/))
    .min(1)
    .max(MAX_CLAIMS),
});
export const claimReplySchema = z.object({ granted: z.array(z.string()) });

export const DEFAULT_SERVER_PORT = 8470;
