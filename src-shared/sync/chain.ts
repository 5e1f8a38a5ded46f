import { z } from 'zod';

/** A SHA-256 hash, in base64url. */
export const hashSchema = z.string().regex(/^[\w-]{43}$/);

/** A P-256 public key or a signature, in base64url. */
export const keyTextSchema = z.string().regex(/^[\w-]{40,200}$/);

/** A point in one till's chain: an operation's number, and the hash of all up to it. */
export const chainHeadSchema = z.object({ sequence: z.int32().min(0), link: hashSchema });
export type ChainHead = z.output<typeof chainHeadSchema>;

/** Shows who made an operation, so that another till can deliver it. */
export const proofSchema = chainHeadSchema.extend({
  /** The hash of the whole operation, including the customer's details that a link leaves out. */
  bodyHash: hashSchema,
  signature: keyTextSchema,
});
export type Proof = z.output<typeof proofSchema>;
