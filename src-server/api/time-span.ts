import { type Expression, sql, type SqlBool } from 'kysely';
import { z } from 'zod';
import { businessSpan } from '../../src-shared/reports/business-days.ts';
import { dayBounds, instantOf } from '../../src-shared/settings/store-calendar.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { requireSettings } from '../../src-store/ledger/records.ts';
import { instantSchema } from './paging.ts';

const daySchema = z.iso.date().refine((day) => /^[1-8]/.test(day), 'must be a day in this era');
const boundSchema = z
  .union([instantSchema, daySchema])
  .optional()
  .describe('A time, or a whole day in the store’s time zone.');

export const businessDayShape = {
  businessDay: daySchema
    .optional()
    .describe('A day as the till’s reports count it, which ends when the store’s day ends.'),
  businessDayFrom: daySchema.optional().describe('The first of several business days.'),
  businessDayTo: daySchema.optional().describe('The last of several business days.'),
};
export const spanShape = { from: boundSchema, to: boundSchema, ...businessDayShape };
type Span = z.output<z.ZodObject<typeof spanShape>>;

/**
 * Builds the conditions for a request's time filters. `from` and `to` apply to `column`. Business
 * days apply to `bookedAt`, which is the time that the till's reports use.
 */
export async function spanConditions(
  scope: StoreScope,
  column: string,
  { from, to, businessDay, businessDayFrom, businessDayTo }: Span,
  bookedAt: Expression<unknown> = sql.ref(column),
): Promise<Array<Expression<SqlBool>>> {
  const firstDays = [businessDay, businessDayFrom].filter((day) => day !== undefined);
  const lastDays = [businessDay, businessDayTo].filter((day) => day !== undefined);
  if (!from && !to && firstDays.length + lastDays.length === 0) return [];
  const settings = await requireSettings(scope);
  const instant = (bound: string, end: 0 | 1): string =>
    bound.includes('T') ? new Date(bound).toISOString() : dayBounds(bound, settings.timeZone)[end];
  const edge = (day: string, end: 0 | 1): string => businessSpan(day, day, settings)[end];
  return [
    ...(from ? [sql<SqlBool>`${sql.ref(column)} >= ${instant(from, 0)}`] : []),
    ...(to ? [sql<SqlBool>`${sql.ref(column)} < ${instant(to, 1)}`] : []),
    ...firstDays.map((day) => sql<SqlBool>`${bookedAt} >= ${edge(day, 0)}`),
    ...lastDays.map((day) => sql<SqlBool>`${bookedAt} < ${edge(day, 1)}`),
  ];
}

export const startSchema = z
  .union([instantSchema, z.iso.datetime({ local: true }).regex(/^[1-8][^Z]*$/)])
  .describe('With no offset, it is on the store’s wall clock.');

export async function instantFrom(scope: StoreScope, start: string): Promise<string> {
  if (/Z$|[+-]\d\d:\d\d$/.test(start)) return new Date(start).toISOString();
  return instantOf(start, (await requireSettings(scope)).timeZone);
}
