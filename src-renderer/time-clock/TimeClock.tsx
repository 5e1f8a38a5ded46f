import { Clock, ReceiptText } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { hasPayroll } from '../../src-shared/settings/features.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';
import { durationText, nextPunches } from '../../src-shared/time-clock/time-cards.ts';
import { Button } from '../controls/Button.tsx';
import { Notice } from '../controls/Notice.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { useSubmission } from '../controls/use-submission.ts';
import { PrintoutDialog } from '../printing/PrintoutDialog.tsx';
import { run } from '../till/commands.ts';
import { useFeature, useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';

/** The buttons with which whoever is signed in clocks in and out. */
export function TimeClock(): ReactNode {
  const { settings } = useSession();
  const isOn = useFeature('timeClock');
  const { data: card } = useQuery('timeClock.mine', isOn ? {} : null, ['punches']);
  const { attempt, error } = useSubmission();
  if (card === undefined) return null;

  const since = card && formatTime(card.punches.at(-1)?.time ?? card.startedAt, 'brief', settings);
  const facts = card
    ? [
        t(`cardStates.${card.state}`),
        card.state === 'done'
          ? t('timeClock.worked', { hours: durationText(card.workedMs) })
          : since,
      ]
    : [t('timeClock.notClockedIn')];
  return (
    <section className="card stack" aria-label={t('sections.hours')}>
      <p className="row">
        <Clock size={18} /> {facts.join(' · ')}
      </p>
      <div className="button-group">
        {nextPunches(card).map((kind) => (
          <Button key={kind} onClick={() => attempt(() => run('timeClock.punch', { kind }))}>
            {t(`punches.${kind}`)}
          </Button>
        ))}
      </div>
      <Notice tone="error">{error}</Notice>
    </section>
  );
}

export function SlipButton(): ReactNode {
  const { me, settings } = useSession();
  const dialog = useDialog<'slip'>();
  if (!hasPayroll(settings)) return null;
  return (
    <>
      <Button icon={ReceiptText} onClick={dialog.opener('slip')}>
        {t('timeClock.slip')}
      </Button>
      {dialog.current && (
        <PrintoutDialog
          title={t('timeClock.slip')}
          printout={{ type: 'waiter', staffId: me.id }}
          onClose={dialog.close}
        />
      )}
    </>
  );
}
