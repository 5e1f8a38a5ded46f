import type { CSSProperties, ReactNode } from 'react';
import { fitsIn } from '../../src-shared/appointments/availability.ts';
import { clockTimeOf } from '../../src-shared/appointments/wall-clock.ts';
import { t } from '../../src-shared/messages/translate.ts';
import type {
  AppointmentState,
  Calendar,
  CalendarEntry,
} from '../../src-shared/orders/appointment.ts';
import { overlaps } from '../../src-shared/settings/durations.ts';
import { useSession } from '../till/session.ts';
import { clockText } from './clock-text.ts';

interface DayGridProps {
  calendar: Calendar;
  /** Null on any day but today. */
  nowMinutes: number | null;
  onBook(staffId: string, time: string): void;
  onOpen(orderId: string): void;
}

const CELL_MINUTES = 30;
const USUAL_DAY = [9 * 60, 17 * 60];

/** Side by side, for those that overlap. A no-show gives way to whoever has taken its place. */
function withLanes(
  entries: readonly CalendarEntry[],
): Array<CalendarEntry & { lane: number; laneCount: number }> {
  const placed: Array<CalendarEntry & { lane: number }> = [];
  const meet = (left: CalendarEntry, right: CalendarEntry): boolean =>
    overlaps([left.from, left.to], [right.from, right.to]);
  for (const entry of entries.toSorted((left, right) => left.from - right.from)) {
    const taken = placed.filter((other) => meet(entry, other)).map(({ lane }) => lane);
    placed.push({
      ...entry,
      lane:
        Array.from({ length: taken.length + 1 }, (_, lane) => lane).find(
          (lane) => !taken.includes(lane),
        ) ?? 0,
    });
  }
  const laneCount = Math.max(...placed.map(({ lane }) => lane + 1));
  return placed.map((entry) => ({
    ...entry,
    laneCount: placed.some((other) => other !== entry && meet(entry, other)) ? laneCount : 1,
  }));
}

export function DayGrid({
  calendar: { providers, entries },
  nowMinutes,
  onBook,
  onOpen,
}: DayGridProps): ReactNode {
  const { settings } = useSession();
  const used = [
    ...providers.flatMap(({ hours }) => hours.flat()),
    ...entries.flatMap(({ from, to }) => [from, to]),
  ];
  const bounds = used.length > 0 ? used : USUAL_DAY;
  const [first, last] = [
    Math.floor(Math.min(...bounds) / 60) * 60,
    Math.ceil(Math.max(...bounds) / 60) * 60,
  ];
  const cells = Array.from(
    { length: (last - first) / CELL_MINUTES },
    (_, index) => first + index * CELL_MINUTES,
  );
  const placeOf = (from: number, to: number, more = {}): CSSProperties =>
    ({ '--from': from - first, '--length': to - from, ...more }) as CSSProperties;
  const clock = (minutes: number): string => clockText(minutes, settings.locale);

  return (
    <div className="day-grid" style={placeOf(first, last, { '--columns': providers.length })}>
      <div className="day-column day-hours" aria-hidden>
        <h3>&nbsp;</h3>
        <div>
          {cells
            .filter((from) => from % 60 === 0)
            .map((from) => (
              <span key={from} className="placed muted small" style={placeOf(from, from + 60)}>
                {clock(from)}
              </span>
            ))}
        </div>
      </div>
      {providers.map(({ id, name, hours }) => {
        const own = entries.filter(({ providerId }) => providerId === id);
        const isFree = (from: number): boolean =>
          hours.some(([start, end]) => start <= from && from < end) &&
          !own.some(
            (entry) =>
              entry.state !== 'NO_SHOW' &&
              overlaps([entry.from, entry.to], [from, from + CELL_MINUTES]),
          );
        return (
          <section key={id} className="day-column" aria-label={name}>
            <h3 className="one-line">
              {name} {hours.length === 0 && <span className="tag">{t('calendar.off')}</span>}
            </h3>
            <div>
              {hours.map(([from, to]) => (
                <span key={from} className="placed working" style={placeOf(from, to)} />
              ))}
              {cells.filter(isFree).map((from) => (
                <button
                  key={from}
                  type="button"
                  className="placed free"
                  data-on-the-hour={from % 60 === 0}
                  aria-label={t('calendar.bookAt', { name, time: clock(from) })}
                  style={placeOf(from, from + CELL_MINUTES)}
                  onClick={() => onBook(id, clockTimeOf(from))}
                />
              ))}
              {nowMinutes !== null && nowMinutes > first && nowMinutes < last && (
                <span className="placed now" style={placeOf(nowMinutes, nowMinutes)} />
              )}
              {withLanes(own).map((entry) => (
                <button
                  key={entry.lineId}
                  type="button"
                  className="placed entry"
                  data-state={lookOf(entry, hours)}
                  style={placeOf(entry.from, entry.to, {
                    '--lane': entry.lane,
                    '--lanes': entry.laneCount,
                  })}
                  onClick={() => onOpen(entry.orderId)}
                >
                  <strong className="one-line">{entry.customer}</strong>
                  <span className="one-line">
                    {[markOf(entry, hours), clock(entry.from), entry.service]
                      .filter(Boolean)
                      .join(' · ')}
                  </span>
                </button>
              ))}
            </div>
          </section>
        );
      })}
    </div>
  );
}

type Hours = Calendar['providers'][number]['hours'];

function lookOf(
  { isClashing, state, from, to }: CalendarEntry,
  hours: Hours,
): AppointmentState | 'CLASH' | 'OUTSIDE' {
  if (isClashing) return 'CLASH';
  return state === 'BOOKED' && !fitsIn(hours, [from, to]) ? 'OUTSIDE' : state;
}

function markOf(entry: CalendarEntry, hours: Hours): string {
  const look = lookOf(entry, hours);
  if (look === 'CLASH') return t('calendar.clash');
  if (look === 'OUTSIDE') return t('calendar.outsideHours');
  if (look !== 'BOOKED') return t(`appointmentStates.${look}`);
  return entry.hasDeposit ? t('calendar.deposit') : '';
}
