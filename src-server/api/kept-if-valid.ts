import type { z } from 'zod';

/**
 * Wraps a field that an earlier release accepted in any form and then dropped. An invalid value
 * must not start failing those requests, so it is left out and listed in `meta.ignored`.
 */
export function keptIfValid<Field extends z.ZodType>(
  field: Field,
): z.ZodOptional<z.ZodCatch<z.ZodOptional<Field>>> {
  return field.optional().catch(undefined).optional();
}
