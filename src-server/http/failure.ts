import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { brief } from '../../src-shared/contracts/brief.ts';
import { Refusal, type RefusalCode } from '../../src-shared/contracts/refusal.ts';
import { NotPermitted } from '../../src-shared/staff/permissions.ts';
import { isPassingFailure } from '../../src-store/database/postgres-timeouts.ts';
import { refusalOf } from '../../src-store/database/storage-refusal.ts';

/** A request that is answered with an error. `code` is for programs and `message` for people. */
export class HttpFailure extends Error {
  readonly statusCode: number;
  readonly code: string;
  readonly headers: Record<string, string> = {};

  constructor(statusCode: number, code: string, message: string) {
    super(message);
    this.statusCode = statusCode;
    this.code = code;
  }
}

export function notFound(noun: string): HttpFailure {
  return new HttpFailure(404, 'not_found', `${noun} not found`);
}

export function forbidden({ approverRoles: [least] }: NotPermitted): HttpFailure {
  return new HttpFailure(403, 'not_permitted', `That needs the ${least} role or above`);
}

export function databaseBusy(): HttpFailure {
  return new HttpFailure(503, 'database_busy', 'The database is busy. Send the request again');
}

/** Fails a request in the same way as its schema does. */
export function invalidField(path: Array<string | number>, message: string): z.ZodError {
  return new z.ZodRealError([{ code: 'custom', path, message, input: undefined }]);
}

/**
 * Overrides for refusals that the API has promised to report with a particular status, code or
 * field.
 */
export type Wordings = Partial<Record<RefusalCode, (refusal: Refusal) => Error>>;

export async function worded<Result>(action: Promise<Result>, wordings: Wordings): Promise<Result> {
  try {
    return await action;
  } catch (error) {
    throw (error instanceof Refusal && wordings[error.code]?.(error)) || error;
  }
}

/** Any other refusal is a 422, with the same code as at the till. */
export function failureFor(error: unknown): unknown {
  if (error instanceof NotPermitted) return forbidden(error);
  return error instanceof Refusal ? new HttpFailure(422, error.code, error.message) : error;
}

const MAX_LISTED_ERRORS = 50;
const RETRY_AFTER_SECONDS = 5;

const CODES_BY_STATUS: Readonly<Record<number, string>> = {
  413: 'too_large',
  415: 'unsupported_media_type',
  429: 'rate_limited',
};

export function sendFailure(error: unknown, request: FastifyRequest, reply: FastifyReply): void {
  const { statusCode, code, message, headers } = failureOf(error);
  if (code === 'database_busy') request.log.warn(error);
  else if (statusCode >= 500) request.log.error(error);
  if (statusCode === 503) reply.header('retry-after', RETRY_AFTER_SECONDS);

  const errors =
    error instanceof z.ZodError
      ? error.issues.slice(0, MAX_LISTED_ERRORS).map((issue) => ({
          field: brief(z.core.toDotPath(issue.path)),
          message: brief(issue.message),
        }))
      : undefined;
  void reply
    .code(statusCode)
    .headers(headers)
    .send({ success: false, error: { statusCode, code, message: brief(message), errors } });
}

function failureOf(error: unknown): HttpFailure {
  if (error instanceof HttpFailure) return error;
  if (error instanceof z.ZodError) {
    return new HttpFailure(422, 'validation_failed', 'Validation failed');
  }
  const { statusCode = 500, message } = error as FastifyError;
  if (statusCode < 500) {
    return new HttpFailure(statusCode, CODES_BY_STATUS[statusCode] ?? 'bad_request', message);
  }
  if (isPassingFailure(error)) return databaseBusy();
  const refusal = refusalOf(error);
  if (refusal) return new HttpFailure(503, refusal.code, refusal.message);
  return new HttpFailure(500, 'internal', 'The server could not finish the request');
}
