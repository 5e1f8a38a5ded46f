import { businessDayOf, businessSpan } from '../../src-shared/reports/business-days.ts';
import { addToSlip, emptySlip, type WaiterSlip } from '../../src-shared/reports/waiter-slip.ts';
import { DAY_MS } from '../../src-shared/settings/durations.ts';
import type { StoreScope } from '../database/tables.ts';
import { requireEntity, requireSettings } from '../ledger/records.ts';
import { latestCard, shifted, timeCardsIn } from '../time-clock/cards.ts';
import { ordersActiveIn } from './orders-in-span.ts';

/** Someone who works past the end of a business day stays in that day until they clock out. */
async function endOfWork(
  scope: StoreScope,
  dayEnd: string,
  { now, personId }: { now: string; personId: string },
): Promise<string> {
  const dayBefore = shifted(dayEnd, -DAY_MS);
  const card = (await timeCardsIn(scope, [dayBefore, dayEnd], { now, personId })).at(-1);
  if (!card || card.state === 'unfinished') return dayEnd;
  const leftAt = card.endedAt ?? now;
  return leftAt > dayEnd ? leftAt : dayEnd;
}

/** It covers one business day of a person's work. With no `day`, that is the one they last worked in today. */
export async function waiterSlipOf(
  scope: StoreScope,
  { staffId, day }: { staffId: string; day?: string },
  now: string,
): Promise<WaiterSlip> {
  const settings = await requireSettings(scope);
  const { name } = await requireEntity(scope, 'staff', staffId);
  const person = { now, personId: staffId };
  const today = businessDayOf(now, settings);
  const latest = await latestCard(scope, staffId, now);
  const isOfToday =
    latest &&
    latest.state !== 'unfinished' &&
    businessDayOf(latest.endedAt ?? now, settings) === today;
  const shownDay = day ?? (isOfToday ? businessDayOf(latest.startedAt, settings) : today);

  const span = businessSpan(shownDay, shownDay, settings);
  const from = await endOfWork(scope, span[0], person);
  const end = await endOfWork(scope, span[1], person);
  const cards = await timeCardsIn(scope, span, person);
  const workedMs = cards.reduce((total, card) => total + card.workedMs, 0);
  const slip = emptySlip({ name, from, to: end < now ? end : now, workedMs });
  for await (const order of ordersActiveIn(scope, [from, slip.to], null))
    addToSlip(slip, staffId, order);
  return slip;
}
