import type { ReactNode } from 'react';
import { localName } from '../../src-shared/catalog/catalog.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { standingPayments } from '../../src-shared/orders/correction.ts';
import { paymentLabel } from '../../src-shared/orders/labels.ts';
import type { Line } from '../../src-shared/orders/line.ts';
import { type Order, orderTitle } from '../../src-shared/orders/order.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';
import { changeCart } from '../cart/cart.ts';
import { CheckField } from '../controls/fields.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { ReasonField } from '../controls/ReasonField.tsx';
import { orToast } from '../controls/Toasts.tsx';
import { useDraft } from '../controls/use-draft.ts';
import { showOrders } from '../till/order-search.ts';
import { useMoney, useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';

/** For an item that is brought back with no receipt: its sale is found, or it goes at today's price. */
export function ReturnDialog({ line, onClose }: { line: Line; onClose(): void }): ReactNode {
  const { settings } = useSession();
  const money = useMoney();
  const { itemId } = line;
  const { data: sales = [] } = useQuery('orders.find', itemId ? { itemId } : null, ['orders']);
  const draft = useDraft({ reason: '', restock: true });

  const showSale = async ({ number }: Order): Promise<void> => {
    await changeCart('cart.removeLine', { lineId: line.id });
    showOrders({ search: number });
  };

  return (
    <FormDialog
      title={t('sell.returnNamed', { name: localName(line) })}
      submitLabel={t('sell.returnAt')}
      onSubmit={() => changeCart('cart.setReturn', { lineId: line.id, ...draft.values })}
      onClose={onClose}
    >
      <ReasonField kind="refund" isOptional {...draft.bind('reason')} />
      {line.stockPerUnit !== null && (
        <CheckField label={t('refund.restock')} {...draft.bind('restock')} />
      )}
      {sales.length > 0 && (
        <>
          <h3>{t('sell.findItsSale')}</h3>
          <ul className="list">
            {sales.map((order) => (
              <li key={order.id}>
                <button type="button" className="list-row" onClick={() => orToast(showSale(order))}>
                  <span className="grow">
                    <strong>{[order.number, orderTitle(order)].filter(Boolean).join(' · ')}</strong>
                    <span className="muted small">
                      {[
                        formatTime(order.placed.at, 'brief', settings),
                        ...standingPayments(order)
                          .filter(({ amountMinor }) => amountMinor > 0)
                          .map(paymentLabel),
                      ].join(' · ')}
                    </span>
                  </span>
                  <span className="amount">{money(order.totalMinor)}</span>
                </button>
              </li>
            ))}
          </ul>
        </>
      )}
    </FormDialog>
  );
}
