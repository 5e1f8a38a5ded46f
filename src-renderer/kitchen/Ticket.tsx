import { Ban } from 'lucide-react';
import type { ReactNode } from 'react';
import { localName } from '../../src-shared/catalog/catalog.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { laterLines } from '../../src-shared/orders/kitchen.ts';
import { quantityText } from '../../src-shared/orders/line.ts';
import { type Order, orderTitle } from '../../src-shared/orders/order.ts';
import { canMove } from '../../src-shared/orders/status.ts';
import { Button } from '../controls/Button.tsx';
import { IconButton } from '../controls/IconButton.tsx';
import { orToast } from '../controls/Toasts.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { choicesText } from '../orders/BillLine.tsx';
import { CancelDialog } from '../orders/CancelDialog.tsx';
import { servingFacts } from '../orders/order-facts.ts';
import { MoneyTag } from '../orders/tags.tsx';
import { run } from '../till/commands.ts';
import { useCan, useSession } from '../till/session.ts';

const SLOW_MINUTES = 10;
const STEPS = ['CONFIRMED', 'PREPARING', 'READY', 'ON_THE_WAY', 'COMPLETED'] as const;

/** One order on the board, or the lines that were added to it after it was ready. */
export interface TicketContent {
  order: Order;
  isLaterRound: boolean;
}

function stepsFor({ status, fulfillmentType }: Order): Array<(typeof STEPS)[number]> {
  const steps = STEPS.filter((step) => canMove(status, step));
  return steps.filter((step) => step !== 'ON_THE_WAY' || fulfillmentType === 'DELIVERY');
}

export function Ticket({
  order,
  isLaterRound,
  nowMs,
}: TicketContent & { nowMs: number }): ReactNode {
  const { settings } = useSession();
  const isEditable = useCan()('moveOrders');
  const later = laterLines(order);
  const lines = isLaterRound
    ? later
    : order.lines.filter((line) => line.quantity !== '0' && !later.includes(line));
  const facts = [
    t(`fulfillment.${order.fulfillmentType}`),
    orderTitle(order),
    ...servingFacts(order, settings),
  ];
  const serve = (): void =>
    orToast(run('orders.serve', { orderId: order.id, lineIds: later.map(({ id }) => id) }));

  return (
    <article
      className="ticket card stack"
      aria-label={t('bill.order', { number: order.callNumber })}
    >
      <div>
        <div className="row wrap">
          <h3 className="grow amount">{order.callNumber}</h3>
          <MoneyTag order={order} />
          {isLaterRound ? (
            <span className="tag good">{t('kitchen.added')}</span>
          ) : (
            <Age order={order} nowMs={nowMs} />
          )}
        </div>
        <p className="muted small">{facts.filter(Boolean).join(' · ')}</p>
      </div>
      <ul className="ticket-lines">
        {lines.map((line) => (
          <li key={line.id} className="bill-line">
            <span className="bill-quantity amount">{quantityText(line, settings.locale)}</span>
            <strong>{localName(line)}</strong>
            {choicesText(line) && <span className="bill-detail">{choicesText(line)}</span>}
            {line.note && <em className="bill-detail warning">{line.note}</em>}
          </li>
        ))}
        {!isLaterRound &&
          order.voids.map(({ id, quantity, title }) => (
            <li key={id} className="small warning">
              {t('kitchen.voided')} <s>{`${quantity} × ${title}`}</s>
            </li>
          ))}
      </ul>
      {order.note && <em className="warning small">{order.note}</em>}
      {isEditable && isLaterRound && (
        <Button className="primary" onClick={serve}>
          {t('moves.READY')}
        </Button>
      )}
      {isEditable && !isLaterRound && <Moves order={order} />}
    </article>
  );
}

/** A scheduled order is not late before its time. */
function Age({ order, nowMs }: { order: Order; nowMs: number }): ReactNode {
  const minutes = Math.floor((nowMs - Date.parse(order.scheduledAt ?? order.placed.at)) / 60_000);
  if (order.scheduledAt && minutes < 0) return null;
  const text =
    minutes < 100
      ? t('kitchen.minutes', { minutes: Math.max(0, minutes) })
      : t('kitchen.hours', { hours: Math.round(minutes / 60) });
  return <span className={`tag ${minutes >= SLOW_MINUTES ? 'attention' : ''}`}>{text}</span>;
}

function Moves({ order }: { order: Order }): ReactNode {
  const dialog = useDialog<'cancel'>();
  return (
    <div className="row wrap">
      <IconButton
        icon={Ban}
        label={t('history.cancel')}
        outlined
        onClick={dialog.opener('cancel')}
      />
      {stepsFor(order).map((status, position) => (
        <Button
          key={status}
          className={position === 0 ? 'grow primary' : 'grow'}
          onClick={() => orToast(run('orders.move', { orderId: order.id, status }))}
        >
          {t(`moves.${status}`)}
        </Button>
      ))}
      {dialog.current && <CancelDialog order={order} onClose={dialog.close} />}
    </div>
  );
}
