import type { ReactNode } from 'react';
import { toLatinDigits } from '../../src-shared/contracts/digits.ts';
import { MAX_PIN_DIGITS } from '../../src-shared/staff/staff.ts';
import { type FieldProps, type InputProps, TextField } from '../controls/fields.tsx';

export function PinField({ onChange, ...field }: FieldProps<string> & InputProps): ReactNode {
  return (
    <TextField
      type="password"
      inputMode="numeric"
      // Keeps a browser from offering to remember a PIN for whoever stands at the till next.
      autoComplete="one-time-code"
      maxLength={MAX_PIN_DIGITS}
      onChange={(pin) => onChange(toLatinDigits(pin))}
      {...field}
    />
  );
}
