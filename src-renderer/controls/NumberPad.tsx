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

/** Text that is selected whole is typed over, as it would be from a keyboard. */
function textToKeep(value: string): string {
  const field = document.activeElement;
  if (!(field instanceof HTMLInputElement) || field.value !== value) return value;
  if (field.selectionStart !== 0 || field.selectionEnd !== value.length) return value;
  // A 5 typed over a 5 changes nothing, so the selection would otherwise outlast it.
  field.setSelectionRange(value.length, value.length);
  return '';
}

/** Types into a field without taking its focus, so the keyboard keeps working beside it. */
export function NumberPad({ value, maxLength, extraKey, onChange }: NumberPadProps): ReactNode {
  const key = (label: ReactNode, edit: (text: string) => string, name?: string): ReactNode => (
    <Button
      key={name ?? String(label)}
      tabIndex={-1}
      aria-label={name}
      onMouseDown={(event) => event.preventDefault()}
      onClick={() => onChange(edit(textToKeep(value)).slice(0, maxLength))}
    >
      {label}
    </Button>
  );
  return (
    <div className="number-pad">
      {DIGITS.map((digit) => key(digit, (text) => text + digit))}
      {extraKey ? key(extraKey, (text) => text + extraKey) : <span />}
      {key('0', (text) => `${text}0`)}
      {key(<Delete size={24} />, (text) => text.slice(0, -1), t('actions.backspace'))}
    </div>
  );
}
