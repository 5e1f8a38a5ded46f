import { ConciergeBell } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import type { FloorBill } from '../../src-shared/tables/floor.ts';
import { Button } from '../controls/Button.tsx';
import { billTitle } from '../tables/use-floor.ts';
import { partyOf } from './party.ts';
import type { Party } from './unsent.ts';

interface ReadyButtonProps {
  bills: FloorBill[];
  /** Shows only the bell, beside a bill's title. */
  isSmall?: boolean;
  onOpen(party: Party): void;
}

/** Leads to a table whose food is ready. It sits in the title's row, so nothing moves when it appears. */
export function ReadyButton({ bills, isSmall, onOpen }: ReadyButtonProps): ReactNode {
  const [first] = bills;
  if (!first) return null;
  const text = t('phones.ready', { titles: bills.map(billTitle).join(', ') });
  return (
    <Button
      icon={ConciergeBell}
      className={`primary ${isSmall ? 'icon' : 'grow'}`}
      aria-label={text}
      onClick={() => onOpen(partyOf(first))}
    >
      {!isSmall && <span className="one-line">{text}</span>}
    </Button>
  );
}
