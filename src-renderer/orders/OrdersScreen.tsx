import { ChevronDown, ChevronUp, Flag as FlagIcon, ReceiptText, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { openFlags } from '../../src-shared/orders/flags.ts';
import { ORDER_VIEWS } from '../../src-shared/orders/history.ts';
import { type Order, orderTitle } from '../../src-shared/orders/order.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';
import { Button } from '../controls/Button.tsx';
import { DayField } from '../controls/DayField.tsx';
import { Empty } from '../controls/Empty.tsx';
import { IconButton } from '../controls/IconButton.tsx';
import { SearchBox } from '../controls/SearchBox.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { useMoney, useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';
import { filterOrders, showOrders, useOrderSearch } from '../till/order-search.ts';
import { OrderDetail } from './OrderDetail.tsx';
import './orders.css';
import { MoneyTag, StatusTag } from './tags.tsx';

const PAGE_SIZE = 50;

export function OrdersScreen(): ReactNode {
  const { locale } = useSession().settings;
  const money = useMoney();
  const query = useOrderSearch();
  const [chosenId, setChosenId] = useState<string | null>(null);
  const { data: page } = useQuery('orders.list', { ...query, limit: PAGE_SIZE }, ['orders']);
  if (!page) return null;

  const turn = (pages: number): void =>
    useOrderSearch.setState({ offset: query.offset + pages * PAGE_SIZE });
  const shown =
    page.orders.find(({ number }) => number === query.search) ??
    page.orders.find(({ id }) => id === chosenId) ??
    page.orders[0];
  const tally = {
    count: page.count,
    number: page.count.toLocaleString(locale),
    total: money(page.totalMinor),
  };
  const isNarrowed = query.search !== '' || query.day !== null || query.customerId !== null;

  return (
    <main className="orders">
      <section className="order-list" aria-label={t('screens.orders')}>
        <div className="row">
          <SearchBox
            label={t('history.search')}
            value={query.search}
            onChange={(search) => filterOrders({ search })}
          />
        </div>
        <Segmented
          label={t('history.show')}
          options={ORDER_VIEWS.map((value) => ({ value, label: t(`history.${value}`) }))}
          value={query.view}
          onChange={(view) => filterOrders({ view })}
        />
        <div className="row">
          <DayField value={query.day} onChange={(day) => filterOrders({ day })} />
          {isNarrowed && (
            <Button
              icon={X}
              className="quiet grow"
              onClick={() => showOrders({ view: query.view })}
            >
              {t('history.showAll')}
            </Button>
          )}
        </div>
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
            advice={t(isNarrowed ? 'history.searchAdvice' : `history.${query.view}Advice`)}
          />
        )}
        <div className="row order-tally">
          <span className="grow muted">{t('history.tally', tally)}</span>
          <IconButton
            icon={ChevronUp}
            label={t('history.newer')}
            disabled={query.offset === 0}
            onClick={() => turn(-1)}
          />
          <IconButton
            icon={ChevronDown}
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
            {openFlags(order).length > 0 && (
              <FlagIcon size={16} className="flag" aria-label={t('history.flagged')} />
            )}
            <span className="one-line grow">{orderTitle(order)}</span>
            <strong className="amount">{money(order.totalMinor)}</strong>
          </span>
          <span className="row wrap order-tags">
            <span className="muted small amount">
              {formatTime(order.placed.at, 'brief', settings)}
            </span>
            <MoneyTag order={order} />
            <StatusTag order={order} />
          </span>
        </span>
      </button>
    </li>
  );
}
