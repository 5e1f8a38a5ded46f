import { Minus, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { toLatinDigits } from '../../src-shared/money/amount-text.ts';
import { MAX_QUANTITY } from '../../src-shared/orders/cart.ts';
import { IconButton } from '../controls/IconButton.tsx';

interface QuantityStepperProps {
  value: number;
  onChange(quantity: number): void;
}

export function QuantityStepper({ value, onChange }: QuantityStepperProps): ReactNode {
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
        className="input"
        aria-label={t('fields.quantity')}
        inputMode="numeric"
        required
        maxLength={String(MAX_QUANTITY).length}
        value={value || ''}
        onFocus={(event) => event.target.select()}
        onChange={(event) => {
          const digits = toLatinDigits(event.target.value);
          if (/^\d*$/.test(digits)) onChange(Number(digits));
        }}
      />
      <IconButton
        icon={Plus}
        label={t('sell.more')}
        outlined
        disabled={value >= MAX_QUANTITY}
        onClick={() => onChange(value + 1)}
      />
    </div>
  );
}
