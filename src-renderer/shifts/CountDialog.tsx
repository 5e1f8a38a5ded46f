import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { readNumber, wholeKind } from '../../src-shared/money/typed-number.ts';
import { denominationsMinor } from '../../src-shared/shifts/denominations.ts';
import type { ShiftReport } from '../../src-shared/shifts/shift-report.ts';
import { countedMinor, MAX_PIECES, type Shift } from '../../src-shared/shifts/shift.ts';
import { Confirm } from '../controls/Confirm.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { Notice } from '../controls/Notice.tsx';
import { NumberPad } from '../controls/NumberPad.tsx';
import { TextField } from '../controls/fields.tsx';
import { MoneyField, NumberTextField } from '../controls/number-fields.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { useDraft } from '../controls/use-draft.ts';
import { run } from '../till/commands.ts';
import { useMoney, useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';

const USUAL_MOST_PIECES = 1000;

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

  const kind = wholeKind(settings.locale, USUAL_MOST_PIECES);
  const type = (valueMinor: number) => (text: string) => setTyped({ ...typed, [valueMinor]: text });
  const pieces = denominations.map((valueMinor) => ({
    valueMinor,
    // One above the limit is enough for the till to refuse it, and keeps the total exact.
    count: Math.min(MAX_PIECES + 1, Number(readNumber(typed[valueMinor] ?? '', kind).value ?? 0)),
  }));
  const count = {
    pieces: pieces.filter((piece) => piece.count > 0),
    otherMinor: draft.values.otherMinor,
  };
  const amount = money(countedMinor(count));
  const closeShift = async (): Promise<void> => {
    onClosed(await run('shifts.close', { shiftId: shift.id, count, note: draft.values.note }));
  };

  return (
    <FormDialog
      title={t('shift.countTitle')}
      size="large"
      submitLabel={t('shift.closeWith', { amount })}
      onSubmit={async () => confirmation.opener('close')()}
      staysOpen
      onClose={onClose}
    >
      <Notice tone="warning">
        {unpaid && unpaid.count > 0 && t('shift.unpaidOrders', { count: unpaid.count })}
      </Notice>
      <div className="count-layout">
        <div className="denominations">
          {denominations.map((valueMinor, position) => (
            <NumberTextField
              key={valueMinor}
              label={money(valueMinor)}
              placeholder="0"
              inputMode="none"
              kind={kind}
              isRequired={false}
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
          maxLength={String(MAX_PIECES).length}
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
    </FormDialog>
  );
}
