import { toThousandths } from '../../src-shared/money/quantity.ts';
import type { CartView } from '../../src-shared/orders/cart.ts';
import { leftOf, type Portion } from '../../src-shared/orders/line.ts';
import { coveredMinor, equalShareMinor } from '../../src-shared/orders/payment.ts';

/** Which part of the bill the next payment is for. */
export type Split =
  | { by: 'equally'; payerCount: number }
  | { by: 'lines'; portions: Portion[] }
  | { by: 'amount'; amountMinor: number };

export function paidPortions({ sentOrder }: CartView): Portion[] {
  return sentOrder?.payments.flatMap((payment) => payment.covers) ?? [];
}

export function partMinor(split: Split | null, view: CartView): number {
  const { bill, balanceMinor } = view;
  if (!split) return balanceMinor;
  if (split.by === 'equally') return equalShareMinor(balanceMinor, split.payerCount);
  if (split.by === 'amount') return Math.min(split.amountMinor, balanceMinor);

  // The order may have changed since the portions were chosen.
  const paid = paidPortions(view);
  const portions = split.portions.filter((portion) =>
    bill.lines.some(
      (line) => line.id === portion.lineId && leftOf(line, paid) >= toThousandths(portion.quantity),
    ),
  );
  return coveredMinor({ ...bill, balanceMinor }, portions, paid);
}

export function splitAfterPayment(split: Split | null): Split | null {
  return split?.by === 'equally' && split.payerCount > 2
    ? { by: 'equally', payerCount: split.payerCount - 1 }
    : null;
}
