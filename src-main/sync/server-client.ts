import { setImmediate as nextTurn } from 'node:timers/promises';
import { z } from 'zod';
import { prefixSchema } from '../../src-shared/contracts/values.ts';
import { HOUR_MS } from '../../src-shared/settings/durations.ts';
import {
  failureSchema,
  SUSPENDED_HEADER,
  UNKNOWN_TILL_HEADER,
} from '../../src-shared/sync/protocol.ts';
import type { OfflineCause } from '../../src-shared/sync/status.ts';
import type { Environment } from '../core/environment.ts';
import { certificateProblemOf } from './certificates.ts';
import type { Answer, Post } from '../network/http-post.ts';

const MAX_RETRY_AFTER_MS = HOUR_MS;
const EXPLAINED_STATUSES = new Set([403, 409, 422]);

const envelopeSchema = z.object({ success: z.literal(true), data: z.unknown() });
const explanation = z.object({ message: z.string().max(500) });
const reasonSchema = z.object({
  error: explanation.extend({ errors: z.array(explanation).optional() }),
});

/** Anything but a proper answer. `serverCode` is set when Evertill's own server refused. */
export class SyncFailure extends Error {
  readonly offlineCause: OfflineCause;
  readonly serverCode: string | null;
  readonly retryAfterMs: number;
  /** Why the server would not do what someone asked, in its words. */
  reason = '';
  /** If the server has suspended this till, the prefix of the stolen till that it came from. */
  suspendedFor: string | null = null;
  /** The server has never heard of the token, as opposed to having revoked it. */
  isUnknownTill = false;

  constructor(cause: OfflineCause, serverCode: string | null = null, retryAfterMs = 0) {
    super(`Sync failed: ${serverCode ?? cause}`);
    this.offlineCause = cause;
    this.serverCode = serverCode;
    this.retryAfterMs = retryAfterMs;
  }
}

export interface Connection {
  environment: Environment;
  address: string;
  token: string;
  pinnedKey?: string;
  signal: AbortSignal;
}

export interface Call<Schema extends z.ZodType> {
  path: string;
  /** JSON, already written out. */
  body: Post['body'];
  reply: Schema;
  timeoutMs: number;
}

export async function callServer<Schema extends z.ZodType>(
  connection: Connection,
  call: Call<Schema>,
): Promise<z.output<Schema>> {
  const { response, text } = await post(connection, call);
  const answer = jsonOf(text);
  if (response.status >= 300) throw failureOf(response, answer, connection.environment.nowMs());

  const envelope = envelopeSchema.safeParse(answer);
  const reply = call.reply.safeParse(envelope.data?.data);
  if (!reply.success) throw new SyncFailure('not_a_server');
  return reply.data;
}

/** Works while a request is under way. Neither outlasts the call, even if the other fails. */
export async function whileWaitingFor<Reply, Result>(
  request: Promise<Reply>,
  work: () => Promise<Result>,
): Promise<[Reply, Result]> {
  // A turn of the event loop lets the request leave, and commands in.
  const working = nextTurn().then(work);
  await Promise.allSettled([request, working]);
  return [await request, await working];
}

async function post(
  connection: Connection,
  call: Call<z.ZodType>,
): Promise<{ response: Answer; text: string }> {
  const timeout = AbortSignal.timeout(call.timeoutMs);
  try {
    const response = await connection.environment.fetch(connection.address + call.path, {
      method: 'POST',
      headers: { authorization: `Bearer ${connection.token}`, 'content-type': 'application/json' },
      body: call.body,
      redirect: 'manual',
      pinnedKey: connection.pinnedKey,
      signal: AbortSignal.any([connection.signal, timeout]),
    });
    return { response, text: await response.text() };
  } catch (error) {
    const cause = timeout.aborted ? 'timeout' : certificateProblemOf(error);
    throw new SyncFailure(cause ?? 'unreachable');
  }
}

function jsonOf(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

function failureOf(response: Answer, answer: unknown, nowMs: number): SyncFailure {
  const serverCode = failureSchema.safeParse(answer).data?.error.code ?? null;
  const retryAfterMs = retryAfterMsOf(response, nowMs);
  // A proxy in front of the server may be the one to say this, in its own words.
  if (response.status === 413) return new SyncFailure('server_error', 'too_large');
  if (response.status === 429) return new SyncFailure('busy', serverCode, retryAfterMs);
  const isServer = serverCode !== null || response.status >= 500;
  const failure = new SyncFailure(
    isServer ? 'server_error' : 'not_a_server',
    serverCode,
    retryAfterMs,
  );
  if (serverCode === 'unauthorized')
    failure.suspendedFor =
      prefixSchema.safeParse(response.headers.get(SUSPENDED_HEADER)).data ?? null;
  failure.isUnknownTill = response.headers.get(UNKNOWN_TILL_HEADER) !== null;
  const said = reasonSchema.safeParse(answer).data?.error;
  if (said && EXPLAINED_STATUSES.has(response.status))
    failure.reason = said.errors?.[0]?.message ?? said.message;
  return failure;
}

/** The header holds either seconds or a date, which is by the sender's clock. */
function retryAfterMsOf({ headers }: Answer, nowMs: number): number {
  const value = headers.get('retry-after') ?? '';
  const sentMs = Date.parse(headers.get('date') ?? '') || nowMs;
  const waitMs = /^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - sentMs;
  return Math.min(MAX_RETRY_AFTER_MS, Math.max(0, waitMs || 0));
}
