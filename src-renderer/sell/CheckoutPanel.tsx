import { CircleCheck, ReceiptText } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import type { Checkout } from '../../src-shared/orders/cart.ts';
import { orToast } from '../controls/Toasts.tsx';
import { Figure } from '../orders/BillTotals.tsx';
import { ReceiptDialog } from '../printing/ReceiptDialog.tsx';
import { useMoney } from '../till/session.ts';
import { changeCart } from './cart.ts';

/** Longer amounts than this are set smaller, so that they stay on one line. */
const MAX_HUGE_LENGTH = 7;

export function CheckoutPanel({ checkout }: { checkout: Checkout }): ReactNode {
  const money = useMoney();
  const [isReceiptOpen, setIsReceiptOpen] = useState(false);
  const { cash } = checkout;
  const headline = money(cash ? cash.changeMinor : checkout.totalMinor);

  return (
    <section className="order-panel checkout" aria-label={t('pay.finished')}>
      <h2 className="row">
        <CircleCheck size={22} />
        {t(cash ? 'pay.orderPaid' : 'pay.orderSent', { number: checkout.callNumber })}
      </h2>
      <output className="checkout-change" data-long={headline.length > MAX_HUGE_LENGTH}>
        <span className="muted">{t(cash ? 'pay.changeDue' : 'pay.toPayLater')}</span>{' '}
        <strong>{headline}</strong>
      </output>
      <div className="order-footer stack">
        {cash && (
          <dl className="figures">
            <Figure label={t('fields.tenderedMinor')} amountMinor={cash.tenderedMinor} />
            <Figure label={t('pay.cashDue')} amountMinor={cash.dueMinor} />
          </dl>
        )}
        <button type="button" className="button" onClick={() => setIsReceiptOpen(true)}>
          <ReceiptText size={18} />
          {t('receipt.title')}
        </button>
        <button
          type="button"
          className="button primary large"
          onClick={() => orToast(changeCart('cart.setDetails', {}))}
        >
          {t('pay.nextSale')}
        </button>
      </div>
      {isReceiptOpen && (
        <ReceiptDialog orderId={checkout.orderId} onClose={() => setIsReceiptOpen(false)} />
      )}
    </section>
  );
}
