import type { ReactNode } from 'react';
import { decimalMarkOf } from '../../src-shared/money/amount-text.ts';
import { amountKind, MAX_NUMBER_LENGTH } from '../../src-shared/money/typed-number.ts';
import { useSession } from '../till/session.ts';
import { describeAmount } from './number-fields.tsx';
import { NumberPad } from './NumberPad.tsx';
import { type NumberInput, useNumberInput } from './use-number-input.tsx';

export interface AmountEntryProps {
  label: string;
  placeholder?: string;
  /** How the number is read and asked about. Left out, it is an ordinary amount of money. */
  reading?: Partial<Pick<NumberInput, 'kind' | 'describe' | 'whyLarge'>>;
  value: string;
  onChange(value: string): void;
}

/** A large field for a number, with a pad under it. */
export function AmountEntry(props: AmountEntryProps): ReactNode {
  const { label, placeholder, value, onChange } = props;
  const { settings } = useSession();
  const { ref, question } = useNumberInput({
    label,
    text: value,
    kind: amountKind(settings),
    describe: describeAmount(settings),
    isRequired: false,
    onText: onChange,
    ...props.reading,
  });
  return (
    <>
      <input
        ref={ref}
        className="input figure"
        aria-label={label}
        placeholder={placeholder}
        inputMode="none"
        autoComplete="off"
        dir="ltr"
        data-autofocus
        maxLength={MAX_NUMBER_LENGTH}
        value={value}
        onChange={(event) => onChange(event.target.value)}
      />
      <NumberPad
        value={value}
        maxLength={MAX_NUMBER_LENGTH}
        extraKey={decimalMarkOf(settings.locale)}
        onChange={onChange}
      />
      {question}
    </>
  );
}
