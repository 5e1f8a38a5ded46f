import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { problemOf } from '../../src-shared/contracts/values.ts';
import { refusalOf } from '../../src-store/database/storage-refusal.ts';

/** A request that is answered with an error. `code` is for programs and `message` for people. */
export class HttpFailure extends Error {
  readonly statusCode: number;
  readonly code: string;

  constructor(statusCode: number, code: string, message: string) {
    super(message);
    this.statusCode = statusCode;
    this.code = code;
  }
}

const CODES_BY_STATUS: Readonly<Record<number, string>> = {
  413: 'too_large',
  415: 'unsupported_media_type',
  429: 'rate_limited',
};

export function sendFailure(error: unknown, request: FastifyRequest, reply: FastifyReply): void {
  const { statusCode, code, message } = failureOf(error);
  if (statusCode >= 500) request.log.error(error);

  const errors =
    error instanceof z.ZodError
      ? error.issues.map((issue) => ({
          field: z.core.toDotPath(issue.path),
          message: issue.message,
        }))
      : undefined;
  void reply
    .code(statusCode)
    .send({ success: false, error: { statusCode, code, message, errors } });
}

function failureOf(error: unknown): HttpFailure {
  if (error instanceof HttpFailure) return error;
  if (error instanceof z.ZodError) {
    return new HttpFailure(422, 'validation_failed', problemOf(error));
  }
  const { statusCode = 500, message } = error as FastifyError;
  if (statusCode < 500) {
    return new HttpFailure(statusCode, CODES_BY_STATUS[statusCode] ?? 'bad_request', message);
  }
  const refusal = refusalOf(error);
  if (refusal) return new HttpFailure(503, refusal.code, refusal.message);
  return new HttpFailure(500, 'internal', 'The server could not finish the request');
}
