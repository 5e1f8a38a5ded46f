import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { parseInput } from '../../src-shared/contracts/parse-input.ts';
import { hashSecret } from '../../src-store/database/hash-secret.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { canonicalJson } from '../../src-store/sync/canonical-json.ts';
import { StoreClock } from '../../src-store/sync/store-clock.ts';
import { nowOf, type ServerContext } from '../server-context.ts';
import { HttpFailure } from './failure.ts';

/** A route's `data`, and the fields of the request that were not kept. */
export interface Answer {
  data: unknown;
  ignored: string[];
}

const keySchema = z.object({
  idempotencyKey: z
    .string()
    .regex(/^[\x20-\x7e]{1,255}$/, 'must be 1 to 255 ASCII characters')
    .optional(),
});

/**
 * Runs a write once for each idempotency key, and gives a repeat the first answer. Call it inside
 * the write's transaction: the store's clock is locked first, so a concurrent repeat waits for the
 * first request.
 */
export async function onlyOnce(
  context: ServerContext,
  scope: StoreScope & { keyId: string },
  request: FastifyRequest,
  write: () => Promise<Answer>,
): Promise<Answer> {
  const { db, storeId } = scope;
  const { headers, method, url, body } = request;
  const key = parseInput(keySchema, {
    idempotencyKey: headers['x-idempotency-key'] ?? headers['idempotency-key'],
  }).idempotencyKey;
  await StoreClock.lock(scope, context.nowMs());
  if (key === undefined) return write();

  // The hash includes the API key, so that one key can never be given another key's stored answer.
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

  const answer = await write();
  const { data = null, ignored } = answer;
  const isObject = typeof data === 'object' && data !== null;
  // The stored text has the fields of `data` at its top level, because erasing a customer looks for
  // the id there.
  const text = JSON.stringify(
    isObject && ignored.length > 0 ? { ...data, $ignored: ignored } : data,
  );
  const isSecret = isObject && 'secret' in data;
  const stored = isSecret ? await context.secrets.seal(text) : text;
  await db
    .insertInto('idempotencyKeys')
    .values({ storeId, key, requestHash, createdAt: nowOf(context), body: stored })
    .execute();
  return answer;
}

async function storedAnswer({ secrets }: ServerContext, stored: string): Promise<Answer> {
  const text = await secrets.open(stored);
  if (text === null)
    throw new HttpFailure(409, 'already_exists', 'This was done before, but its secret is lost');
  const parsed = JSON.parse(text) as { $ignored?: string[] } | null;
  if (!parsed?.$ignored) return { data: parsed, ignored: [] };
  const { $ignored: ignored, ...data } = parsed;
  return { data, ignored };
}
