import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { assignAt, freeSlots } from '../../src-shared/appointments/availability.ts';
import { scheduleSchema } from '../../src-shared/staff/schedule.ts';

const MINUTE_MS = 60_000;
const DAY_MS = 86_400_000;
const WEEKDAYS = [1, 2, 3, 4, 5, 6, 7];

// Days on which the clocks change: at night, at midnight, by half an hour, and not at all.
const PLACES = [
  ['America/New_York', '2027-03-14'],
  ['America/New_York', '2027-11-07'],
  ['Europe/Copenhagen', '2027-10-31'],
  ['America/Santiago', '2027-09-05'],
  ['America/Santiago', '2027-04-04'],
  ['Australia/Lord_Howe', '2027-10-03'],
  ['Australia/Lord_Howe', '2027-04-04'],
  ['Asia/Riyadh', '2027-01-01'],
];

const dayAfter = (day, count) =>
  new Date(Date.parse(day) + count * DAY_MS).toISOString().slice(0, 10);
const daily = (from, to) => WEEKDAYS.map((weekday) => ({ id: `d${weekday}`, weekday, from, to }));

function diaryOf(timeZone, schedule, booked = []) {
  return {
    timeZone,
    stepMinutes: 30,
    schedules: new Map([['a', scheduleSchema.parse(schedule)]]),
    booked: new Map([['a', booked]]),
  };
}

function timesOn(day, diary, minutes = 60) {
  return freeSlots(diary, [{ candidates: [{ id: 'a', minutes }], count: 1 }], [day], 0).map(
    ({ time }) => time,
  );
}

test('slots fall within working hours, and avoid breaks and bookings', () => {
  const booked = [[Date.parse('2027-01-04T11:00:00Z'), Date.parse('2027-01-04T11:30:00Z')]];
  const diary = diaryOf(
    'Asia/Riyadh',
    { hours: daily('10:00', '16:00'), breaks: daily('12:00', '12:30') },
    booked,
  );
  expect(timesOn('2027-01-04', diary)).toEqual([
    '10:00',
    '10:30',
    '11:00',
    '12:30',
    '13:00',
    '14:30',
    '15:00',
  ]);
});

test('a day off has no slots, and the next day has its usual ones', () => {
  const daysOff = [{ id: 'off', from: '2027-01-04', to: '2027-01-04' }];
  const diary = diaryOf('UTC', { hours: daily('10:00', '11:00'), daysOff });
  expect([timesOn('2027-01-04', diary), timesOn('2027-01-05', diary)]).toEqual([[], ['10:00']]);
});

test('an hour that the clock skips is not offered, and one that it repeats is offered once', () => {
  const diary = diaryOf('America/New_York', { hours: daily('00:30', '04:00') });
  expect(timesOn('2027-03-14', diary)).toEqual(['00:30', '01:00', '01:30', '03:00']);
  expect(timesOn('2027-11-07', diary)).toEqual([
    '00:30',
    '01:00',
    '01:30',
    '02:00',
    '02:30',
    '03:00',
  ]);
});

// These checks read the wall clock from Intl, and share no code with the code under test.
const formats = new Map();
function wallClockAt(ms, timeZone) {
  if (!formats.has(timeZone))
    formats.set(
      timeZone,
      new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short', timeStyle: 'short' }),
    );
  return formats.get(timeZone).format(ms).split(' ');
}

function covers(spans, [day, time], isWorked = () => true) {
  const startsOn = (on, { weekday }) => new Date(on).getUTCDay() === weekday % 7 && isWorked(on);
  return spans.some((span) => {
    if (span.from < span.to) return startsOn(day, span) && span.from <= time && time < span.to;
    return (
      (startsOn(day, span) && time >= span.from) ||
      (startsOn(dayAfter(day, -1), span) && time < span.to)
    );
  });
}

function isFreeFor(diary, id, startMs, minutes) {
  const { hours, breaks, daysOff } = diary.schedules.get(id);
  const isWorked = (day) => !daysOff.some(({ from, to }) => from <= day && day <= to);
  const endMs = startMs + minutes * MINUTE_MS;
  for (let ms = startMs; ms < endMs; ms += 15 * MINUTE_MS) {
    const shown = wallClockAt(ms, diary.timeZone);
    if (!covers(hours, shown, isWorked) || covers(breaks, shown)) return false;
  }
  return diary.booked.get(id).every(([from, to]) => to <= startMs || endMs <= from);
}

const clockTime = fc
  .nat(95)
  .map((quarter) => new Date(quarter * 15 * MINUTE_MS).toISOString().slice(11, 16));
const weekly = fc
  .tuple(clockTime, clockTime, fc.subarray(WEEKDAYS, { minLength: 5 }))
  .map(([from, to, weekdays]) =>
    daily(from, to).filter(({ weekday }) => weekdays.includes(weekday)),
  );
const IDS = ['a', 'b', 'c'];
const quarters = fc.integer({ min: 1, max: 8 }).map((count) => count * 15);

const situation = fc.constantFrom(...PLACES).chain(([timeZone, changeDay]) => {
  const day = fc.integer({ min: -1, max: 1 }).map((offset) => dayAfter(changeDay, offset));
  const schedule = fc.record({
    hours: fc.array(weekly, { minLength: 1, maxLength: 2 }).map((lists) => lists.flat()),
    breaks: fc.array(weekly, { maxLength: 1 }).map((lists) => lists.flat()),
    daysOff: fc.array(
      day.map((from) => ({ id: 'off', from, to: from })),
      { maxLength: 1 },
    ),
  });
  const booking = fc
    .tuple(fc.integer({ min: -1500, max: 3000 }), quarters)
    .map(([offset, minutes]) =>
      [offset, offset + minutes].map((each) => Date.parse(changeDay) + each * MINUTE_MS),
    );
  const byProvider = (value) =>
    fc
      .tuple(value, value, value)
      .map((values) => new Map(IDS.map((id, index) => [id, values[index]])));
  const need = fc.record({
    candidates: fc.uniqueArray(fc.record({ id: fc.constantFrom(...IDS), minutes: quarters }), {
      minLength: 1,
      selector: ({ id }) => id,
    }),
    count: fc.constantFrom(1, 1, 2),
  });
  return fc.record({
    day,
    needs: fc.array(need, { minLength: 1, maxLength: 2 }),
    diary: fc.record({
      timeZone: fc.constant(timeZone),
      stepMinutes: fc.constantFrom(15, 30, 60),
      schedules: byProvider(schedule),
      booked: byProvider(fc.array(booking, { maxLength: 6 })),
    }),
  });
});

test('no slot overlaps a booking or a break, or runs past working hours', async () => {
  let offeredCount = 0;
  await fc.assert(
    fc.property(situation, ({ day, needs, diary }) => {
      for (const { time, assignments } of freeSlots(diary, needs, [day], 0)) {
        offeredCount += 1;
        let startMs = Date.parse(assignments[0].start);
        expect(wallClockAt(startMs, diary.timeZone)).toEqual([day, time]);
        expect(assignAt(diary, needs, assignments[0].start)).toEqual(assignments);
        for (const [index, { start, minutes, providerIds }] of assignments.entries()) {
          const crew = needs[index].candidates.filter(({ id }) => providerIds.includes(id));
          expect([Date.parse(start), crew.length, minutes]).toEqual([
            startMs,
            needs[index].count,
            Math.max(...crew.map((each) => each.minutes)),
          ]);
          expect(providerIds.filter((id) => !isFreeFor(diary, id, startMs, minutes))).toEqual([]);
          startMs += minutes * MINUTE_MS;
        }
      }
    }),
    { numRuns: 400 },
  );
  expect(offeredCount).toBeGreaterThan(1000);
});

test('where the clocks do not change, every free slot is offered', async () => {
  await fc.assert(
    fc.property(situation, ({ day, needs: [{ candidates }], diary: drawn }) => {
      const diary = { ...drawn, timeZone: 'UTC' };
      const starts = Array.from(
        { length: 1440 / diary.stepMinutes },
        (_, step) => Date.parse(day) + step * diary.stepMinutes * MINUTE_MS,
      );
      const free = starts.filter((ms) =>
        candidates.some(({ id, minutes }) => isFreeFor(diary, id, ms, minutes)),
      );
      const offered = freeSlots(diary, [{ candidates, count: 1 }], [day], 0);
      expect(offered.map(({ assignments }) => Date.parse(assignments[0].start))).toEqual(free);
    }),
  );
});
