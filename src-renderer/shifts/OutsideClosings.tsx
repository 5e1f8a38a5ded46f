import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';
import { countedMinor, type OutsideClosing } from '../../src-shared/shifts/shift.ts';
import { useMoney, useSession } from '../till/session.ts';

/** Says who closed a shift from another till, and what they counted. */
export function OutsideClosings({ closings }: { closings: readonly OutsideClosing[] }): ReactNode {
  const { settings } = useSession();
  const money = useMoney();
  return closings.map(({ id, staffName: name, at, count, note }) => {
    const facts = [
      `${t('shift.closedOutsideBy', { name })}, ${formatTime(at, 'brief', settings)}`,
      count ? `${t('shift.counted')} ${money(countedMinor(count))}` : t('shift.notCounted'),
      note,
    ];
    return (
      <p key={id} className="muted">
        {facts.filter(Boolean).join(' · ')}
      </p>
    );
  });
}
