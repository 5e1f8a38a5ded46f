import { Delete } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { Button } from './Button.tsx';

const DIGITS = ['1', '2', '3', '4', '5', '6', '7', '8', '9'];

interface NumberPadProps {
  value: string;
  maxLength: number;
  /** The key before the zero, such as a decimal mark. */
  extraKey?: string;
  onChange(value: string): void;
}

/** Types into a field without taking its focus, so the keyboard keeps working beside it. */
export function NumberPad({ value, maxLength, extraKey, onChange }: NumberPadProps): ReactNode {
  const key = (label: ReactNode, next: string, name?: string): ReactNode => (
    <Button
      key={name ?? String(label)}
      tabIndex={-1}
      aria-label={name}
      onMouseDown={(event) => event.preventDefault()}
      onClick={() => onChange(next.slice(0, maxLength))}
    >
      {label}
    </Button>
  );
  return (
    <div className="number-pad">
      {DIGITS.map((digit) => key(digit, value + digit))}
      {extraKey ? key(extraKey, value + extraKey) : <span />}
      {key('0', `${value}0`)}
      {key(<Delete size={24} />, value.slice(0, -1), t('actions.backspace'))}
    </div>
  );
}
