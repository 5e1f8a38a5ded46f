import { Minus, Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { MAX_NUMBER_LENGTH, readNumber, wholeKind } from '../../src-shared/money/typed-number.ts';
import { MAX_QUANTITY } from '../../src-shared/orders/cart.ts';
import { IconButton } from './IconButton.tsx';
import { useNumberInput } from './use-number-input.tsx';
import { useSession } from '../till/session.ts';

const USUAL_MOST = 200;

interface QuantityStepperProps {
  value: number;
  onChange(quantity: number): void;
}

export function QuantityStepper({ value, onChange }: QuantityStepperProps): ReactNode {
  const kind = wholeKind(useSession().settings.locale, USUAL_MOST);
  // What was typed stays, even if it is no quantity, until a button or a scan changes the value.
  const [typed, setTyped] = useState({ text: String(value), value });
  const text = typed.value === value ? typed.text : String(value);
  const type = (newText: string): void => {
    const newValue = Number(readNumber(newText, kind).value ?? 0);
    setTyped({ text: newText, value: newValue });
    onChange(newValue);
  };
  const label = t('fields.quantity');
  const { ref, question } = useNumberInput({ label, text, kind, isRequired: true, onText: type });

  return (
    <div className="row stepper">
      <IconButton
        icon={Minus}
        label={t('sell.fewer')}
        outlined
        disabled={value <= 1}
        onClick={() => onChange(value - 1)}
      />
      <input
        ref={ref}
        className="input"
        aria-label={label}
        inputMode="numeric"
        dir="ltr"
        required
        maxLength={MAX_NUMBER_LENGTH}
        value={text}
        onFocus={(event) => event.target.select()}
        onChange={(event) => type(event.target.value)}
      />
      <IconButton
        icon={Plus}
        label={t('sell.more')}
        outlined
        disabled={value >= MAX_QUANTITY}
        onClick={() => onChange(value + 1)}
      />
      {question}
    </div>
  );
}
