import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';

/** A day to filter by, or null for every day. */
export function DayField({
  value,
  onChange,
}: {
  value: string | null;
  onChange(day: string | null): void;
}): ReactNode {
  return (
    <input
      type="date"
      className="input day-field"
      aria-label={t('fields.day')}
      max="9999-12-31"
      value={value ?? ''}
      onChange={(event) => onChange(event.target.value || null)}
    />
  );
}
