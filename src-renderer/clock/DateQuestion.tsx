import { CalendarClock } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Doubt } from '../../src-shared/clock/clock-status.ts';
import { currentLanguage, t } from '../../src-shared/messages/translate.ts';
import { Dialog } from '../controls/Dialog.tsx';
import { Doorway } from '../controls/Doorway.tsx';
import { run } from '../till/commands.ts';
import { useSession } from '../till/session.ts';
import { DateForm } from './DateForm.tsx';

/** Asks for the date. The question can be put aside to look something up, and leaves a badge. */
export function DateQuestion({ doubt }: { doubt: Doubt }): ReactNode {
  const { settings } = useSession();
  const [isOpen, setIsOpen] = useState(true);
  return (
    <>
      <button type="button" className="status-badge attention" onClick={() => setIsOpen(true)}>
        <CalendarClock size={18} />
        <span className="one-line">{t('clock.badge')}</span>
      </button>
      {isOpen && (
        <Dialog title={t('clock.question')} onClose={() => setIsOpen(false)}>
          <p>{t(`clockDoubts.${doubt}`)}</p>
          <DateForm style={settings} onAnswer={(at) => run('clock.answer', { at })} />
        </Dialog>
      )}
    </>
  );
}

/** The same question before there is a store, so in the computer's own time zone. */
export function FirstDateQuestion({ doubt }: { doubt: Doubt }): ReactNode {
  const { timeZone } = new Intl.DateTimeFormat().resolvedOptions();
  return (
    <Doorway title={t('clock.question')} intro={t(`clockDoubts.${doubt}`)}>
      <div className="narrow">
        <DateForm
          style={{ locale: currentLanguage(), timeZone }}
          onAnswer={(at) => run('clock.answerBeforeSetUp', { at })}
        />
      </div>
    </Doorway>
  );
}
