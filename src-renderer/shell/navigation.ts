import { create } from 'zustand';
import { isSalon, type Session } from '../till/session.ts';

const SCREENS = ['sell', 'calendar', 'orders', 'kitchen', 'cash', 'office'] as const;
export type Screen = (typeof SCREENS)[number];

export const useScreen = create<{ screen: Screen }>(() => ({ screen: 'sell' }));

export function goTo(screen: Screen): void {
  useScreen.setState({ screen });
}

export function screensOf({ settings, menu }: Pick<Session, 'settings' | 'menu'>): Screen[] {
  const isWanted: Partial<Record<Screen, boolean>> = {
    calendar: settings.takesAppointments === true,
    kitchen: !isSalon(settings, menu),
  };
  return SCREENS.filter((screen) => isWanted[screen] ?? true);
}
