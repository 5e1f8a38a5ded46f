import { Ban, Banknote, Check, FileText, ReceiptText, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { redeemedLines } from '../../src-shared/accounts/account.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { formatDecimal } from '../../src-shared/money/amount-text.ts';
import { isOpenBill } from '../../src-shared/orders/appointment.ts';
import { flagKey, flagText, openFlags } from '../../src-shared/orders/flags.ts';
import { isInvoiceable } from '../../src-shared/orders/invoice.ts';
import { paymentFigures, standingFigures } from '../../src-shared/orders/labels.ts';
import { invoiceNumber } from '../../src-shared/orders/numbers.ts';
import { type Order, orderTitle } from '../../src-shared/orders/order.ts';
import { isPastCancelling, refundableMinor } from '../../src-shared/orders/refundable.ts';
import { servingFacts } from '../../src-shared/orders/serving-facts.ts';
import { canMove } from '../../src-shared/orders/status.ts';
import { actorText } from '../../src-shared/staff/act.ts';
import { BillLine } from '../bills/BillLine.tsx';
import { BillTotals } from '../bills/BillTotals.tsx';
import { changeCart } from '../cart/cart.ts';
import { Button } from '../controls/Button.tsx';
import { Notice } from '../controls/Notice.tsx';
import { orToast } from '../controls/Toasts.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { PrintoutDialog } from '../printing/PrintoutDialog.tsx';
import { RefundCard } from '../refunds/RefundCard.tsx';
import { RefundDialog } from '../refunds/RefundDialog.tsx';
import { runApproved } from '../staff/approval.ts';
import { goTo } from '../till/navigation.ts';
import { isSalon, useMoney, useSession } from '../till/session.ts';
import { Addresses } from './Addresses.tsx';
import { CancelDialog } from './CancelDialog.tsx';
import { InvoiceDialog } from './InvoiceDialog.tsx';
import { Timeline } from './Timeline.tsx';
import { MoneyTag, StatusTag } from './tags.tsx';

export function OrderDetail({ order }: { order: Order }): ReactNode {
  const { settings, menu } = useSession();
  const money = useMoney();
  const facts = [
    t('bill.order', { number: order.callNumber }),
    !(isSalon(settings, menu) && order.fulfillmentType === 'PICKUP') &&
      t(`fulfillment.${order.fulfillmentType}`),
    order.title,
    order.customer?.name,
    orderTitle({ ...order, customer: null }),
    // The address has a card of its own.
    ...servingFacts({ ...order, deliveryAddress: null }, settings),
    ...menu.customFields.map(
      ({ id, name }) => order.customValues[id] && `${name}: ${order.customValues[id]}`,
    ),
  ];

  return (
    <section className="order-detail stack" aria-label={t('history.detail')}>
      <div>
        <div className="row wrap">
          <h2>{order.number}</h2>
          <StatusTag order={order} />
          <MoneyTag order={order} />
          {order.invoices.map((invoice) => (
            <span key={invoice.id} className="tag">
              {invoiceNumber(invoice)}
            </span>
          ))}
        </div>
        <p className="muted">{facts.filter(Boolean).join(' · ')}</p>
      </div>
      <Actions order={order} />
      <Flags order={order} />
      <Addresses order={order} />
      {order.refunds.map((refund) => (
        <RefundCard key={refund.id} order={order} refund={refund} />
      ))}
      <div className="card stack">
        {order.lines
          .filter((line) => line.quantity !== '0')
          .map((line) => (
            <BillLine key={line.id} line={line} />
          ))}
        {order.voids.map((entry) => (
          <p key={entry.id} className="muted small">
            <s>
              {formatDecimal(entry.quantity, settings.locale)} × {entry.title}
            </s>{' '}
            ·{' '}
            {t('history.voided', {
              amount: money(entry.amountMinor),
              name: actorText(entry),
              reason: entry.reason,
            })}
          </p>
        ))}
        {order.note && <em className="muted">{order.note}</em>}
        <BillTotals
          bill={order}
          after={[...order.payments.flatMap(paymentFigures), ...standingFigures(order)]}
        />
      </div>
      <Timeline order={order} />
    </section>
  );
}

function Actions({ order }: { order: Order }): ReactNode {
  const dialog = useDialog<'receipt' | 'invoice' | 'refund' | 'cancel'>();
  const orderId = order.id;
  const resume = (): void =>
    orToast(changeCart('cart.resume', { orderId }).then(() => goTo('sell')));
  const hasInvoice = order.invoices.length > 0;
  const canCancel = canMove(order.status, 'CANCELLED') && !isPastCancelling(order);

  return (
    <div className="row wrap">
      {isOpenBill(order) && (
        <Button icon={Banknote} className="primary" onClick={resume}>
          {t('history.resume')}
        </Button>
      )}
      <Button icon={ReceiptText} onClick={dialog.opener('receipt')}>
        {t('receipt.title')}
      </Button>
      {(hasInvoice || isInvoiceable(order)) && (
        <Button icon={FileText} onClick={dialog.opener('invoice')}>
          {t('invoice.title')}
        </Button>
      )}
      {(refundableMinor(order) > 0 || (!isOpenBill(order) && redeemedLines(order).length > 0)) && (
        <Button icon={Undo2} onClick={dialog.opener('refund')}>
          {t('refund.title')}
        </Button>
      )}
      {canCancel && (
        <Button icon={Ban} className="danger" onClick={dialog.opener('cancel')}>
          {t('history.cancel')}
        </Button>
      )}
      {dialog.current === 'receipt' && (
        <PrintoutDialog
          title={t('receipt.title')}
          printout={{ type: 'receipt', orderId }}
          onClose={dialog.close}
        />
      )}
      {dialog.current === 'invoice' && <InvoiceDialog order={order} onClose={dialog.close} />}
      {dialog.current === 'refund' && <RefundDialog order={order} onClose={dialog.close} />}
      {dialog.current === 'cancel' && <CancelDialog order={order} onClose={dialog.close} />}
    </div>
  );
}

function Flags({ order }: { order: Order }): ReactNode {
  const open = openFlags(order);
  const { settings } = useSession();
  return (
    <>
      {order.flags.map((flag) => (
        <Notice key={flagKey(flag)} tone={open.includes(flag) ? 'warning' : 'done'}>
          {flagText(order, flag, settings)}
        </Notice>
      ))}
      {open.length > 0 && (
        <Button
          icon={Check}
          onClick={() => orToast(runApproved('orders.review', { orderId: order.id }))}
        >
          {t('history.markReviewed')}
        </Button>
      )}
    </>
  );
}
