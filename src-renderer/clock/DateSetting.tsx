import { CalendarClock } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';
import { Button } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { Notice } from '../controls/Notice.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { run } from '../till/commands.ts';
import { useSession } from '../till/session.ts';
import { useNow } from '../till/use-now.ts';
import { DateForm } from './DateForm.tsx';

/** Shows the till's date, and lets a manager put a wrong answer right. */
export function DateSetting(): ReactNode {
  const { settings, clock } = useSession();
  const now = useNow();
  const dialog = useDialog<'change'>();
  const change = async (at: string | null): Promise<void> => {
    await run('clock.set', { at });
    dialog.close();
  };
  return (
    <>
      <hr />
      <h3>{formatTime(now, 'full', settings)}</h3>
      <Notice tone="warning">{clock.correctionMs !== 0 && t('clock.isCorrected')}</Notice>
      <div>
        <Button icon={CalendarClock} onClick={dialog.opener('change')}>
          {t('clock.change')}
        </Button>
      </div>
      {dialog.current && (
        <Dialog title={t('clock.change')} onClose={dialog.close}>
          <p>{t('clock.changeHint')}</p>
          <DateForm style={settings} onAnswer={change} />
        </Dialog>
      )}
    </>
  );
}
