import type { ReactNode } from 'react';
import { decimalMarkOf } from '../../src-shared/money/amount-text.ts';
import { useSession } from '../till/session.ts';
import { NumberPad } from './NumberPad.tsx';

const MAX_LENGTH = 12;

interface AmountEntryProps {
  label: string;
  placeholder?: string;
  value: string;
  onChange(value: string): void;
}

/** A large field for a number, with a pad under it. */
export function AmountEntry({ label, placeholder, value, onChange }: AmountEntryProps): ReactNode {
  const { locale } = useSession().settings;
  return (
    <>
      <input
        className="input figure"
        aria-label={label}
        placeholder={placeholder}
        inputMode="none"
        autoComplete="off"
        dir="ltr"
        data-autofocus
        maxLength={MAX_LENGTH}
        value={value}
        onChange={(event) => onChange(event.target.value)}
      />
      <NumberPad
        value={value}
        maxLength={MAX_LENGTH}
        extraKey={decimalMarkOf(locale)}
        onChange={onChange}
      />
    </>
  );
}
