import { businessDayOf, businessSpan } from '../../src-shared/reports/business-days.ts';
import { addToSlip, emptySlip, type WaiterSlip } from '../../src-shared/reports/waiter-slip.ts';
import type { StoreScope } from '../database/tables.ts';
import { requireEntity, requireSettings } from '../ledger/records.ts';
import { latestCard } from '../time-clock/cards.ts';
import { ordersActiveIn } from './orders-in-span.ts';

/** It covers the person's latest time card, or the business day so far if they have none. */
export async function waiterSlipOf(
  scope: StoreScope,
  staffId: string,
  now: string,
): Promise<WaiterSlip> {
  const settings = await requireSettings(scope);
  const { name } = await requireEntity(scope, 'staff', staffId);
  const latest = await latestCard(scope, staffId, now);
  const card = latest?.state === 'unfinished' ? null : latest;
  const today = businessDayOf(now, settings);
  const from = card?.startedAt ?? businessSpan(today, today, settings)[0];
  const slip = emptySlip({ name, from, to: now, card });
  for await (const order of ordersActiveIn(scope, [from, now], null))
    addToSlip(slip, staffId, order);
  return slip;
}
