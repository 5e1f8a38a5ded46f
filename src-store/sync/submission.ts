import { hash } from 'node:crypto';
import { z } from 'zod';
import { parseInput } from '../../src-shared/contracts/parse-input.ts';
import { problemOf } from '../../src-shared/contracts/values.ts';
import type { Effect } from '../../src-shared/operations/effect.ts';
import {
  effectsOf,
  type Operation,
  operationSchema,
} from '../../src-shared/operations/operation.ts';
import { canonicalJson } from './canonical-json.ts';

/** An operation as it arrived, with either its parsed form or the reason why it is unreadable. */
export interface Submission {
  id: string | null;
  body: string;
  hash: string;
  reading: { operation: Operation; effects: Effect[] } | { problem: string };
}

const identified = z.object({ id: z.uuid() });

export function readSubmission(sent: unknown): Submission {
  const id = identified.safeParse(sent).data?.id ?? null;
  let body = 'null';
  let reading: Submission['reading'];
  try {
    body = canonicalJson(sent);
    const operation = parseInput(operationSchema, sent);
    reading = { operation, effects: effectsOf(operation) };
  } catch (error) {
    reading = { problem: problemOf(error) };
  }
  return { id, body, hash: hash('sha256', body, 'base64url'), reading };
}
