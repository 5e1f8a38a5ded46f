import { z } from 'zod';

const flagSchema = z.enum(['true', 'false', '1', '0']).optional();

export const archivedShape = {
  includeArchived: flagSchema.describe(
    'Whether deleted orders count, as they do at the till. By default they do for payments, refunds and stats, and nowhere else.',
  ),
  includeDeleted: flagSchema.describe('The same as includeArchived.'),
};

/**
 * Whether the request asks for archived orders. Undefined means that the route's default applies.
 */
export function includesArchived({
  includeArchived,
  includeDeleted,
}: z.output<z.ZodObject<typeof archivedShape>>): boolean | undefined {
  const given = includeArchived ?? includeDeleted;
  return given === undefined ? undefined : given === 'true' || given === '1';
}
