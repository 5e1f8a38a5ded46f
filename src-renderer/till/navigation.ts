import { create } from 'zustand';
import type { Settings } from '../../src-shared/settings/settings.ts';

const SCREENS = ['sell', 'calendar', 'orders', 'kitchen', 'cash', 'office'] as const;
export type Screen = (typeof SCREENS)[number];

export const useScreen = create<{ screen: Screen }>(() => ({ screen: 'sell' }));

export function goTo(screen: Screen): void {
  useScreen.setState({ screen });
}

export function screensOf({ takesAppointments }: Settings): Screen[] {
  return SCREENS.filter((screen) => screen !== 'calendar' || takesAppointments);
}
