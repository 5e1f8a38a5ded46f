import { createContext, use } from 'react';
import type { ClockStatus } from '../../src-shared/clock/clock-status.ts';
import type { Menu } from '../../src-shared/commands/records.ts';
import { formatMoney } from '../../src-shared/money/amount-text.ts';
import type { FulfillmentType } from '../../src-shared/orders/order.ts';
import { hasServings } from '../../src-shared/orders/servings.ts';
import { type Feature, hasFeature } from '../../src-shared/settings/features.ts';
import type { Settings } from '../../src-shared/settings/settings.ts';
import { can, type Permission } from '../../src-shared/staff/permissions.ts';
import type { StaffMember } from '../../src-shared/staff/staff.ts';

/** What every screen behind the sign-in can rely on. */
export interface Session {
  settings: Settings;
  me: StaffMember;
  staff: StaffMember[];
  menu: Menu;
  isDemo: boolean;
  branchId: string;
  clock: ClockStatus;
}

export const SessionContext = createContext<Session | null>(null);

export function useSession(): Session {
  const session = use(SessionContext);
  if (!session) throw new Error('This component needs someone to be signed in');
  return session;
}

export function useMoney(): (amountMinor: number) => string {
  const { settings } = useSession();
  return (amountMinor) => formatMoney(amountMinor, settings);
}

export function useCan(): (permission: Permission) => boolean {
  const { me, settings } = useSession();
  return (permission) => can(me.role, permission, settings.roles);
}

/** Before stores had kinds, a salon was one that took appointments and had no stations. */
function isEarlySalon(settings: Settings, menu: Menu): boolean {
  return !settings.kind && settings.takesAppointments === true && menu.stations.length === 0;
}

export function hasKitchen(settings: Settings, menu: Menu): boolean {
  return hasFeature(settings, 'kitchen') && !isEarlySalon(settings, menu);
}

/** Whether to show, and let someone choose, how an order is served. */
export function useShowsServing(own: FulfillmentType): boolean {
  const { settings, menu } = useSession();
  return hasServings(settings, own) && (own !== 'PICKUP' || !isEarlySalon(settings, menu));
}

export function useFeature(feature: Feature): boolean {
  return hasFeature(useSession().settings, feature);
}
