import { type Expression, sql, type SqlBool } from 'kysely';
import { z } from 'zod';
import { dayBounds, instantOf } from '../../src-shared/settings/store-calendar.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { requireSettings } from '../../src-store/ledger/records.ts';
import { instantSchema } from './paging.ts';

const daySchema = z.iso.date().refine((day) => /^[1-8]/.test(day), 'must be a day in this era');
const boundSchema = z
  .union([instantSchema, daySchema])
  .optional()
  .describe('A time, or a whole day in the store’s time zone.');
export const spanShape = { from: boundSchema, to: boundSchema };

export async function spanConditions(
  scope: StoreScope,
  column: string,
  { from, to }: { from?: string; to?: string },
): Promise<Array<Expression<SqlBool>>> {
  if (!from && !to) return [];
  const { timeZone } = await requireSettings(scope);
  const instant = (bound: string, end: 0 | 1): string =>
    bound.includes('T') ? new Date(bound).toISOString() : dayBounds(bound, timeZone)[end];
  return [
    ...(from ? [sql<SqlBool>`${sql.ref(column)} >= ${instant(from, 0)}`] : []),
    ...(to ? [sql<SqlBool>`${sql.ref(column)} < ${instant(to, 1)}`] : []),
  ];
}

export const startSchema = z
  .union([instantSchema, z.iso.datetime({ local: true }).regex(/^[1-8][^Z]*$/)])
  .describe('With no offset, it is on the store’s wall clock.');

export async function instantFrom(scope: StoreScope, start: string): Promise<string> {
  if (/Z$|[+-]\d\d:\d\d$/.test(start)) return new Date(start).toISOString();
  return instantOf(start, (await requireSettings(scope)).timeZone);
}
