import { BanknoteArrowDown, BanknoteArrowUp, ChartColumn, Inbox, Lock, Wallet } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';
import type { ShiftReport } from '../../src-shared/shifts/shift-report.ts';
import {
  CASH_ENTRY_KINDS,
  type CashEntry,
  closingOf,
  type Shift,
  shiftTitle,
} from '../../src-shared/shifts/shift.ts';
import { actorText } from '../../src-shared/staff/act.ts';
import { Button } from '../controls/Button.tsx';
import { DayField } from '../controls/DayField.tsx';
import { Empty } from '../controls/Empty.tsx';
import { Notice } from '../controls/Notice.tsx';
import { orToast } from '../controls/Toasts.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { SlipsButton } from '../corrections/SlipsDialog.tsx';
import { runApproved } from '../till/approval.ts';
import { useCan, useMoney, useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';
import { CashEntryDialog } from './CashEntryDialog.tsx';
import { OutsideClosingDialog, OwnClosingDialog } from './ClosingDialogs.tsx';
import { OpenShiftButton, useCurrentShift } from './OpenShift.tsx';
import { ReportDialog } from './ReportDialog.tsx';
import './shifts.css';

export function CashScreen(): ReactNode {
  const shift = useCurrentShift();
  const can = useCan();
  const [report, setReport] = useState<ShiftReport | null>(null);
  const [leftOpen, setLeftOpen] = useState<Shift | null>(null);
  const showReport = (shiftId: string): void =>
    orToast(runApproved('shifts.report', { shiftId }).then(setReport));
  if (shift === undefined) return null;

  const canCloseOutside =
    can('closeOthersShift') && report && report.shift.id !== shift?.id && !closingOf(report.shift);
  const beginClosingOutside = (): void => {
    setLeftOpen(report?.shift ?? null);
    setReport(null);
  };
  const showClosed = (closedReport: ShiftReport): void => {
    setLeftOpen(null);
    setReport(closedReport);
  };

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
      <SlipsButton />
      {can('seeTakings') && <OtherShifts currentId={shift?.id} onChoose={showReport} />}
      {report && (
        <ReportDialog
          report={report}
          onCloseOutside={canCloseOutside ? beginClosingOutside : undefined}
          onClose={() => setReport(null)}
        />
      )}
      {leftOpen && (
        <OutsideClosingDialog
          shift={leftOpen}
          onClosed={showClosed}
          onClose={() => setLeftOpen(null)}
        />
      )}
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
      <Notice tone="warning">{shift.outsideClosings && t('shift.closedOutsideAdvice')}</Notice>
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
        <OwnClosingDialog shift={shift} onClosed={onClosed} onClose={dialog.close} />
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
  const others = data.filter(({ id }) => id !== currentId);
  // Open shifts come first, so that one that was left open long ago is still seen.
  const shifts = [...others.filter((shift) => !closingOf(shift)), ...others.filter(closingOf)];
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
                {!closingOf(shift) && <span className="tag">{t('shift.stillOpen')}</span>}
                <span className="muted">
                  {formatTime((closingOf(shift) ?? shift.opened).at, 'dateTime', settings)}
                </span>
              </button>
            </li>
          ))}
        </ul>
      )}
    </section>
  );
}
