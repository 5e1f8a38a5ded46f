import { Ban, Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { ageText } from '../../src-shared/kitchen/age-text.ts';
import type { KitchenTap, Ticket, TicketLine } from '../../src-shared/kitchen/board.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { Button } from '../controls/Button.tsx';
import { IconButton } from '../controls/IconButton.tsx';

export interface TicketControls {
  /** Absent for someone who may only watch. */
  onTap?: (tap: KitchenTap) => void;
  onCancel?: (ticket: Ticket) => void;
}

export function TicketCard({
  ticket,
  onTap,
  onCancel,
}: TicketControls & { ticket: Ticket }): ReactNode {
  const { orderId, callNumber, actions } = ticket;
  return (
    <article
      className="ticket card stack"
      data-urgency={ticket.urgency}
      aria-label={t('bill.order', { number: callNumber })}
    >
      <div className="ticket-heading">
        <div className="row wrap">
          <h3 className="grow amount">{ticket.table || callNumber}</h3>
          {ticket.isUnpaid && <span className="tag">{t('history.unpaid')}</span>}
          <span className="ticket-age">{ageText(ticket.ageMinutes)}</span>
        </div>
        <p className="small">
          {[ticket.table && t('bill.order', { number: callNumber }), ...ticket.facts]
            .filter(Boolean)
            .join(' · ')}
        </p>
      </div>
      <ul className="ticket-lines">
        {ticket.lines.map((line) => (
          <LineRow key={line.id} line={line} />
        ))}
      </ul>
      {ticket.note && <em className="warning">{ticket.note}</em>}
      {onTap && actions.length > 0 && (
        <div className="row wrap">
          {onCancel && actions[0]?.type === 'move' && (
            <IconButton
              icon={Ban}
              label={t('history.cancel')}
              outlined
              onClick={() => onCancel(ticket)}
            />
          )}
          {actions.map((action, position) => {
            const status = action.type === 'move' ? action.status : 'READY';
            return (
              <Button
                key={status}
                className={position === 0 ? 'grow primary' : 'grow'}
                onClick={() => onTap({ orderId, action })}
              >
                {t(`moves.${status}`)}
              </Button>
            );
          })}
        </div>
      )}
    </article>
  );
}

function LineRow({
  line: { quantity, name, choices, note, place, allergy, mark },
}: {
  line: TicketLine;
}): ReactNode {
  return (
    <li className="bill-line" data-mark={mark}>
      <span className="bill-quantity amount">{quantity}</span>
      <strong>{name}</strong>
      {mark === 'made' && <Check size={18} aria-label={t('status.READY')} />}
      {mark !== null && mark !== 'made' && (
        <span className="bill-detail line-mark">{t(`ticketKinds.${mark}`)}</span>
      )}
      {choices && <span className="bill-detail">{choices}</span>}
      {note && <em className="bill-detail warning">{note}</em>}
      {place && <span className="bill-detail">{place}</span>}
      {allergy && <span className="bill-detail allergy">{allergy}</span>}
    </li>
  );
}
