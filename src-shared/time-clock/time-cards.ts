import { HOUR_MS, MINUTE_MS } from '../settings/durations.ts';
import type { Person } from '../staff/act.ts';
import { type Punch, type PunchKind, standingPunches } from './punch.ts';

/** Someone who is still clocked in after this long has forgotten to clock out. */
export const LONGEST_CARD_MS = 20 * HOUR_MS;

/** One person's stay, from clocking in to clocking out. It counts on the day on which it began. */
export interface TimeCard {
  person: Person;
  branchId: string;
  startedAt: string;
  /** Null while they are working, or if they never clocked out. */
  endedAt: string | null;
  /** These two are elapsed time, so a change of the clocks does not affect them. */
  workedMs: number;
  breakMs: number;
  /** `unfinished` lacks a punch. It counts no hours until a manager adds that. */
  state: 'working' | 'onBreak' | 'done' | 'unfinished';
  punches: Punch[];
}

function elapsedMs(from: string, to: string): number {
  return Date.parse(to) - Date.parse(from);
}

/** A punch that repeats the one before, as when two devices took it, changes nothing. */
function cardOf(punches: Punch[], now: string): TimeCard {
  const [first] = punches as [Punch];
  let breakMs = 0;
  let breakStart: string | null = null;
  let endedAt: string | null = null;
  for (const { kind, time } of punches) {
    if (kind === 'breakStart') breakStart ??= time;
    if ((kind === 'breakEnd' || kind === 'out') && breakStart) {
      breakMs += elapsedMs(breakStart, time);
      breakStart = null;
    }
    if (kind === 'out') endedAt ??= time;
  }

  const card = {
    person: first.person,
    branchId: first.branchId,
    startedAt: first.time,
    endedAt,
    breakMs,
    punches,
  };
  if (first.kind !== 'in') return { ...card, workedMs: 0, state: 'unfinished' };
  if (endedAt)
    return { ...card, workedMs: elapsedMs(first.time, endedAt) - breakMs, state: 'done' };
  if (elapsedMs(first.time, now) > LONGEST_CARD_MS)
    return { ...card, workedMs: 0, state: 'unfinished' };
  return { ...card, workedMs: 0, state: breakStart ? 'onBreak' : 'working' };
}

function belongsTo(card: readonly Punch[], punch: Punch): boolean {
  const [first] = card as [Punch];
  if (first.kind !== 'in' || elapsedMs(first.time, punch.time) > LONGEST_CARD_MS) return false;
  return card.at(-1)?.kind !== 'out' || punch.kind === 'out';
}

/** Everyone's cards, oldest first. */
export function timeCardsOf(punches: readonly Punch[], now: string): TimeCard[] {
  const groups: Punch[][] = [];
  const latest = new Map<string, Punch[]>();
  for (const punch of standingPunches(punches)) {
    const card = latest.get(punch.person.id);
    if (card && belongsTo(card, punch)) {
      card.push(punch);
    } else {
      const started = [punch];
      groups.push(started);
      latest.set(punch.person.id, started);
    }
  }
  return groups.map((group) => cardOf(group, now));
}

/** What someone can punch next, given their latest card. */
export function nextPunches(card: TimeCard | null | undefined): PunchKind[] {
  if (card?.state === 'working') return ['breakStart', 'out'];
  return card?.state === 'onBreak' ? ['breakEnd', 'out'] : ['in'];
}

const COMES_AFTER: Record<PunchKind, ReadonlyArray<PunchKind | undefined>> = {
  in: [undefined],
  breakStart: ['in', 'breakEnd'],
  breakEnd: ['breakStart'],
  out: ['in', 'breakStart', 'breakEnd'],
};

/** How many punches cannot follow the one before them on their card. */
export function outOfTurnCount(cards: readonly TimeCard[]): number {
  return cards.flatMap(({ punches }) =>
    punches.filter(
      ({ kind }, position) => !COMES_AFTER[kind].includes(punches[position - 1]?.kind),
    ),
  ).length;
}

/** Whole minutes, as in "7:05". */
export function durationText(ms: number): string {
  const minutes = Math.floor(ms / MINUTE_MS);
  return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}`;
}
