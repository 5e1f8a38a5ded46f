import { Armchair } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { seatsText } from '../../src-shared/orders/serving-line.ts';

interface SeatPickerProps {
  seatCount: number;
  value: number[];
  onChange(seats: number[]): void;
}

/** Chooses who the next dishes are for: one seat, or the whole table. */
export function SeatPicker({ seatCount, value, onChange }: SeatPickerProps): ReactNode {
  if (seatCount < 2) return null;
  const seats = Array.from({ length: seatCount }, (_, index) => index + 1);
  return (
    <fieldset className="segmented seat-picker" aria-label={t('tables.nextDishFor')}>
      <button type="button" aria-pressed={value.length === 0} onClick={() => onChange([])}>
        {t('tables.wholeTable')}
      </button>
      {seats.map((seat) => (
        <button
          key={seat}
          type="button"
          aria-label={seatsText({ seats: [seat] })}
          aria-pressed={value.includes(seat)}
          onClick={() => onChange([seat])}
        >
          <Armchair size={14} /> {seat}
        </button>
      ))}
    </fieldset>
  );
}
