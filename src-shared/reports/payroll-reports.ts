import { t } from '../messages/translate.ts';
import { sumMinor } from '../money/minor.ts';
import { spread } from '../money/spread.ts';
import { HOUR_MS } from '../settings/durations.ts';
import type { TipPool } from '../settings/tip-pool.ts';
import type { Person } from '../staff/act.ts';
import type { TimeCard } from '../time-clock/time-cards.ts';
import { soldMinor } from './report.ts';
import {
  type Group,
  type ReportBuilder,
  type ReportContext,
  staffGroup,
  tableOfRows,
  Tally,
} from './tally.ts';
import { earnerOf, tipSharesOf } from './tips-report.ts';

/** Hours as a report's quantity, so that 7 h 30 min reads 7.5. */
function hourThousandths(ms: number): number {
  return Math.round((ms * 1000) / HOUR_MS);
}

function personGroup({ id, name }: Person, context: ReportContext): Group {
  return staffGroup({ staffId: id, staffName: name }, context);
}

function remarkOn({ state, punches }: TimeCard): string {
  const isCorrected = punches.some(({ reason }) => reason !== null);
  const remarks = [
    state !== 'done' && t(`cardStates.${state}`),
    isCorrected && t('timeClock.corrected'),
  ];
  return remarks.filter(Boolean).join(' · ');
}

export function hoursReport(context: ReportContext): ReportBuilder {
  let cards: TimeCard[] = [];
  type Row = Pick<TimeCard, 'workedMs' | 'breakMs'> & { card?: TimeCard };
  return {
    async load() {
      cards = await context.timeCards();
    },
    table: () =>
      tableOfRows<Row>(
        [
          ['day', 'day', ({ card }) => (card ? context.days.dayOf(card.startedAt) : null)],
          ['staff', 'text', ({ card }) => (card ? personGroup(card.person, context)[1] : null)],
          ['clockedIn', 'time', ({ card }) => card?.startedAt ?? null],
          ['clockedOut', 'time', ({ card }) => card?.endedAt ?? null],
          ['note', 'text', ({ card }) => (card ? remarkOn(card) : null)],
          ['breakHours', 'quantity', (row) => hourThousandths(row.breakMs)],
          ['hours', 'quantity', (row) => hourThousandths(row.workedMs)],
        ],
        cards.map((card) => ({ ...card, card })),
        {
          workedMs: sumMinor(cards, (card) => card.workedMs),
          breakMs: sumMinor(cards, (card) => card.breakMs),
        },
      ),
  };
}

/**
 * How much of one day's pool each person has a claim to. If nobody clocked in that day, a pool by
 * shares goes to all of the staff.
 */
function claimsOn(
  { by, shares }: TipPool,
  cards: readonly TimeCard[],
  activeStaff: readonly Person[],
): Array<[Person, number]> {
  const worked = Array.from(
    Map.groupBy(cards, ({ person }) => person.id).values(),
    (own) => [(own[0] as TimeCard).person, sumMinor(own, (card) => card.workedMs)] as const,
  );
  const present = cards.length > 0 ? worked : activeStaff.map((person) => [person, 0] as const);
  return present
    .filter(([{ id }]) => shares[id] !== 0)
    .map(([person, workedMs]): [Person, number] => [
      person,
      by === 'hours' ? workedMs : (shares[person.id] ?? 1),
    ])
    .filter(([, claim]) => claim > 0)
    .toSorted(([left], [right]) => (left.id < right.id ? -1 : 1));
}

/** Each business day has its own pool. If nobody has a claim to it, each keeps what they earned. */
export function payrollReport(context: ReportContext): ReportBuilder {
  const { days, tipPool } = context;
  const tally = new Tally({
    workedMs: 0,
    unfinishedCount: 0,
    salesMinor: 0,
    earnedMinor: 0,
    dueMinor: 0,
  });
  const poolsMinor = new Map<string, number>();
  let claimsByDay = new Map<string, Array<[Person, number]>>();

  return {
    async load() {
      const cards = await context.timeCards();
      for (const { person, workedMs, state } of cards)
        tally.add(...personGroup(person, context), {
          workedMs,
          unfinishedCount: Number(state !== 'done'),
        });
      if (!tipPool) return;
      const byDay = Map.groupBy(cards, ({ startedAt }) => days.dayOf(startedAt));
      claimsByDay = new Map(
        days.days.map((day) => [day, claimsOn(tipPool, byDay.get(day) ?? [], context.activeStaff)]),
      );
    },
    add(order, entries) {
      for (const entry of entries) {
        const day = days.dayOf(entry.at);
        const isPooled = Boolean(claimsByDay.get(day)?.length);
        tally.add(...staffGroup(earnerOf(order, entry), context), { salesMinor: soldMinor(entry) });
        for (const { payment, tipMinor } of tipSharesOf(entry)) {
          const figures = { earnedMinor: tipMinor, dueMinor: isPooled ? 0 : tipMinor };
          tally.add(...staffGroup(earnerOf(order, payment), context), figures);
          if (isPooled) poolsMinor.set(day, (poolsMinor.get(day) ?? 0) + tipMinor);
        }
      }
    },
    table() {
      for (const [day, poolMinor] of poolsMinor) {
        const claims = claimsByDay.get(day) ?? [];
        const parts = spread(
          poolMinor,
          claims.map(([, claim]) => claim),
        );
        for (const [position, [person]] of claims.entries())
          tally.add(...personGroup(person, context), { dueMinor: parts[position] });
      }
      poolsMinor.clear();
      return tally.table(
        [
          ['staff', 'text', (row) => row.label],
          ['hours', 'quantity', (row) => hourThousandths(row.workedMs)],
          ['openCards', 'count', (row) => row.unfinishedCount],
          ['sales', 'money', (row) => row.salesMinor],
          ['tipsEarned', 'money', (row) => row.earnedMinor],
          ['tipsDue', 'money', (row) => row.dueMinor],
        ],
        (row) => row.workedMs,
      );
    },
  };
}
