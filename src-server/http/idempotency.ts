import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { parseInput } from '../../src-shared/contracts/parse-input.ts';
import { hashSecret } from '../../src-store/database/hash-secret.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { StoreClock } from '../../src-store/sync/store-clock.ts';
import { canonicalJson } from '../../src-store/sync/canonical-json.ts';
import { nowOf, type ServerContext } from '../server-context.ts';
import { HttpFailure } from './failure.ts';

const keySchema = z.object({
  idempotencyKey: z
    .string()
    .regex(/^[\x20-\x7e]{1,255}$/, 'must be 1 to 255 ASCII characters')
    .optional(),
});

/**
 * Runs a write once for each idempotency key, and gives a repeat the first answer. Call it inside
 * the write's transaction: the store's clock is locked first, so a concurrent twin waits.
 */
export async function onlyOnce(
  context: ServerContext,
  scope: StoreScope & { keyId: string },
  request: FastifyRequest,
  write: () => Promise<unknown>,
): Promise<unknown> {
  const { db, storeId } = scope;
  const { headers, method, url, body } = request;
  const key = parseInput(keySchema, {
    idempotencyKey: headers['x-idempotency-key'] ?? headers['idempotency-key'],
  }).idempotencyKey;
  await StoreClock.lock(scope, context.nowMs());
  if (key === undefined) return write();

  // With the API key, so that no other key is given an answer that was not meant for it.
  const requestHash = hashSecret(canonicalJson([scope.keyId, method, url, body ?? {}]));
  const first = await db
    .selectFrom('idempotencyKeys')
    .selectAll()
    .where('storeId', '=', storeId)
    .where('key', '=', key)
    .executeTakeFirst();
  if (first?.requestHash === requestHash) return storedAnswer(context, first.body);
  if (first)
    throw new HttpFailure(
      422,
      'idempotency_key_reused',
      'This idempotency key came before, with another request',
    );

  const answer = (await write()) ?? null;
  const text = JSON.stringify(answer);
  const isSecret = typeof answer === 'object' && answer !== null && 'secret' in answer;
  const stored = isSecret ? await context.secrets.seal(text) : text;
  await db
    .insertInto('idempotencyKeys')
    .values({ storeId, key, requestHash, createdAt: nowOf(context), body: stored })
    .execute();
  return answer;
}

async function storedAnswer({ secrets }: ServerContext, stored: string): Promise<unknown> {
  const text = await secrets.open(stored);
  if (text !== null) return JSON.parse(text);
  throw new HttpFailure(409, 'already_exists', 'This was done before, but its secret is lost');
}
