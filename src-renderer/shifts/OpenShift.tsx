import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import type { Shift } from '../../src-shared/shifts/shift.ts';
import { AmountDialog } from '../controls/AmountDialog.tsx';
import { Button } from '../controls/Button.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { runApproved } from '../till/approval.ts';
import { useQuery } from '../till/use-query.ts';

export function useCurrentShift(): Shift | null | undefined {
  return useQuery('shifts.current', {}, ['shifts']).data;
}

export function OpenShiftButton({ className }: { className?: string }): ReactNode {
  const dialog = useDialog<'float'>();
  return (
    <>
      <Button className={className} onClick={dialog.opener('float')}>
        {t('shift.open')}
      </Button>
      {dialog.current && (
        <AmountDialog
          title={t('shift.open')}
          label={t('fields.floatMinor')}
          submitLabel={t('shift.start')}
          onSubmit={(floatMinor) => runApproved('shifts.open', { floatMinor })}
          onClose={dialog.close}
        >
          <p className="muted">{t('shift.floatAdvice')}</p>
        </AmountDialog>
      )}
    </>
  );
}

export function NoShiftBanner(): ReactNode {
  return (
    useCurrentShift() === null && (
      <div className="banner">
        <span className="grow">{t('shift.noneOpen')}</span>
        <OpenShiftButton />
      </div>
    )
  );
}
