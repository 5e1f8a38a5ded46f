import { ChevronLeft, ChevronRight, Flag, ReceiptText } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { ORDER_VIEWS, type OrderFilter } from '../../src-shared/orders/history.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';
import { Empty } from '../controls/Empty.tsx';
import { IconButton } from '../controls/IconButton.tsx';
import { SearchBox } from '../controls/SearchBox.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { useMoney, useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';
import { OrderDetail } from './OrderDetail.tsx';
import './orders.css';
import { StatusTag, UnpaidTag } from './tags.tsx';

const PAGE_SIZE = 50;

export function OrdersScreen(): ReactNode {
  const { locale } = useSession().settings;
  const money = useMoney();
  const [query, setQuery] = useState<OrderFilter & { offset: number }>({
    view: 'all',
    search: '',
    offset: 0,
  });
  const [chosenId, setChosenId] = useState<string | null>(null);
  const { data: page } = useQuery('orders.list', { ...query, limit: PAGE_SIZE }, ['orders']);
  if (!page) return null;

  const filter = (change: Partial<OrderFilter>): void =>
    setQuery({ ...query, ...change, offset: 0 });
  const turn = (pages: number): void =>
    setQuery({ ...query, offset: query.offset + pages * PAGE_SIZE });
  const shown = page.orders.find(({ id }) => id === chosenId) ?? page.orders[0];
  const tally = {
    count: page.count,
    number: page.count.toLocaleString(locale),
    total: money(page.totalMinor),
  };

  return (
    <main className="orders">
      <section className="order-list" aria-label={t('screens.orders')}>
        <SearchBox
          label={t('history.search')}
          value={query.search}
          onChange={(search) => filter({ search })}
        />
        <Segmented
          label={t('history.show')}
          options={ORDER_VIEWS.map((value) => ({ value, label: t(`history.${value}`) }))}
          value={query.view}
          onChange={(view) => filter({ view })}
        />
        {shown ? (
          <ul className="list">
            {page.orders.map((order) => (
              <OrderRow
                key={order.id}
                order={order}
                isShown={order === shown}
                onChoose={setChosenId}
              />
            ))}
          </ul>
        ) : (
          <Empty
            icon={ReceiptText}
            title={t('history.empty')}
            advice={t(query.search ? 'history.searchAdvice' : `history.${query.view}Advice`)}
          />
        )}
        <div className="row order-tally">
          <span className="grow muted">{t('history.tally', tally)}</span>
          <IconButton
            icon={ChevronLeft}
            label={t('history.newer')}
            disabled={query.offset === 0}
            onClick={() => turn(-1)}
          />
          <IconButton
            icon={ChevronRight}
            label={t('history.older')}
            disabled={query.offset + PAGE_SIZE >= page.count}
            onClick={() => turn(1)}
          />
        </div>
      </section>
      {shown && <OrderDetail key={shown.id} order={shown} />}
    </main>
  );
}

interface OrderRowProps {
  order: Order;
  isShown: boolean;
  onChoose(orderId: string): void;
}

function OrderRow({ order, isShown, onChoose }: OrderRowProps): ReactNode {
  const { settings } = useSession();
  const money = useMoney();
  return (
    <li>
      <button
        type="button"
        className="list-row"
        aria-current={isShown}
        onClick={() => onChoose(order.id)}
      >
        <span className="grow">
          <span className="row">
            <strong className="amount">{order.number}</strong>
            {order.flags.length > 0 && (
              <Flag size={16} className="flag" aria-label={t('history.flagged')} />
            )}
            <span className="one-line grow">{order.customer?.name}</span>
            <strong className="amount">{money(order.totalMinor)}</strong>
          </span>
          <span className="row">
            <span className="muted small one-line grow">
              {formatTime(order.placed.at, 'brief', settings)}
            </span>
            <UnpaidTag order={order} />
            <StatusTag order={order} />
          </span>
        </span>
      </button>
    </li>
  );
}
