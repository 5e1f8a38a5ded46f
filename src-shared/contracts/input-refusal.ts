import type { z } from 'zod';
import { t, tOr } from '../messages/translate.ts';
import { brief } from './brief.ts';
import { Refusal } from './refusal.ts';

/** Describes the first problem with some input, and calls the field by its label on the screen. */
export function inputRefusal(error: z.ZodError): Refusal {
  const [issue] = error.issues;
  const name = lastFieldOf(issue);
  const field = name ? tOr(`fields.${name}`, 'problems.field', { name }) : t('problems.request');
  return new Refusal('invalid_input', { field, problem: issue ? wordingOf(issue) : '' });
}

function wordingOf(issue: z.core.$ZodIssue): string {
  if (issue.code === 'too_big') {
    if (lastFieldOf(issue).endsWith('Minor')) return t('problems.tooMuch');
    const key = issue.origin === 'string' ? 'problems.tooLong' : 'problems.tooLarge';
    return t(key, { limit: String(issue.maximum) });
  }
  if (issue.code === 'too_small') {
    if (issue.origin === 'string') return t('problems.empty');
    return t('problems.tooSmall', { limit: String(issue.minimum) });
  }
  if (issue.code === 'unrecognized_keys') {
    return t('problems.unknownField', { name: brief(issue.keys.join(', ')) });
  }
  const problem = issue.code === 'custom' ? String(issue.params?.problem ?? '') : '';
  // A field with a special rule has a message of its own, which explains that rule.
  return tOr(`problems.${problem || lastFieldOf(issue)}`, 'problems.invalid');
}

function lastFieldOf(issue: z.core.$ZodIssue | undefined): string {
  return brief(String(issue?.path.findLast((step) => typeof step === 'string') ?? ''));
}
