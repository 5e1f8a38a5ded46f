import { DAY_MS, HOUR_MS } from '../../src-shared/settings/durations.ts';
import type { Punch } from '../../src-shared/time-clock/punch.ts';
import {
  LONGEST_CARD_MS,
  type TimeCard,
  timeCardsOf,
} from '../../src-shared/time-clock/time-cards.ts';
import type { StoreScope } from '../database/tables.ts';
import { parseRows } from '../ledger/entity-rows.ts';

export function shifted(at: string, byMs: number): string {
  return new Date(Date.parse(at) + byMs).toISOString();
}

/** The cards that began in a span of time. Punches either side of it are read, to finish them. */
export async function timeCardsIn(
  { db, storeId }: StoreScope,
  [start, end]: [string, string],
  { now, personId }: { now: string; personId?: string },
): Promise<TimeCard[]> {
  const rows = await db
    .selectFrom('punches')
    .select('data')
    .where('storeId', '=', storeId)
    .where('time', '>=', shifted(start, -2 * LONGEST_CARD_MS))
    .where('time', '<=', shifted(end, LONGEST_CARD_MS))
    .$if(personId !== undefined, (punches) => punches.where('personId', '=', personId ?? ''))
    .execute();
  return timeCardsOf(parseRows<'punches'>(rows), now).filter(
    ({ startedAt }) => startedAt >= start && startedAt < end,
  );
}

/** Someone's card of the last day or so, whether or not it is finished. */
export async function latestCard(
  scope: StoreScope,
  personId: string,
  now: string,
): Promise<TimeCard | null> {
  // Another till's clock may be a little ahead of this one.
  const span: [string, string] = [shifted(now, -DAY_MS), shifted(now, HOUR_MS)];
  return (await timeCardsIn(scope, span, { now, personId })).at(-1) ?? null;
}

/** A person's cards that a punch at this time could belong to, or come just before. */
export function cardsAround(
  scope: StoreScope,
  { time, person }: Pick<Punch, 'time' | 'person'>,
): Promise<TimeCard[]> {
  const span: [string, string] = [shifted(time, -LONGEST_CARD_MS), shifted(time, LONGEST_CARD_MS)];
  return timeCardsIn(scope, span, { now: time, personId: person.id });
}

/** There is none if the punch was taken back. */
export function cardWith(cards: readonly TimeCard[], punchId: string): TimeCard | undefined {
  return cards.find(({ punches }) => punches.some(({ id }) => id === punchId));
}
