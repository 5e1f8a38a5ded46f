import {
  Armchair,
  CalendarDays,
  ChefHat,
  type LucideIcon,
  ReceiptText,
  Settings2,
  ShoppingBag,
  Wallet,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { BackupBadge } from '../backups/BackupBadge.tsx';
import { DateQuestion } from '../clock/DateQuestion.tsx';
import { PrinterBadge } from '../printing/PrinterBadge.tsx';
import { SyncBadge } from '../sync/SyncBadge.tsx';
import { goTo, type Screen, screensOf, useScreen } from '../till/navigation.ts';
import { showOrders } from '../till/order-search.ts';
import { hasKitchen, useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';
import { StaffMenu } from './StaffMenu.tsx';
import logo from '../controls/logo.svg';

const ICONS: Readonly<Record<Screen, LucideIcon>> = {
  floor: Armchair,
  sell: ShoppingBag,
  calendar: CalendarDays,
  orders: ReceiptText,
  kitchen: ChefHat,
  cash: Wallet,
  office: Settings2,
};

/** A store with no kitchen shows the screen only while something waits to be made or packed. */
function useHasKitchen(): boolean {
  const { settings, menu } = useSession();
  const isUsual = hasKitchen(settings, menu);
  const { data: board } = useQuery('kitchen.board', isUsual ? null : {}, ['orders']);
  return isUsual || Boolean(board?.tickets.length || board?.upcoming.length);
}

export function TopBar(): ReactNode {
  const { settings, clock } = useSession();
  const current = useScreen((state) => state.screen);
  const showsKitchen = useHasKitchen() || current === 'kitchen';
  const screens = screensOf(settings).filter((screen) => screen !== 'kitchen' || showsKitchen);
  return (
    <header className="top-bar">
      <img src={logo} alt="" width={32} height={32} />
      <h1 className="one-line">{settings.name}</h1>
      <nav aria-label={t('app.screens')}>
        {screens.map((screen) => {
          const Icon = ICONS[screen];
          return (
            <button
              key={screen}
              type="button"
              aria-current={screen === current ? 'page' : undefined}
              onClick={() => (screen === 'orders' ? showOrders({}) : goTo(screen))}
            >
              <Icon size={19} />
              {t(`screens.${screen}`)}
            </button>
          );
        })}
      </nav>
      {clock.doubt && <DateQuestion doubt={clock.doubt} />}
      <BackupBadge />
      <PrinterBadge />
      <SyncBadge />
      <StaffMenu />
    </header>
  );
}
