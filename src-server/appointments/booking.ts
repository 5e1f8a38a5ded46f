import { z } from 'zod';
import { isBookable } from '../../src-shared/appointments/services.ts';
import type { Line } from '../../src-shared/orders/line.ts';
import { MINUTE_MS } from '../../src-shared/settings/durations.ts';
import { instantOf } from '../../src-shared/settings/store-calendar.ts';
import { slotted } from '../../src-store/appointments/diary.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { findEntity, listRecords, requireSettings } from '../../src-store/ledger/records.ts';
import { instantSchema } from '../api/paging.ts';
import type { Call } from '../api/route.ts';
import { invalidField } from '../http/failure.ts';

export const startSchema = z
  .union([instantSchema, z.iso.datetime({ local: true }).regex(/^[1-8][^Z]*$/)])
  .describe('With no offset, it is on the store’s wall clock.');

export async function instantFrom(scope: StoreScope, start: string): Promise<string> {
  if (/Z$|[+-]\d\d:\d\d$/.test(start)) return new Date(start).toISOString();
  return instantOf(start, (await requireSettings(scope)).timeZone);
}

export function requireFuture(call: Call, start: string, field: string): void {
  if (Date.parse(start) < call.context.nowMs() - MINUTE_MS)
    throw invalidField([field], 'That time has passed');
}

export async function branchFor(
  scope: StoreScope,
  branchId: string | null | undefined,
): Promise<string> {
  const branch = (await listRecords(scope, 'branches')).find(({ id, isMain }) =>
    branchId ? id === branchId : isMain,
  );
  if (!branch) throw invalidField(['branchId'], 'Branch not found');
  return branch.id;
}

/** An order's services take their slots, back to back. The caller holds the store's lock, so no other can. */
export async function withSlots(
  call: Call<unknown, { start?: string | null; items: Array<{ staffId?: string | null }> }>,
  lines: readonly Line[],
  branchId: string,
  start: string | null,
): Promise<Line[]> {
  const wanted = [];
  for (const [index, line] of lines.entries()) {
    const item = await findEntity(call, 'items', line.itemId ?? '');
    if (item && isBookable(item)) wanted.push({ line, staffId: call.body.items[index]?.staffId });
  }
  if (wanted.length === 0) return [...lines];
  if (start === null) throw invalidField(['start'], 'Required for an order with a service');
  requireFuture(call, start, call.body.start ? 'start' : 'scheduledAt');
  const booked = await slotted({ db: call.db, storeId: call.storeId, branchId }, wanted, start);
  return lines.map((line) => booked.find(({ id }) => id === line.id) ?? line);
}
