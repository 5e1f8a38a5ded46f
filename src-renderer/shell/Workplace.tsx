import { type ComponentType, type ReactNode, useEffect, useMemo } from 'react';
import { MENU_KINDS } from '../../src-shared/operations/entities.ts';
import { CalendarScreen } from '../appointments/CalendarScreen.tsx';
import { followCart } from '../cart/cart.ts';
import { KitchenScreen } from '../kitchen/KitchenScreen.tsx';
import { OrdersScreen } from '../orders/OrdersScreen.tsx';
import { PickDialogs } from '../sell/PickDialogs.tsx';
import { SellScreen } from '../sell/SellScreen.tsx';
import { CashScreen } from '../shifts/CashScreen.tsx';
import { ApprovalDialog } from '../staff/ApprovalDialog.tsx';
import { RecoveryCodeDialog } from '../staff/RecoveryCode.tsx';
import { useAutoLock } from '../staff/use-auto-lock.ts';
import { FloorScreen } from '../tables/FloorScreen.tsx';
import { goTo, type Screen, screensOf, useScreen } from '../till/navigation.ts';
import { type Session, SessionContext } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';
import { OfficeScreen } from './OfficeScreen.tsx';
import { TopBar } from './TopBar.tsx';
import './workplace.css';

const SCREEN_COMPONENTS: Readonly<Record<Screen, ComponentType>> = {
  floor: FloorScreen,
  sell: SellScreen,
  calendar: CalendarScreen,
  orders: OrdersScreen,
  kitchen: KitchenScreen,
  cash: CashScreen,
  office: OfficeScreen,
};

export function Workplace({
  settings,
  me,
  staff,
  isDemo,
  branchId,
  clock,
}: Omit<Session, 'menu'>): ReactNode {
  const { data: menu } = useQuery('catalog.menu', {}, MENU_KINDS);
  const session = useMemo(
    () => menu && { settings, me, staff, isDemo, branchId, clock, menu },
    [settings, me, staff, isDemo, branchId, clock, menu],
  );
  const screen = useScreen((state) => state.screen);

  useAutoLock(settings.autoLockMinutes, screen);
  useEffect(followCart, []);
  // Whoever signs in next starts on the floor, or at the counter if there is none.
  useEffect(() => () => goTo('floor'), []);
  const isOffered = screensOf(settings).includes(screen);
  useEffect(() => {
    if (!isOffered) goTo('sell');
  }, [isOffered]);

  if (!session) return null;
  const CurrentScreen = SCREEN_COMPONENTS[isOffered ? screen : 'sell'];
  return (
    <SessionContext value={session}>
      <div className="workplace">
        <TopBar />
        <CurrentScreen />
        <PickDialogs />
        <ApprovalDialog />
        <RecoveryCodeDialog />
      </div>
    </SessionContext>
  );
}
