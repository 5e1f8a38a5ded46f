import { z } from 'zod';
import { nameSchema } from '../contracts/values.ts';
import { t } from '../messages/translate.ts';

export const REASON_KINDS = ['void', 'comp', 'correction', 'refund', 'writeOff', 'cash'] as const;
export type ReasonKind = (typeof REASON_KINDS)[number];

export const MAX_REASONS = 20;
export const reasonListsSchema = z.partialRecord(
  z.enum(REASON_KINDS),
  z.array(nameSchema).max(MAX_REASONS),
);

/** The shop's own list, or else the usual reasons in the reader's language. */
export function reasonsFor(
  kind: ReasonKind,
  lists: z.output<typeof reasonListsSchema> | undefined,
): string[] {
  return lists?.[kind] ?? t(`usualReasons.${kind}`).split('; ');
}
