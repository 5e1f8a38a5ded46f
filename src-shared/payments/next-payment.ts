import { CREDIT_METHOD_ID } from '../accounts/account.ts';
import { t } from '../messages/translate.ts';
import { cashDueMinor } from '../money/cash.ts';
import { toThousandths } from '../money/quantity.ts';
import type { CartView, OwedBill } from '../orders/cart.ts';
import type { Charging, Split } from '../orders/charging.ts';
import { isReversed } from '../orders/correction.ts';
import { leftOf, type Portion } from '../orders/line.ts';
import { coveredMinor, equalShareMinor } from '../orders/payment.ts';
import { seatShares } from '../orders/seat-shares.ts';
import type { PaymentMethod, Settings } from '../settings/settings.ts';

export function paidPortions({ sentOrder }: Pick<CartView, 'sentOrder'>): Portion[] {
  if (!sentOrder) return [];
  return sentOrder.payments.flatMap(({ id, covers }) => (isReversed(sentOrder, id) ? [] : covers));
}

export function partMinor(split: Split | null, view: OwedBill): number {
  const { bill, balanceMinor } = view;
  if (!split || balanceMinor <= 0) return balanceMinor;
  if (split.by === 'equally') return equalShareMinor(balanceMinor, split.payerCount);
  if (split.by === 'amount') return Math.min(split.amountMinor, balanceMinor);

  if (split.by === 'seat')
    return seatShares(view).find(({ seat }) => seat === split.seat)?.dueMinor ?? balanceMinor;
  // The order may have changed since the portions were chosen.
  const paid = paidPortions(view);
  const portions = split.portions.filter((portion) =>
    bill.lines.some(
      (line) => line.id === portion.lineId && leftOf(line, paid) >= toThousandths(portion.quantity),
    ),
  );
  return coveredMinor({ ...bill, balanceMinor }, portions, paid);
}

/** What a payment of this amount pays for. One that is less than its part names nothing. */
export function paidFor(
  split: Split | null,
  view: OwedBill,
  amountMinor: number,
): { covers: Portion[]; seat?: number } {
  if (amountMinor !== partMinor(split, view)) return { covers: [] };
  if (split?.by === 'seat') return { covers: [], seat: split.seat };
  return { covers: split?.by === 'lines' ? split.portions : [] };
}

export type Method = Pick<PaymentMethod, 'id' | 'name' | 'kind' | 'needsReference'>;

/** Cash first, and store credit last. */
export function usableMethods(
  menu: { paymentMethods: readonly PaymentMethod[] },
  withCredit: boolean,
): Method[] {
  const methods = menu.paymentMethods.filter((method) => method.active);
  const credit: Method = {
    id: CREDIT_METHOD_ID,
    name: t('credit.title'),
    kind: 'other',
    needsReference: false,
  };
  return [
    ...methods.toSorted(
      (left, right) => Number(right.kind === 'cash') - Number(left.kind === 'cash'),
    ),
    ...(withCredit ? [credit] : []),
  ];
}

/** Whether the money is taken elsewhere first, and only recorded here. */
export function goesThroughTerminal({ id, kind }: Pick<Method, 'id' | 'kind'>): boolean {
  return kind !== 'cash' && id !== CREDIT_METHOD_ID;
}

export interface NextPayment {
  method: Method;
  /** The part of the bill that this payment covers. */
  amountMinor: number;
  /** What the customer is asked for: that part and the tip, rounded if it is cash. */
  dueMinor: number;
}

/**
 * Works out the payment that the cashier's screen and the customer display both ask for. Returns
 * null if the store has no payment method.
 */
export function nextPayment(
  view: OwedBill,
  { methodId, split, tipMinor, agreedMinor }: Charging,
  store: { settings: Settings; paymentMethods: readonly PaymentMethod[]; creditMinor: number },
): NextPayment | null {
  const methods = usableMethods(store, store.creditMinor > 0);
  const method = methods.find(({ id }) => id === methodId) ?? methods[0];
  if (!method) return null;
  // Store credit pays what it can, and the rest is asked for next.
  const mostMinor =
    method.id === CREDIT_METHOD_ID ? Math.max(0, store.creditMinor - tipMinor) : Infinity;
  const amountMinor =
    (goesThroughTerminal(method) ? agreedMinor : undefined) ??
    Math.min(partMinor(split, view), mostMinor);
  const exactMinor = amountMinor + tipMinor;
  const dueMinor = method.kind === 'cash' ? cashDueMinor(exactMinor, store.settings) : exactMinor;
  return { method, amountMinor, dueMinor };
}
