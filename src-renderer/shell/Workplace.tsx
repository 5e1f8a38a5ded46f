import { type ComponentType, type ReactNode, useEffect, useMemo } from 'react';
import { Toasts } from '../controls/Toasts.tsx';
import { KitchenScreen } from '../kitchen/KitchenScreen.tsx';
import { OfficeScreen } from '../office/OfficeScreen.tsx';
import { OrdersScreen } from '../orders/OrdersScreen.tsx';
import { followCart } from '../sell/cart.ts';
import { SellScreen } from '../sell/SellScreen.tsx';
import { type Session, SessionContext } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';
import { goTo, type Screen, useScreen } from './navigation.ts';
import { TopBar } from './TopBar.tsx';
import './workplace.css';

const SCREEN_COMPONENTS: Readonly<Record<Screen, ComponentType>> = {
  sell: SellScreen,
  orders: OrdersScreen,
  kitchen: KitchenScreen,
  office: OfficeScreen,
};

export function Workplace({ settings, me, staff, isDemo }: Omit<Session, 'menu'>): ReactNode {
  const { data: menu } = useQuery('catalog.menu', {}, ['categories', 'optionGroups', 'taxes']);
  const session = useMemo(
    () => menu && { settings, me, staff, isDemo, menu },
    [settings, me, staff, isDemo, menu],
  );
  const CurrentScreen = SCREEN_COMPONENTS[useScreen((state) => state.screen)];

  useEffect(followCart, []);
  // Whoever signs in next starts at the counter.
  useEffect(() => () => goTo('sell'), []);

  if (!session) return null;
  return (
    <SessionContext value={session}>
      <div className="workplace">
        <TopBar />
        <CurrentScreen />
        <Toasts />
      </div>
    </SessionContext>
  );
}
