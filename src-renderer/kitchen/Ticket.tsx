import { Ban } from 'lucide-react';
import { type MouseEvent, type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { addressText, type Order } from '../../src-shared/orders/order.ts';
import { canMove } from '../../src-shared/orders/status.ts';
import { IconButton } from '../controls/IconButton.tsx';
import { orToast } from '../controls/Toasts.tsx';
import { choicesText } from '../orders/BillLine.tsx';
import { CancelDialog } from '../orders/CancelDialog.tsx';
import { UnpaidTag } from '../orders/tags.tsx';
import { run } from '../till/commands.ts';

const SLOW_MINUTES = 10;

const STEPS = ['CONFIRMED', 'PREPARING', 'READY', 'ON_THE_WAY', 'COMPLETED'] as const;
type Step = (typeof STEPS)[number];

function stepsFor({ status, fulfillmentType }: Order): Step[] {
  const steps = STEPS.filter((step) => canMove(status, step));
  return steps.filter((step) => step !== 'ON_THE_WAY' || fulfillmentType === 'DELIVERY');
}

function ageText(minutes: number): string {
  if (minutes < 100) return t('kitchen.minutes', { minutes });
  return t('kitchen.hours', { hours: Math.round(minutes / 60) });
}

interface TicketProps {
  order: Order;
  nowMs: number;
  isEditable: boolean;
}

export function Ticket({ order, nowMs, isEditable }: TicketProps): ReactNode {
  const minutes = Math.max(0, Math.floor((nowMs - Date.parse(order.placed.at)) / 60_000));
  const facts = [t(`fulfillment.${order.fulfillmentType}`), order.customer?.name];
  return (
    <article
      className="ticket card stack"
      aria-label={t('bill.order', { number: order.callNumber })}
    >
      <div>
        <div className="row wrap">
          <h3 className="grow amount">{order.callNumber}</h3>
          <UnpaidTag order={order} />
          <span className={`tag ${minutes >= SLOW_MINUTES ? 'attention' : ''}`}>
            {ageText(minutes)}
          </span>
        </div>
        <p className="muted small">{facts.filter(Boolean).join(' · ')}</p>
        {order.deliveryAddress && (
          <p className="muted small">{addressText(order.deliveryAddress)}</p>
        )}
      </div>
      <ul className="ticket-lines">
        {order.lines.map((line) => (
          <li key={line.id} className="bill-line">
            <span className="bill-quantity">{line.quantity}</span>
            <strong>{line.name}</strong>
            {choicesText(line) && <span className="bill-detail">{choicesText(line)}</span>}
            {line.note && <em className="bill-detail ticket-note">{line.note}</em>}
          </li>
        ))}
      </ul>
      {order.note && <em className="ticket-note small">{order.note}</em>}
      {isEditable && <Moves order={order} />}
    </article>
  );
}

function Moves({ order }: { order: Order }): ReactNode {
  const [isCancelling, setIsCancelling] = useState(false);
  const move =
    (status: Step) =>
    (event: MouseEvent): void => {
      // The second tap of a double tap would land on the ticket that slid into this one's place.
      if (event.detail <= 1) orToast(run('orders.move', { orderId: order.id, status }));
    };
  return (
    <div className="row wrap">
      <IconButton
        icon={Ban}
        label={t('history.cancel')}
        outlined
        onClick={() => setIsCancelling(true)}
      />
      {stepsFor(order).map((step, position) => (
        <button
          key={step}
          type="button"
          className={`button grow ${position === 0 ? 'primary' : ''}`}
          onClick={move(step)}
        >
          {t(`moves.${step}`)}
        </button>
      ))}
      {isCancelling && <CancelDialog order={order} onClose={() => setIsCancelling(false)} />}
    </div>
  );
}
