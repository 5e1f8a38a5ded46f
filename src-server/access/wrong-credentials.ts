import { normalizeIP } from '@fastify/rate-limit';
import type { FastifyInstance } from 'fastify';
import { hashSecret } from '../../src-store/database/hash-secret.ts';
import { runSql } from '../../src-store/database/statements.ts';
import type { Database } from '../../src-store/database/tables.ts';
import { credentialOf } from './authenticate.ts';

const WRONG_CREDENTIALS_PER_MINUTE = 60;
/** Beyond this many addresses, the one that has been quiet for longest is forgotten. */
const REMEMBERED_ADDRESSES = 5000;

/** A revoked till and a suspended key count as known, so that they are always told what is wrong. */
async function isKnown(db: Database, credential: string): Promise<boolean> {
  const hash = hashSecret(credential);
  const text = `select 1 from "apiKeys" where "keyHash" = ?
    union all select 1 from "tills" where "tokenHash" = ?`;
  return (await runSql(db, text, [hash, hash])).length > 0;
}

/**
 * Limits guessing of keys and till tokens. The ordinary rate limit counts by key, so each new guess
 * would start with a fresh allowance. This counts unknown credentials by address instead, before
 * the body is read. They never reach the ordinary limit, so they cannot use up or evict a valid
 * key's count.
 */
export function limitWrongCredentials(app: FastifyInstance, db: Database, rateLimit: number): void {
  if (rateLimit === 0) return;
  const countByAddress = app.rateLimit({
    max: Math.min(rateLimit, WRONG_CREDENTIALS_PER_MINUTE),
    cache: REMEMBERED_ADDRESSES,
    // One IPv6 client has a whole network of addresses, and this treats them as one.
    keyGenerator: (request) => normalizeIP(request.ip),
  });
  app.addHook('onRequest', async (request, reply) => {
    const hasOwnLimit = request.routeOptions.config.rateLimit !== undefined;
    const credential = credentialOf(request);
    if (hasOwnLimit || credential === '' || (await isKnown(db, credential))) return;
    await countByAddress.call(app, request, reply);
  });
}
