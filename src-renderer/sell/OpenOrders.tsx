import { ClipboardList } from 'lucide-react';
import type { ReactNode } from 'react';
import { localName } from '../../src-shared/catalog/catalog.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { balanceMinor, orderTitle } from '../../src-shared/orders/order.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';
import { changeCart } from '../cart/cart.ts';
import { Button } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { Empty } from '../controls/Empty.tsx';
import { Notice } from '../controls/Notice.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { useSubmission } from '../controls/use-submission.ts';
import { useFeature, useMoney, useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';

const MAX_TABS = 200;

interface OpenRow {
  key: string;
  title: string;
  detail: string;
  amountMinor: number;
  takeUp(): Promise<void>;
}

function useOpenRows(): OpenRow[] {
  const { settings, branchId } = useSession();
  const { data: parked = [] } = useQuery('cart.parked', {}, ['parkedCarts']);
  const { data: unpaid } = useQuery('orders.list', { view: 'unpaid', limit: MAX_TABS }, ['orders']);
  const time = (at: string): string => formatTime(at, 'brief', settings);
  return [
    ...parked.map(({ cart, parkedAt, totalMinor }) => ({
      key: cart.id,
      title: orderTitle(cart) || cart.lines.map(localName).join(', '),
      detail: t('sell.parkedAt', { time: time(parkedAt) }),
      amountMinor: totalMinor,
      takeUp: () => changeCart('cart.unpark', { cartId: cart.id }),
    })),
    ...(unpaid?.orders ?? [])
      .filter((order) => order.branchId === branchId)
      .filter((order) => !parked.some(({ cart }) => cart.orderId === order.id))
      .map((order) => ({
        key: order.id,
        title: orderTitle(order) || t('bill.order', { number: order.callNumber }),
        detail: t('sell.sentAt', { time: time(order.placed.at) }),
        amountMinor: balanceMinor(order),
        takeUp: () => changeCart('cart.resume', { orderId: order.id }),
      })),
  ];
}

/** Orders parked on this till, and unpaid ones from any till of the branch. */
export function OpenOrders(): ReactNode {
  const isCooking = useFeature('kitchen');
  const money = useMoney();
  const rows = useOpenRows();
  const dialog = useDialog<'list'>();
  const { attempt, error } = useSubmission();
  return (
    <>
      <Button icon={ClipboardList} onClick={dialog.opener('list')}>
        {t('sell.openOrders')} {rows.length > 0 && <span className="count">{rows.length}</span>}
      </Button>
      {dialog.current && (
        <Dialog title={t('sell.openOrders')} onClose={dialog.close}>
          <Notice tone="error">{error}</Notice>
          {rows.length === 0 ? (
            <Empty
              icon={ClipboardList}
              title={t('sell.noOpenOrders')}
              advice={t(isCooking ? 'sell.noOpenOrdersAdvice' : 'sell.noOpenOrdersPlainAdvice')}
            />
          ) : (
            <ul className="list">
              {rows.map(({ key, title, detail, amountMinor, takeUp }) => (
                <li key={key}>
                  <button
                    type="button"
                    className="list-row"
                    onClick={() => attempt(() => takeUp().then(dialog.close))}
                  >
                    <span className="grow">
                      <strong>{title}</strong>
                      <span className="muted small">{detail}</span>
                    </span>
                    <span className="amount">{money(amountMinor)}</span>
                  </button>
                </li>
              ))}
            </ul>
          )}
        </Dialog>
      )}
    </>
  );
}
