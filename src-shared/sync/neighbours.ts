import { z } from 'zod';
import { chainHeadSchema, proofSchema } from './chain.ts';
import { stampSchema } from './protocol.ts';
import { hostNoticeSchema } from './roster.ts';

// What two tills say to each other. Either may ask, and each ignores what it does not know.

export const MAX_OFFERED = 100;

const helloSchema = z.object({
  type: z.literal('hello'),
  host: hostNoticeSchema.nullable(),
  /** The latest of the listener's own operations that the speaker holds. */
  yourHead: chainHeadSchema.nullable(),
});
export type Hello = z.output<typeof helloSchema>;

const askSchema = z.object({
  type: z.literal('ask'),
  /** By till id, up to which operation the asker has that till's work. It wants no other till's. */
  holds: z.record(z.uuid(), z.int().min(0)),
  /** The `upTo` of the last offer, or 0. */
  after: z.int().min(0),
  isOnline: z.boolean(),
});
export type Ask = z.output<typeof askSchema>;

const offeredSchema = z.object({
  /** The operation, as JSON. */
  body: z.string(),
  proof: proofSchema,
  /** Set if a server has already accepted it. */
  firstStamp: stampSchema.nullable(),
});
export type Offered = z.output<typeof offeredSchema>;

const offerSchema = z.object({
  type: z.literal('offer'),
  operations: z.array(offeredSchema).max(MAX_OFFERED),
  /** How far through its outbox the offering till has looked. */
  upTo: z.int().min(0),
  /** "later" means that there is much, and that the server will bring it sooner. */
  more: z.enum(['none', 'now', 'later']),
});
export type NeighbourOffer = z.output<typeof offerSchema>;

export const neighbourMessageSchema = z.discriminatedUnion('type', [
  helloSchema,
  askSchema,
  offerSchema,
  z.object({ type: z.literal('news') }),
]);
export type NeighbourMessage = z.output<typeof neighbourMessageSchema>;
