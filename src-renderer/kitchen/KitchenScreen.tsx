import { ChefHat } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { laterLines } from '../../src-shared/orders/kitchen.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import { OPEN_STATUSES, type OrderStatus } from '../../src-shared/orders/status.ts';
import { Empty } from '../controls/Empty.tsx';
import { Notice } from '../controls/Notice.tsx';
import { useNowMs } from '../controls/use-now.ts';
import { useCan } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';
import './kitchen.css';
import { Ticket, type TicketContent } from './Ticket.tsx';

const AGE_REFRESH_MS = 10_000;

function ticketsOf(order: Order): TicketContent[] {
  const tickets = OPEN_STATUSES.includes(order.status) ? [{ order, isLaterRound: false }] : [];
  return laterLines(order).length > 0 ? [...tickets, { order, isLaterRound: true }] : tickets;
}

function laneOf({ order, isLaterRound }: TicketContent): OrderStatus {
  return isLaterRound ? 'PREPARING' : order.status;
}

export function KitchenScreen(): ReactNode {
  const { data: orders } = useQuery('orders.open', {}, ['orders']);
  const canMove = useCan()('moveOrders');
  const nowMs = useNowMs(AGE_REFRESH_MS);
  if (!orders) return null;
  if (orders.length === 0) {
    return (
      <main>
        <Empty icon={ChefHat} title={t('kitchen.empty')} advice={t('kitchen.emptyAdvice')} />
      </main>
    );
  }

  const byStatus = Map.groupBy(orders.flatMap(ticketsOf), laneOf);
  const statuses = OPEN_STATUSES.filter(
    (status) => status !== 'ON_THE_WAY' || byStatus.has(status),
  );
  return (
    <main className="kitchen">
      {!canMove && <Notice tone="warning">{t('kitchen.viewOnly')}</Notice>}
      <div className="kitchen-lanes">
        {statuses.map((status) => (
          <section key={status} className="kitchen-lane" aria-label={t(`status.${status}`)}>
            <h2 className="row spread">
              {t(`status.${status}`)}
              <span className="muted">{byStatus.get(status)?.length ?? 0}</span>
            </h2>
            <div className="stack">
              {byStatus.get(status)?.map((ticket) => (
                <Ticket key={ticket.order.id + ticket.isLaterRound} {...ticket} nowMs={nowMs} />
              ))}
            </div>
          </section>
        ))}
      </div>
    </main>
  );
}
