import { Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';
import { reportSections } from '../../src-shared/shifts/report-sections.ts';
import type { ShiftReport } from '../../src-shared/shifts/shift-report.ts';
import { shiftTitle } from '../../src-shared/shifts/shift.ts';
import { Button } from '../controls/Button.tsx';
import { CheckCode } from '../controls/CheckCode.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { Figures } from '../bills/BillTotals.tsx';
import { SystemPrint } from '../printing/SystemPrint.tsx';
import { runApproved } from '../till/approval.ts';
import { useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';
import { OutsideClosings } from './OutsideClosings.tsx';

export function ReportDialog({
  report,
  onCloseOutside,
  onClose,
}: {
  report: ShiftReport;
  /** Given if the shift is open on another till, and may be closed from this one. */
  onCloseOutside?: () => void;
  onClose(): void;
}): ReactNode {
  const { settings } = useSession();
  const { id: shiftId, opened, closed, outsideClosings = [] } = report.shift;
  const { data: head } = useQuery('shifts.head', { shiftId }, ['shifts']);
  const time = (at: string): string => formatTime(at, 'brief', settings);
  const facts = [
    `${t('shift.openedBy', { name: opened.staffName })}, ${time(opened.at)}`,
    closed && `${t('shift.closedBy', { name: closed.staffName })}, ${time(closed.at)}`,
    closed?.note,
  ];
  return (
    <FormDialog
      title={shiftTitle(report.shift)}
      size="large"
      submitLabel={t('printer.print')}
      onSubmit={() => runApproved('printing.print', { type: 'shift', shiftId })}
      onClose={onClose}
      aside={
        <>
          <SystemPrint printout={{ type: 'shift', shiftId }} />
          {onCloseOutside && (
            <Button icon={Lock} onClick={onCloseOutside}>
              {t('shift.closeOutside')}
            </Button>
          )}
        </>
      }
    >
      <p className="muted">{facts.filter(Boolean).join(' · ')}</p>
      {head && <CheckCode label={t('check.code')} code={head} />}
      <OutsideClosings closings={outsideClosings} />
      <div className="report">
        {reportSections(report, settings).map(({ title, rows }) => (
          <section key={title} className="stack" aria-label={title}>
            <h3>{title}</h3>
            <Figures figures={rows} />
          </section>
        ))}
      </div>
    </FormDialog>
  );
}
