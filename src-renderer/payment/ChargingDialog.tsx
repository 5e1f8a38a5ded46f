import type { ReactNode } from 'react';
import type { OwedBill } from '../../src-shared/orders/cart.ts';
import type { Charging, Split } from '../../src-shared/orders/charging.ts';
import { SplitDialog } from './SplitDialog.tsx';
import { TipDialog } from './TipDialog.tsx';

interface ChargingDialogProps {
  asking: 'split' | 'tip';
  view: OwedBill;
  split: Split | null;
  /** The part of the bill that the next payment covers. */
  amountMinor: number;
  onChoose(changes: Partial<Charging>): void;
  onClose(): void;
}

/** Asks how the next payment is split, or for its tip, on a till or on a phone. */
export function ChargingDialog({
  asking,
  view,
  split,
  amountMinor,
  onChoose,
  onClose,
}: ChargingDialogProps): ReactNode {
  return asking === 'split' ? (
    <SplitDialog
      view={view}
      current={split}
      onSplit={(chosen) => onChoose({ split: chosen })}
      onClose={onClose}
    />
  ) : (
    <TipDialog
      baseMinor={amountMinor}
      onTip={(tipMinor) => onChoose({ tipMinor })}
      onClose={onClose}
    />
  );
}
