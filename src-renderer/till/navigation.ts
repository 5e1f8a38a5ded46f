import { create } from 'zustand';
import { hasFeature } from '../../src-shared/settings/features.ts';
import type { Settings } from '../../src-shared/settings/settings.ts';

const SCREENS = ['floor', 'sell', 'calendar', 'orders', 'kitchen', 'cash', 'office'] as const;
export type Screen = (typeof SCREENS)[number];

/** A store that has no floor shows Sell in its place. */
export const useScreen = create<{ screen: Screen }>(() => ({ screen: 'floor' }));

export function goTo(screen: Screen): void {
  useScreen.setState({ screen });
}

export function screensOf(settings: Settings): Screen[] {
  const isUsed: Partial<Record<Screen, boolean>> = {
    floor: hasFeature(settings, 'tables'),
    calendar: settings.takesAppointments === true,
  };
  return SCREENS.filter((screen) => isUsed[screen] ?? true);
}
