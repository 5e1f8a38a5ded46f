import { Check, ChevronRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { formatDecimal } from '../../src-shared/money/amount-text.ts';
import { isOpenBill } from '../../src-shared/orders/appointment.ts';
import { flagKey, flagText, openFlags } from '../../src-shared/orders/flags.ts';
import { settlementFigures } from '../../src-shared/orders/labels.ts';
import { leftOf, type Line } from '../../src-shared/orders/line.ts';
import { invoiceNumber } from '../../src-shared/orders/numbers.ts';
import { type Order, orderTitle } from '../../src-shared/orders/order.ts';
import { isRefundable, returnedPortions } from '../../src-shared/orders/refundable.ts';
import { servingFacts } from '../../src-shared/orders/serving-facts.ts';
import { actorText } from '../../src-shared/staff/act.ts';
import { BillLine } from '../bills/BillLine.tsx';
import { BillTotals } from '../bills/BillTotals.tsx';
import { Button } from '../controls/Button.tsx';
import { Notice } from '../controls/Notice.tsx';
import { orToast } from '../controls/Toasts.tsx';
import { CorrectionList } from '../corrections/CorrectionList.tsx';
import { Payments } from '../corrections/Payments.tsx';
import { SentLineDialog } from '../corrections/SentLineDialog.tsx';
import { RefundCard } from '../refunds/RefundCard.tsx';
import { RefundDialog } from '../refunds/RefundDialog.tsx';
import { runApproved } from '../till/approval.ts';
import { useMoney, useSession, useShowsServing } from '../till/session.ts';
import { Addresses } from './Addresses.tsx';
import { OrderButtons } from './OrderButtons.tsx';
import { MoneyTag, StatusTag } from './tags.tsx';
import { Timeline } from './Timeline.tsx';

export function OrderDetail({ order }: { order: Order }): ReactNode {
  const showsServing = useShowsServing(order.fulfillmentType);
  const { settings, menu } = useSession();
  const money = useMoney();
  const facts = [
    t('bill.order', { number: order.callNumber }),
    showsServing && t(`fulfillment.${order.fulfillmentType}`),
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
      <OrderButtons order={order} />
      <Flags order={order} />
      <Addresses order={order} />
      {order.refunds.map((refund) => (
        <RefundCard key={refund.id} order={order} refund={refund} />
      ))}
      <div className="card stack">
        <Lines order={order} />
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
        <BillTotals bill={order} after={settlementFigures(order)} />
      </div>
      <Payments order={order} />
      <CorrectionList order={order} />
      <Timeline order={order} />
    </section>
  );
}

/** A tap on a line changes it while the bill is open, and returns it once the bill is paid. */
function Lines({ order }: { order: Order }): ReactNode {
  const [chosenId, setChosenId] = useState<string | null>(null);
  const chosen = order.lines.find(({ id }) => id === chosenId);
  const LineDialog = isOpenBill(order) ? SentLineDialog : RefundDialog;
  const isChangeable = (line: Line): boolean =>
    isOpenBill(order) ||
    (isRefundable(order) && !line.returned && leftOf(line, returnedPortions(order)) > 0);

  return (
    <div className="order-detail-lines">
      {order.lines
        .filter((line) => line.quantity !== '0')
        .map((line) =>
          isChangeable(line) ? (
            <button
              key={line.id}
              type="button"
              className="list-row"
              onClick={() => setChosenId(line.id)}
            >
              <BillLine line={line} />
              <ChevronRight size={18} className="directional muted" />
            </button>
          ) : (
            <div key={line.id} className="list-row">
              <BillLine line={line} />
            </div>
          ),
        )}
      {chosen && <LineDialog order={order} line={chosen} onClose={() => setChosenId(null)} />}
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
