import { type ReactNode, useEffect, useRef } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { MAX_PIN_DIGITS } from '../../src-shared/staff/staff.ts';
import { NumberPad } from '../controls/NumberPad.tsx';
import { PinField } from './PinField.tsx';

export function PinEntry(props: { value: string; onChange(pin: string): void }): ReactNode {
  const ref = useRef<HTMLInputElement>(null);
  const isEmpty = props.value === '';
  // Also after a wrong PIN has been cleared, so the next try can be typed at once.
  useEffect(() => {
    if (isEmpty) ref.current?.focus();
  }, [isEmpty]);

  return (
    <>
      <PinField
        ref={ref}
        label={t('fields.pin')}
        isLabelHidden
        placeholder={t('fields.pin')}
        className="input figure"
        inputMode="none"
        data-autofocus
        required
        {...props}
      />
      <NumberPad maxLength={MAX_PIN_DIGITS} {...props} />
    </>
  );
}
