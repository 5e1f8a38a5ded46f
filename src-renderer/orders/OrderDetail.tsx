import { Banknote, ReceiptText } from 'lucide-react';
import { Fragment, type ReactNode, useState } from 'react';
import { t, tOr } from '../../src-shared/messages/translate.ts';
import { addressText, balanceMinor, isPayable, type Order } from '../../src-shared/orders/order.ts';
import { Notice } from '../controls/Notice.tsx';
import { orToast } from '../controls/Toasts.tsx';
import { ReceiptDialog } from '../printing/ReceiptDialog.tsx';
import { changeCart } from '../sell/cart.ts';
import { goTo } from '../shell/navigation.ts';
import { BillLine } from './BillLine.tsx';
import { BillTotals, Figure } from './BillTotals.tsx';
import { StatusTag, UnpaidTag } from './tags.tsx';
import { Timeline } from './Timeline.tsx';

export function OrderDetail({ order }: { order: Order }): ReactNode {
  const [isReceiptOpen, setIsReceiptOpen] = useState(false);
  const resume = (): void =>
    orToast(changeCart('cart.resume', { orderId: order.id }).then(() => goTo('sell')));
  const facts = [
    t('bill.order', { number: order.callNumber }),
    t(`fulfillment.${order.fulfillmentType}`),
    order.customer?.name,
    order.deliveryAddress && addressText(order.deliveryAddress),
  ];

  return (
    <section className="order-detail stack" aria-label={t('history.detail')}>
      <div className="row wrap">
        <div className="grow order-title">
          <div className="row wrap">
            <h2>{order.number}</h2>
            <StatusTag order={order} />
            <UnpaidTag order={order} />
          </div>
          <p className="muted">{facts.filter(Boolean).join(' · ')}</p>
        </div>
        <button type="button" className="button" onClick={() => setIsReceiptOpen(true)}>
          <ReceiptText size={18} />
          {t('receipt.title')}
        </button>
        {isPayable(order) && (
          <button type="button" className="button primary" onClick={resume}>
            <Banknote size={18} />
            {t('history.resume')}
          </button>
        )}
      </div>
      {order.flags.map(({ code, subject }) => (
        <Notice key={code + subject} tone="warning">
          {tOr(`flags.${code}`, 'flags.unknown', { subject })}
        </Notice>
      ))}
      <div className="card stack">
        {order.lines.map((line) => (
          <BillLine key={line.id} line={line} />
        ))}
        {order.note && <em className="muted">{order.note}</em>}
        <BillTotals bill={order}>
          <Payments order={order} />
        </BillTotals>
      </div>
      <Timeline order={order} />
      {isReceiptOpen && (
        <ReceiptDialog orderId={order.id} onClose={() => setIsReceiptOpen(false)} />
      )}
    </section>
  );
}

function Payments({ order }: { order: Order }): ReactNode {
  return (
    <>
      {order.payments.map(({ id, methodName, roundingMinor, tenderedMinor, changeMinor }) => (
        <Fragment key={id}>
          {roundingMinor !== 0 && <Figure label={t('bill.rounding')} amountMinor={roundingMinor} />}
          <Figure label={methodName} amountMinor={tenderedMinor} />
          {changeMinor !== 0 && <Figure label={t('bill.change')} amountMinor={changeMinor} />}
        </Fragment>
      ))}
      {isPayable(order) && <Figure label={t('bill.leftToPay')} amountMinor={balanceMinor(order)} />}
    </>
  );
}
