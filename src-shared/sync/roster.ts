import { z } from 'zod';
import { idSchema, prefixSchema } from '../contracts/values.ts';
import { chainHeadSchema, hashSchema, keyTextSchema } from './chain.ts';

export const MAX_ROSTER_TILLS = 2000;
export const MAX_ADDRESSES = 8;

const portSchema = z.int().min(1).max(65_535);
const hostsSchema = z.array(z.ipv4()).max(MAX_ADDRESSES);

/** How the other tills can find a till, and know that it is the one. */
export const contactSchema = z.object({
  key: keyTextSchema,
  branchId: idSchema.nullable(),
  hosts: hostsSchema,
  /** Null while it is not listening for neighbours. */
  port: portSchema.nullable(),
});
export type Contact = z.output<typeof contactSchema>;

/** All that a till must know of another, to work with it and to take over from its server. */
export const rosterTillSchema = z.object({
  id: z.uuid(),
  name: z.string().max(200),
  prefix: prefixSchema,
  /** A token is long and random, so its hash lets a new host recognise it and nobody use it. */
  tokenHash: z.string().regex(/^[\da-f]{64}$/),
  pairedAt: z.iso.datetime(),
  standing: z.enum(['working', 'suspended', 'revoked', 'stolen']),
  /** The tills that this one used to be. It delivers what they had not sent. */
  formerIds: z.array(z.uuid()).max(100),
  /** Null for a release 1 till. */
  contact: contactSchema.nullable(),
});
export type RosterTill = z.output<typeof rosterTillSchema>;

export const rosterTillsSchema = z.array(rosterTillSchema).max(MAX_ROSTER_TILLS);

/** By till id, the latest of its operations that the server has answered. */
export const headsSchema = z.record(z.uuid(), chainHeadSchema);
export type Heads = z.output<typeof headsSchema>;

/** A store's tills, as of one complete pull. */
export const rosterSchema = z.object({
  storeId: idSchema,
  version: hashSchema,
  tills: rosterTillsSchema,
  heads: headsSchema,
});
export type Roster = z.output<typeof rosterSchema>;

/** Says which till hosts a store's server. Tills pass it on, and follow the one that ranks highest. */
export const hostNoticeSchema = z.object({
  storeId: idSchema,
  /** Each take-over adds one. */
  term: z.int32().min(0),
  /** The till that began this term. Its own key signed `grant`, over the term and `serverKey`. */
  founderId: z.uuid(),
  grant: keyTextSchema,
  /** The key that tills pin for the server. It signed `signature`, over all but the address. */
  serverKey: keyTextSchema,
  signature: keyTextSchema,
  /** How often the host has been restored or copied within this term. */
  revival: z.int32().min(0),
  hostId: z.uuid(),
  /** These are only hints, since a wrong address fails the pinned key. */
  hosts: hostsSchema,
  port: portSchema,
});
export type HostNotice = z.output<typeof hostNoticeSchema>;

/** Of two tills that took over at once, the older one wins. Till ids sort by age. */
export function outranks(notice: HostNotice, other: HostNotice): boolean {
  if (notice.term !== other.term) return notice.term > other.term;
  if (notice.founderId !== other.founderId) return notice.founderId < other.founderId;
  if (notice.serverKey !== other.serverKey) return notice.serverKey < other.serverKey;
  if (notice.revival !== other.revival) return notice.revival > other.revival;
  return notice.hostId < other.hostId;
}
