import type { z } from 'zod';

/**
 * For a field that an earlier release accepted in any form and dropped. A value that cannot be kept
 * still fails no request: it is left out, and so is named in `meta.ignored`.
 */
export function keptIfValid<Field extends z.ZodType>(
  field: Field,
): z.ZodOptional<z.ZodCatch<z.ZodOptional<Field>>> {
  return field.optional().catch(undefined).optional();
}
