import type { ReactNode } from 'react';
import type { FreeSlot } from '../../src-shared/appointments/availability.ts';
import { minutesOf } from '../../src-shared/appointments/wall-clock.ts';
import type { InputOf, OutputOf } from '../../src-shared/commands/table.ts';
import { daySchema } from '../../src-shared/contracts/values.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';
import { Button } from '../controls/Button.tsx';
import { DayField } from '../controls/DayField.tsx';
import { Notice } from '../controls/Notice.tsx';
import { useSession } from '../till/session.ts';
import { type Query, useQuery } from '../till/use-query.ts';
import { clockText, weekdayText } from './clock-text.ts';

export interface When {
  day: string;
  time: string | undefined;
}

export function useSlots(
  day: string,
  services: InputOf<'appointments.slots'>['services'],
  exceptOrderId?: string,
): Query<OutputOf<'appointments.slots'>> {
  return useQuery('appointments.slots', { day, services, exceptOrderId }, [
    'orders',
    'staff',
    'items',
  ]);
}

export function chosenSlot(
  found: Query<OutputOf<'appointments.slots'>>,
  { day, time }: When,
): FreeSlot | undefined {
  return found.data?.slots.find((slot) => slot.day === day && slot.time === time);
}

export function requireStart(slot: FreeSlot | undefined): string {
  const start = slot?.assignments[0]?.start;
  if (!start) throw new Error(t('calendar.chooseTime'));
  return start;
}

interface SlotPickerProps {
  found: Query<OutputOf<'appointments.slots'>>;
  value: When;
  onChange(when: When): void;
}

export function SlotPicker({
  found: { data, error },
  value,
  onChange,
}: SlotPickerProps): ReactNode {
  const { settings } = useSession();
  const next = data?.next;
  return (
    <>
      <div className="row">
        <DayField
          value={value.day}
          onChange={(day) =>
            onChange({ ...value, day: daySchema.safeParse(day).data ?? value.day })
          }
        />
        <strong>{weekdayText(value.day)}</strong>
      </div>
      <Notice tone="error">{error?.message}</Notice>
      {data?.slots.length === 0 && (
        <div className="banner">
          <span className="grow">{t('calendar.noSlots')}</span>
          {next && (
            <Button onClick={() => onChange(next)}>
              {t('calendar.nextFree', { time: formatTime(requireStart(next), 'brief', settings) })}
            </Button>
          )}
        </div>
      )}
      {!error && (
        <fieldset className="slot-times" aria-label={t('calendar.time')}>
          {data?.slots.map(({ time }) => (
            <Button
              key={time}
              aria-pressed={time === value.time}
              onClick={() => onChange({ ...value, time })}
            >
              {clockText(minutesOf(time), settings.locale)}
            </Button>
          ))}
        </fieldset>
      )}
    </>
  );
}
