import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { decimalMarkOf, typedFormOf } from '../../src-shared/money/amount-text.ts';
import {
  amountKind,
  MAX_NUMBER_LENGTH,
  readNumber,
  wholeKind,
} from '../../src-shared/money/typed-number.ts';
import { denominationsMinor } from '../../src-shared/shifts/denominations.ts';
import { type CashCount, countedMinor, MAX_PIECES } from '../../src-shared/shifts/shift.ts';
import { Confirm } from '../controls/Confirm.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { Notice } from '../controls/Notice.tsx';
import { NumberPad } from '../controls/NumberPad.tsx';
import { TextField } from '../controls/fields.tsx';
import { amountMinorOf, describeAmount, NumberTextField } from '../controls/number-fields.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { useMoney, useSession } from '../till/session.ts';

const USUAL_MOST_PIECES = 1000;

/** A denomination's value, or the field for cash that is counted as one amount. */
type CountField = number | 'other';

interface CountDialogProps {
  warning: string | false | undefined;
  /** What the last question says will follow from closing. */
  consequence: string;
  onCounted(count: CashCount, note: string): Promise<void>;
  onClose(): void;
}

/** It shows nothing of what the drawer should hold until the count has been given. */
export function CountDialog({
  warning,
  consequence,
  onCounted,
  onClose,
}: CountDialogProps): ReactNode {
  const { settings } = useSession();
  const money = useMoney();
  const denominations = denominationsMinor(settings);
  const [typed, setTyped] = useState<Partial<Record<CountField, string>>>({});
  const [active, setActive] = useState<CountField>(denominations[0] ?? 'other');
  const [note, setNote] = useState('');
  const confirmation = useDialog<'close'>();

  const kind = wholeKind(settings.locale, USUAL_MOST_PIECES);
  const type = (field: CountField) => (text: string) => setTyped({ ...typed, [field]: text });
  const pieces = denominations.map((valueMinor) => ({
    valueMinor,
    // One above the limit is enough for the till to refuse it, and keeps the total exact.
    count: Math.min(MAX_PIECES + 1, Number(readNumber(typed[valueMinor] ?? '', kind).value ?? 0)),
  }));
  const otherKind = amountKind(settings);
  const count = {
    pieces: pieces.filter((piece) => piece.count > 0),
    otherMinor: amountMinorOf(readNumber(typed.other ?? '', otherKind).value ?? '0', settings),
  };
  const amount = money(countedMinor(count));

  return (
    <FormDialog
      title={t('shift.countTitle')}
      size="large"
      submitLabel={t('shift.closeWith', { amount })}
      onSubmit={async () => confirmation.opener('close')()}
      staysOpen
      onClose={onClose}
    >
      <Notice tone="warning">{warning}</Notice>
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
              data-active={valueMinor === active}
              value={typed[valueMinor] ?? ''}
              onChange={type(valueMinor)}
              onFocus={() => setActive(valueMinor)}
            />
          ))}
        </div>
        <NumberPad
          value={typed[active] ?? ''}
          maxLength={active === 'other' ? MAX_NUMBER_LENGTH : String(MAX_PIECES).length}
          extraKey={active === 'other' ? decimalMarkOf(settings.locale) : undefined}
          onChange={type(active)}
        />
      </div>
      <div className="columns">
        <NumberTextField
          label={t('fields.otherMinor')}
          placeholder={typedFormOf(0, settings)}
          inputMode="none"
          kind={otherKind}
          describe={describeAmount(settings)}
          isRequired={false}
          data-active={active === 'other'}
          value={typed.other ?? ''}
          onChange={type('other')}
          onFocus={() => setActive('other')}
        />
        <TextField label={t('fields.note')} value={note} onChange={setNote} />
      </div>
      {confirmation.current && (
        <Confirm
          title={t('shift.closeWith', { amount })}
          consequence={consequence}
          actionLabel={t('shift.close')}
          onConfirm={() => onCounted(count, note)}
          onClose={confirmation.close}
        />
      )}
    </FormDialog>
  );
}
