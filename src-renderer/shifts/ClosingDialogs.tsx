import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import type { ShiftReport } from '../../src-shared/shifts/shift-report.ts';
import type { CashCount, Shift } from '../../src-shared/shifts/shift.ts';
import { Button } from '../controls/Button.tsx';
import { TextField } from '../controls/fields.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { Notice } from '../controls/Notice.tsx';
import { runApproved } from '../till/approval.ts';
import { useQuery } from '../till/use-query.ts';
import { CountDialog } from './CountDialog.tsx';

interface ClosingProps {
  shift: Shift;
  onClosed(report: ShiftReport): void;
  onClose(): void;
}

export function OwnClosingDialog({ shift, onClosed, onClose }: ClosingProps): ReactNode {
  const { data: unpaid } = useQuery('orders.list', { view: 'unpaid', limit: 1 }, ['orders']);
  const close = async (count: CashCount, note: string): Promise<void> => {
    onClosed(await runApproved('shifts.close', { shiftId: shift.id, count, note }));
  };
  return (
    <CountDialog
      warning={unpaid && unpaid.count > 0 && t('shift.unpaidOrders', { count: unpaid.count })}
      consequence={t('shift.closeConsequence')}
      onCounted={close}
      onClose={onClose}
    />
  );
}

/** For a shift whose till is gone. Its drawer may be gone too, so the count is optional. */
export function OutsideClosingDialog({ shift, onClosed, onClose }: ClosingProps): ReactNode {
  const { id: shiftId, prefix } = shift;
  const [step, setStep] = useState<'warning' | 'count' | 'noCount'>('warning');
  const [reason, setReason] = useState('');
  const close = async (count: CashCount | null, note: string): Promise<void> => {
    onClosed(await runApproved('shifts.closeOutside', { shiftId, count, note }));
  };
  const consequence = t('shift.outsideConsequence');

  if (step === 'count')
    return (
      <CountDialog warning={false} consequence={consequence} onCounted={close} onClose={onClose} />
    );
  if (step === 'noCount') {
    return (
      <FormDialog
        key={step}
        title={t('shift.closeUncounted')}
        size="small"
        submitLabel={t('shift.close')}
        onSubmit={() => close(null, reason)}
        onClose={onClose}
      >
        <p>{consequence}</p>
        <TextField label={t('fields.note')} data-autofocus value={reason} onChange={setReason} />
      </FormDialog>
    );
  }
  return (
    <FormDialog
      title={t('shift.outsideQuestion', { prefix })}
      submitLabel={t('shift.countAndClose')}
      onSubmit={async () => setStep('count')}
      staysOpen
      onClose={onClose}
      aside={<Button onClick={() => setStep('noCount')}>{t('shift.closeUncounted')}</Button>}
    >
      <Notice tone="warning">{t('shift.outsideWarning', { prefix })}</Notice>
    </FormDialog>
  );
}
