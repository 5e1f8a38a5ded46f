import { Percent, Send, ShoppingBag, StickyNote } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import type { CartView } from '../../src-shared/orders/cart.ts';
import { Empty } from '../controls/Empty.tsx';
import { orToast } from '../controls/Toasts.tsx';
import { BillLine } from '../orders/BillLine.tsx';
import { BillTotals, Figure } from '../orders/BillTotals.tsx';
import { useMoney } from '../till/session.ts';
import { checkOut } from './cart.ts';
import { DiscountDialog } from './DiscountDialog.tsx';
import { EditLineDialog } from './ItemDialog.tsx';
import { NoteDialog } from './OrderDialogs.tsx';
import { OrderHeading } from './OrderHeading.tsx';
import { useScreenKeys } from './use-keys.ts';

const CHARGE_KEY = 'F2';

interface OrderPanelProps {
  view: CartView;
  isCharging: boolean;
  onCharge(): void;
}

export function OrderPanel({ view, isCharging, onCharge }: OrderPanelProps): ReactNode {
  const money = useMoney();
  const { bill, sentOrder } = view;
  const isEmpty = bill.lines.length === 0;

  useScreenKeys((event) => {
    if (event.key === CHARGE_KEY && !isEmpty) onCharge();
  });

  return (
    <section className="order-panel" aria-label={t('sell.currentOrder')}>
      <OrderHeading view={view} />
      {isEmpty ? (
        <Empty icon={ShoppingBag} title={t('sell.emptyCart')} advice={t('sell.emptyCartAdvice')} />
      ) : (
        <Lines view={view} />
      )}
      <div className="order-footer stack">
        {!isEmpty && (
          <BillTotals bill={bill}>
            {sentOrder && sentOrder.paidMinor > 0 && (
              <Figure label={t('bill.paid')} amountMinor={sentOrder.paidMinor} />
            )}
          </BillTotals>
        )}
        <OrderActions view={view} />
        <button
          type="button"
          className="button primary large charge"
          aria-keyshortcuts={CHARGE_KEY}
          title={CHARGE_KEY}
          disabled={isEmpty || isCharging}
          onClick={onCharge}
        >
          <span>{t('sell.charge')}</span> <span className="amount">{money(view.balanceMinor)}</span>
        </button>
      </div>
    </section>
  );
}

function Lines({ view: { cart, bill } }: { view: CartView }): ReactNode {
  const [editedId, setEditedId] = useState<string | null>(null);
  const list = useRef<HTMLUListElement>(null);
  const lineCount = bill.lines.length;
  useEffect(() => {
    list.current?.children[lineCount - 1]?.scrollIntoView({ block: 'nearest' });
  }, [lineCount]);

  const edited = cart.lines.find((line) => line.id === editedId);
  return (
    <div className="order-lines">
      <ul ref={list}>
        {bill.lines.map((line) => (
          <li key={line.id}>
            {cart.lines.some(({ id }) => id === line.id) ? (
              <button type="button" className="list-row" onClick={() => setEditedId(line.id)}>
                <BillLine line={line} />
              </button>
            ) : (
              <div className="list-row sent">
                <BillLine line={line} />
              </div>
            )}
          </li>
        ))}
      </ul>
      {cart.note && <p className="order-note">{cart.note}</p>}
      {edited && <EditLineDialog line={edited} onClose={() => setEditedId(null)} />}
    </div>
  );
}

function OrderActions({ view: { cart, bill, sentOrder } }: { view: CartView }): ReactNode {
  const [dialog, setDialog] = useState<'discount' | 'note' | null>(null);
  const close = (): void => setDialog(null);
  return (
    <div className="order-actions">
      <button
        type="button"
        className="button"
        disabled={bill.lines.length === 0}
        onClick={() => setDialog('discount')}
      >
        <Percent size={17} />
        {t('bill.discount')}
      </button>
      <button
        type="button"
        className="button"
        disabled={sentOrder !== null}
        onClick={() => setDialog('note')}
      >
        <StickyNote size={17} />
        {t('fields.note')}
      </button>
      <button
        type="button"
        className="button"
        disabled={cart.lines.length + cart.discounts.length === 0}
        onClick={() => orToast(checkOut('cart.send', { cartId: cart.id }))}
      >
        <Send size={17} />
        {t('sell.payLater')}
      </button>
      {dialog === 'discount' && <DiscountDialog onClose={close} />}
      {dialog === 'note' && <NoteDialog note={cart.note} onClose={close} />}
    </div>
  );
}
