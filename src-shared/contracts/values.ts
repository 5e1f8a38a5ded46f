// Compiles each schema when it is first used, which makes checking an operation several times faster.
// So a schema that is used often is made once, outside any function.
// oxlint-disable-next-line import/no-unassigned-import
import 'zod/compile';
import { z } from 'zod';
import { brief } from './brief.ts';
import { messageOf } from './refusal.ts';

// zod would otherwise probe for `new Function`, which the page's CSP forbids and reports.
if ('document' in globalThis) z.config({ jitless: true });

export const MAX_AMOUNT_MINOR = 999_999_999_999;

export const idSchema = z.string().regex(/^[\w-]{1,64}$/, 'must be an id');
export const nameSchema = z.string().trim().min(1, 'must not be empty').max(200);
export const shortTextSchema = z.string().trim().max(200);
export const noteSchema = z.string().trim().max(1000);
export const timeSchema = z.iso.datetime({ precision: 3 });
export const daySchema = z.iso
  .date()
  .refine((day) => day >= '1970' && day < '9000', 'must be a day in this era');

export const amountSchema = z.int().min(0).max(MAX_AMOUNT_MINOR);
export const signedAmountSchema = z.int().min(-MAX_AMOUNT_MINOR).max(MAX_AMOUNT_MINOR);

export const percentSchema = z
  .string()
  .regex(/^\d{1,4}(\.\d{1,12})?$/, 'must be a percentage such as "7.25"');

export const quantitySchema = z
  .string()
  .regex(/^-?\d{1,12}(\.\d{1,12})?$/, 'must be a decimal such as "2" or "0.575"');

/** A count or a weight. It is written in its shortest form, so equal quantities are equal text. */
export const unitsSchema = z.string().regex(/^(0|[1-9]\d{0,8})(\.\d{0,2}[1-9])?$/, {
  error: 'must be a quantity with at most three decimals',
});

/** The letters that a till's numbers start with. */
export const prefixSchema = z.string().regex(/^[A-Z]{1,6}$/);

/** The currencies that a shop can trade in today. */
export const CURRENCIES: readonly string[] = Intl.supportedValuesOf('currency');
export const currencySchema = z
  .string()
  .refine((code) => CURRENCIES.includes(code), 'must be a currency code such as USD');

/** Describes the first problem for a programmer, as in `lines[0].quantity: must be …`. */
export function problemOf(error: unknown): string {
  const issue = error instanceof z.ZodError ? error.issues[0] : undefined;
  if (!issue) return brief(messageOf(error));
  const field = brief(z.core.toDotPath(issue.path));
  return field ? `${field}: ${brief(issue.message)}` : brief(issue.message);
}
