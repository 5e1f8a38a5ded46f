import { hash } from 'node:crypto';
import { z } from 'zod';
import { problemOf } from '../../src-shared/contracts/values.ts';
import { type Effect, effectsOf } from '../../src-shared/operations/effects.ts';
import { type Operation, operationSchema } from '../../src-shared/operations/operation.ts';

/** An operation as it arrived, and what could be made of it. */
export interface Submission {
  id: string | null;
  body: string;
  hash: string;
  reading: { operation: Operation; effects: Effect[] } | { problem: string };
}

const MAX_DEPTH = 32;

export function readSubmission(sent: unknown): Submission {
  const id = z.object({ id: z.uuid() }).safeParse(sent).data?.id ?? null;
  let body = 'null';
  let reading: Submission['reading'];
  try {
    body = canonicalJson(sent);
    const operation = operationSchema.parse(sent);
    reading = { operation, effects: effectsOf(operation) };
  } catch (error) {
    reading = { problem: problemOf(error) };
  }
  return { id, body, hash: hash('sha256', body, 'base64url'), reading };
}

/** So that a hash covers the content alone, however the sender ordered its keys. */
export function canonicalJson(value: unknown): string {
  return JSON.stringify(withSortedKeys(value, 0));
}

function withSortedKeys(value: unknown, depth: number): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (depth > MAX_DEPTH)
    throw new z.ZodRealError([
      {
        code: 'custom',
        path: [],
        message: `nested more than ${MAX_DEPTH} levels deep`,
        input: undefined,
      },
    ]);
  if (Array.isArray(value)) return value.map((element) => withSortedKeys(element, depth + 1));

  const fields = value as Record<string, unknown>;
  const sorted: Record<string, unknown> = {};
  for (const key of Object.keys(fields).toSorted()) {
    sorted[key] = withSortedKeys(fields[key], depth + 1);
  }
  return sorted;
}
