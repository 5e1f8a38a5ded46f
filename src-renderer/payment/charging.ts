import { create } from 'zustand';
import type { Menu } from '../../src-shared/commands/records.ts';
import { useCart } from '../sell/cart.ts';
import { usableMethods } from './methods.ts';
import type { Split } from './split.ts';

/** How a cart is being paid. It outlives the payment pane, so a look at another screen loses nothing. */
export interface Charging {
  cartId: string;
  isOpen: boolean;
  methodId: string;
  split: Split | null;
  tipMinor: number;
}

const NOT_BEGUN: Charging = { cartId: '', isOpen: false, methodId: '', split: null, tipMinor: 0 };

const useLatestCharging = create<Charging>(() => NOT_BEGUN);

function chargingOf(latest: Charging, cartId: string | undefined): Charging {
  return latest.cartId === cartId ? latest : NOT_BEGUN;
}

export function useCharging(cartId: string | undefined): Charging {
  return useLatestCharging((latest) => chargingOf(latest, cartId));
}

export function changeCharging(changes: Partial<Charging>): void {
  const cartId = useCart.getState().view?.cart.id ?? '';
  useLatestCharging.setState((latest) => ({ ...chargingOf(latest, cartId), ...changes, cartId }));
}

/** Going back for one more item keeps the tip. */
export function stopCharging(): void {
  changeCharging({ isOpen: false, methodId: '', split: null });
}

/** Whether someone has been told what to pay, or a terminal may already be taking it. */
export function isAmountAgreed(menu: Menu): boolean {
  const { view } = useCart.getState();
  const { isOpen, methodId, split, tipMinor } = chargingOf(
    useLatestCharging.getState(),
    view?.cart.id,
  );
  if (!isOpen || view?.bill.lines.length === 0) return false;
  const methods = usableMethods(menu, true);
  const method = methods.find(({ id }) => id === methodId) ?? methods[0];
  return method?.kind !== 'cash' || split !== null || tipMinor > 0;
}
