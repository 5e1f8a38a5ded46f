import { create } from 'zustand';
import { persist } from 'zustand/middleware';
import type { Split } from './split.ts';

const STORAGE_KEY = 'charging';
const MAX_REMEMBERED = 50;

/** How a cart is being paid. */
export interface Charging {
  isOpen: boolean;
  methodId: string;
  split: Split | null;
  tipMinor: number;
  /** What the payment pane is asking for, which the customer display repeats. */
  askedMinor: number | null;
}

const NOT_BEGUN: Charging = {
  isOpen: false,
  methodId: '',
  split: null,
  tipMinor: 0,
  askedMinor: null,
};

interface Remembered {
  latest: Array<Charging & { cartId: string }>;
}

/** In the browser's storage, so that a reload keeps it and the till's other windows see it. */
const useRemembered = create<Remembered>()(
  persist((): Remembered => ({ latest: [] }), { name: STORAGE_KEY }),
);
addEventListener('storage', ({ key }) => {
  if (key === STORAGE_KEY) void useRemembered.persist.rehydrate();
});

function chargingIn({ latest }: Remembered, cartId: string | undefined): Charging {
  return latest.find((each) => each.cartId === cartId) ?? NOT_BEGUN;
}

export function useCharging(cartId: string | undefined): Charging {
  return useRemembered((remembered) => chargingIn(remembered, cartId));
}

export function chargingOf(cartId: string): Charging {
  return chargingIn(useRemembered.getState(), cartId);
}

export function rememberCharging(cartId: string, changes: Partial<Charging>): void {
  const others = useRemembered.getState().latest.filter((each) => each.cartId !== cartId);
  const latest = [{ ...chargingOf(cartId), ...changes, cartId }, ...others];
  useRemembered.setState({ latest: latest.slice(0, MAX_REMEMBERED) });
}

export function forgetCharging(cartId: string): void {
  if (chargingOf(cartId) === NOT_BEGUN) return;
  useRemembered.setState(({ latest }) => ({
    latest: latest.filter((each) => each.cartId !== cartId),
  }));
}
