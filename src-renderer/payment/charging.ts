import type { Menu } from '../../src-shared/commands/records.ts';
import { partPaymentOf, useCart } from '../sell/cart.ts';
import { type Charging, chargingOf, forgetCharging, rememberCharging } from './charging-store.ts';
import { usableMethods } from './methods.ts';

// A cart that is emptied line by line keeps its id, and its tip must not reach the next customer.
useCart.subscribe(({ view }) => {
  if (view?.bill.lines.length === 0) forgetCharging(view.cart.id);
});

export function changeCharging(changes: Partial<Charging>): void {
  const { view } = useCart.getState();
  if (view) rememberCharging(view.cart.id, changes);
}

/** Going back for one more item keeps the tip. */
export function stopCharging(): void {
  changeCharging({ isOpen: false, methodId: '', split: null, askedMinor: null });
}

/** Whether someone has been told what to pay, or a terminal may already be taking it. */
export function isAmountAgreed(menu: Menu): boolean {
  const { view, checkout } = useCart.getState();
  if (!view) return false;
  if (partPaymentOf({ view, checkout })) return true;

  const { isOpen, methodId, split, tipMinor } = chargingOf(view.cart.id);
  const methods = usableMethods(menu, true);
  const method = methods.find(({ id }) => id === methodId) ?? methods[0];
  return isOpen && (method?.kind !== 'cash' || split !== null || tipMinor > 0);
}
