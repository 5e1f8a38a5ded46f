import { BanknoteArrowDown, BanknoteArrowUp, ChartColumn, Inbox, Lock, Wallet } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';
import type { ShiftReport } from '../../src-shared/shifts/shift-report.ts';
import {
  CASH_ENTRY_KINDS,
  type CashEntry,
  type Shift,
  shiftTitle,
} from '../../src-shared/shifts/shift.ts';
import { actorText } from '../../src-shared/staff/act.ts';
import { Button } from '../controls/Button.tsx';
import { DayField } from '../controls/DayField.tsx';
import { Empty } from '../controls/Empty.tsx';
import { orToast } from '../controls/Toasts.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { runApproved } from '../staff/approval.ts';
import { useCan, useMoney, useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';
import { CashEntryDialog } from './CashEntryDialog.tsx';
import { CountDialog } from './CountDialog.tsx';
import { OpenShiftButton, useCurrentShift } from './OpenShift.tsx';
import { ReportDialog } from './ReportDialog.tsx';
import './shifts.css';

export function CashScreen(): ReactNode {
  const shift = useCurrentShift();
  const canSeeTakings = useCan()('seeTakings');
  const [report, setReport] = useState<ShiftReport | null>(null);
  const showReport = (shiftId: string): void =>
    orToast(runApproved('shifts.report', { shiftId }).then(setReport));
  if (shift === undefined) return null;

  return (
    <main className="page stack">
      {shift ? (
        <CurrentShift shift={shift} onReport={() => showReport(shift.id)} onClosed={setReport} />
      ) : (
        <div className="card">
          <Empty icon={Wallet} title={t('shift.noneOpen')} advice={t('shift.noneOpenAdvice')}>
            <OpenShiftButton className="primary" />
          </Empty>
        </div>
      )}
      {canSeeTakings && <OtherShifts currentId={shift?.id} onChoose={showReport} />}
      {report && <ReportDialog report={report} onClose={() => setReport(null)} />}
    </main>
  );
}

interface CurrentShiftProps {
  shift: Shift;
  onReport(): void;
  onClosed(report: ShiftReport): void;
}

function CurrentShift({ shift, onReport, onClosed }: CurrentShiftProps): ReactNode {
  const { settings } = useSession();
  const money = useMoney();
  const dialog = useDialog<CashEntry['kind'] | 'count'>();
  const time = (at: string): string => formatTime(at, 'brief', settings);
  const icons = { paidIn: BanknoteArrowUp, paidOut: BanknoteArrowDown, noSale: Inbox };

  return (
    <section className="card stack" aria-label={t('shift.current')}>
      <div>
        <h2>{t('shift.current')}</h2>
        <p className="muted">
          {t('shift.openedBy', { name: shift.opened.staffName })} · {time(shift.opened.at)} ·{' '}
          {t('shift.withFloat', { amount: money(shift.floatMinor) })}
        </p>
      </div>
      <div className="button-group">
        {CASH_ENTRY_KINDS.map((kind) => (
          <Button key={kind} icon={icons[kind]} onClick={dialog.opener(kind)}>
            {t(`cashEntries.${kind}`)}
          </Button>
        ))}
        <Button icon={ChartColumn} onClick={onReport}>
          {t('shift.xReport')}
        </Button>
      </div>
      {shift.entries.length > 0 && (
        <ul className="list">
          {shift.entries.map((entry) => (
            <li key={entry.id} className="list-row">
              <span className="grow">
                <strong>
                  {t(`cashEntries.${entry.kind}`)} · {entry.reason}
                </strong>
                <span className="muted small">
                  {actorText(entry)} · {time(entry.at)}
                </span>
              </span>
              {entry.kind !== 'noSale' && (
                <span className="amount">
                  {money(entry.kind === 'paidOut' ? -entry.amountMinor : entry.amountMinor)}
                </span>
              )}
            </li>
          ))}
        </ul>
      )}
      <Button icon={Lock} className="primary" onClick={dialog.opener('count')}>
        {t('shift.countAndClose')}
      </Button>
      {dialog.current === 'count' && (
        <CountDialog shift={shift} onClosed={onClosed} onClose={dialog.close} />
      )}
      {dialog.current && dialog.current !== 'count' && (
        <CashEntryDialog kind={dialog.current} onClose={dialog.close} />
      )}
    </section>
  );
}

function OtherShifts({
  currentId,
  onChoose,
}: {
  currentId?: string;
  onChoose(shiftId: string): void;
}): ReactNode {
  const { settings } = useSession();
  const [day, setDay] = useState<string | null>(null);
  const { data = [] } = useQuery('shifts.list', { day }, ['shifts']);
  const shifts = data.filter(({ id }) => id !== currentId);
  return (
    <section className="stack" aria-label={t('shift.others')}>
      <div className="row spread">
        <h2>{t('shift.others')}</h2>
        {(shifts.length > 0 || day !== null) && <DayField value={day} onChange={setDay} />}
      </div>
      {shifts.length === 0 ? (
        <p className="muted">{t(day === null ? 'shift.othersAdvice' : 'shift.noneThatDay')}</p>
      ) : (
        <ul className="list">
          {shifts.map((shift) => (
            <li key={shift.id}>
              <button type="button" className="list-row" onClick={() => onChoose(shift.id)}>
                <strong className="grow">{shiftTitle(shift)}</strong>
                <span className="muted">
                  {formatTime((shift.closed ?? shift.opened).at, 'dateTime', settings)}
                </span>
              </button>
            </li>
          ))}
        </ul>
      )}
    </section>
  );
}
