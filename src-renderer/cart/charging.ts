import type { Menu } from '../../src-shared/commands/records.ts';
import type { CartView } from '../../src-shared/orders/cart.ts';
import { type Charging, NOT_CHARGING } from '../../src-shared/orders/charging.ts';
import { usableMethods } from '../../src-shared/payments/next-payment.ts';
import { orToast } from '../controls/Toasts.tsx';
import { changeCart, partPaymentOf, saveCharging, useCart } from './cart.ts';

export function chargingOf({ cart }: CartView): Charging {
  return cart.charging ?? NOT_CHARGING;
}

export function changeCharging(changes: Partial<Charging>): void {
  const { view } = useCart.getState();
  if (view) orToast(saveCharging(view.cart.id, { ...chargingOf(view), ...changes }));
}

/** A discount that needs a PIN asks for it now, before a card terminal has taken the money. */
export function startCharging({ cart, bill, sentOrder }: CartView): void {
  if (cart.charging?.isOpen) return;
  const open = (): void => changeCharging({ isOpen: true });
  if (bill.discountMinor === (sentOrder?.discountMinor ?? 0)) open();
  else orToast(changeCart('cart.checkDiscounts', {}).then(open));
}

/** Going back for one more item keeps the tip. */
export function stopCharging(): void {
  changeCharging({ isOpen: false, methodId: null, split: null, agreedMinor: undefined });
}

/** Whether someone has been told what to pay, or a terminal may already be taking it. */
export function isAmountAgreed(menu: Menu): boolean {
  const { view, checkout } = useCart.getState();
  if (!view) return false;
  if (partPaymentOf({ view, checkout })) return true;

  const { isOpen, methodId, split, tipMinor } = chargingOf(view);
  const methods = usableMethods(menu, true);
  const method = methods.find(({ id }) => id === methodId) ?? methods[0];
  return isOpen && (method?.kind !== 'cash' || split !== null || tipMinor > 0);
}
