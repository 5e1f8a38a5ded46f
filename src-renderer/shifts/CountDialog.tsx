import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { toLatinDigits } from '../../src-shared/money/amount-text.ts';
import { denominationsMinor } from '../../src-shared/shifts/denominations.ts';
import type { ShiftReport } from '../../src-shared/shifts/shift-report.ts';
import { countedMinor, type Shift } from '../../src-shared/shifts/shift.ts';
import { Button } from '../controls/Button.tsx';
import { Confirm } from '../controls/Confirm.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { TextField } from '../controls/fields.tsx';
import { Notice } from '../controls/Notice.tsx';
import { MoneyField } from '../controls/number-fields.tsx';
import { NumberPad } from '../controls/NumberPad.tsx';
import { orToast } from '../controls/Toasts.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { useDraft } from '../controls/use-draft.ts';
import { run } from '../till/commands.ts';
import { useMoney, useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';

const MAX_COUNT_DIGITS = 5;

interface CountDialogProps {
  shift: Shift;
  onClosed(report: ShiftReport): void;
  onClose(): void;
}

/** It shows nothing of what the drawer should hold until the count has been given. */
export function CountDialog({ shift, onClosed, onClose }: CountDialogProps): ReactNode {
  const { settings } = useSession();
  const money = useMoney();
  const denominations = denominationsMinor(settings);
  const { data: unpaid } = useQuery('orders.list', { view: 'unpaid', limit: 1 }, ['orders']);
  const [typed, setTyped] = useState<Record<number, string>>({});
  const [activeMinor, setActiveMinor] = useState(denominations[0] ?? 0);
  const draft = useDraft({ otherMinor: 0, note: '' });
  const confirmation = useDialog<'close'>();

  const type =
    (valueMinor: number) =>
    (text: string): void => {
      const digits = toLatinDigits(text);
      if (/^\d*$/.test(digits)) setTyped({ ...typed, [valueMinor]: digits });
    };
  const pieces = denominations.map((valueMinor) => ({
    valueMinor,
    count: Number(typed[valueMinor] ?? 0),
  }));
  const count = {
    pieces: pieces.filter((piece) => piece.count > 0),
    otherMinor: draft.values.otherMinor,
  };
  const amount = money(countedMinor(count));
  const closeShift = async (): Promise<void> => {
    onClosed(await run('shifts.close', { shiftId: shift.id, count, note: draft.values.note }));
    orToast(run('backups.takeIfDue', {}));
  };

  return (
    <Dialog
      title={t('shift.countTitle')}
      size="large"
      onClose={onClose}
      footer={
        <Button className="primary" onClick={confirmation.opener('close')}>
          {t('shift.closeWith', { amount })}
        </Button>
      }
    >
      <Notice tone="warning">
        {unpaid && unpaid.count > 0 && t('shift.unpaidOrders', { count: unpaid.count })}
      </Notice>
      <div className="count-layout">
        <div className="denominations">
          {denominations.map((valueMinor, position) => (
            <TextField
              key={valueMinor}
              label={money(valueMinor)}
              placeholder="0"
              inputMode="none"
              maxLength={MAX_COUNT_DIGITS}
              data-autofocus={position === 0 || undefined}
              data-active={valueMinor === activeMinor}
              value={typed[valueMinor] ?? ''}
              onChange={type(valueMinor)}
              onFocus={() => setActiveMinor(valueMinor)}
            />
          ))}
        </div>
        <NumberPad
          value={typed[activeMinor] ?? ''}
          maxLength={MAX_COUNT_DIGITS}
          onChange={type(activeMinor)}
        />
      </div>
      <div className="columns">
        <MoneyField label={t('fields.otherMinor')} money={settings} {...draft.bind('otherMinor')} />
        <TextField label={t('fields.note')} {...draft.bind('note')} />
      </div>
      {confirmation.current && (
        <Confirm
          title={t('shift.closeWith', { amount })}
          consequence={t('shift.closeConsequence')}
          actionLabel={t('shift.close')}
          onConfirm={closeShift}
          onClose={confirmation.close}
        />
      )}
    </Dialog>
  );
}
