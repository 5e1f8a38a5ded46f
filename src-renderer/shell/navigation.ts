import { create } from 'zustand';

export const SCREENS = ['sell', 'orders', 'kitchen', 'cash', 'office'] as const;
export type Screen = (typeof SCREENS)[number];

export const useScreen = create<{ screen: Screen }>(() => ({ screen: 'sell' }));

export function goTo(screen: Screen): void {
  useScreen.setState({ screen });
}
