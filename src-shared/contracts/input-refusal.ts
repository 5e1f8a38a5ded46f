import type { z } from 'zod';
import { t, tOr } from '../messages/translate.ts';
import { Refusal } from './refusal.ts';

/** The first thing wrong with some input, naming the field as its screen does. */
export function inputRefusal(error: z.ZodError): Refusal {
  const [issue] = error.issues;
  const name = String(issue?.path.findLast((step) => typeof step === 'string') ?? '');
  const field = name ? tOr(`fields.${name}`, 'problems.field', { name }) : t('problems.request');
  return new Refusal('invalid_input', { field, problem: issue ? problemOf(issue) : '' });
}

function problemOf(issue: z.core.$ZodIssue): string {
  if (issue.code === 'too_big') {
    const key = issue.origin === 'string' ? 'problems.tooLong' : 'problems.tooLarge';
    return t(key, { limit: String(issue.maximum) });
  }
  if (issue.code === 'too_small') {
    if (issue.origin === 'string') return t('problems.empty');
    return t('problems.tooSmall', { limit: String(issue.minimum) });
  }
  if (issue.code === 'unrecognized_keys') {
    return t('problems.unknownField', { name: issue.keys.join(', ') });
  }
  // Schemas word their own rules as "must be …".
  return issue.message.startsWith('must ') ? issue.message : t('problems.invalid');
}
