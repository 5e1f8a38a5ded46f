import { ChefHat, Clock, Undo2, Volume2, VolumeX } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Board, Ticket } from '../../src-shared/kitchen/board.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { OPEN_STATUSES } from '../../src-shared/orders/status.ts';
import { Button } from '../controls/Button.tsx';
import { Empty } from '../controls/Empty.tsx';
import { chime } from '../controls/sounds.ts';
import '../bills/bill.css';
import './kitchen.css';
import { TicketCard, type TicketControls } from './TicketCard.tsx';
import { useChime } from './use-chime.ts';

interface KitchenBoardProps extends TicketControls {
  board: Board;
  /** Shown at the start of the toolbar. */
  heading: ReactNode;
}

/** The board itself, which the till and a paired screen both show. */
export function KitchenBoard({ board, heading, ...controls }: KitchenBoardProps): ReactNode {
  // A browser stays silent until its page has been touched, so until then the button says so.
  const [hasSound, setHasSound] = useState(navigator.userActivation.hasBeenActive);
  useChime(board.tickets, hasSound);
  const { recall, tickets } = board;
  const { onTap } = controls;
  const switchSound = (): void => {
    if (!hasSound) chime();
    setHasSound(!hasSound);
  };
  const cardOf = (ticket: Ticket): ReactNode => (
    <TicketCard key={ticket.key} ticket={ticket} {...controls} />
  );

  return (
    <>
      <div className="row wrap">
        <div className="grow row">{heading || <Outlook board={board} />}</div>
        {onTap && recall && (
          <Button
            icon={Undo2}
            onClick={() => onTap({ orderId: recall.orderId, action: recall.action })}
          >
            {t('kitchen.recall', { number: recall.callNumber })}
          </Button>
        )}
        <Button icon={hasSound ? Volume2 : VolumeX} onClick={switchSound}>
          {t(hasSound ? 'kitchen.soundOn' : 'kitchen.soundOff')}
        </Button>
      </div>
      {heading && <Outlook board={board} />}
      {tickets.length === 0 && (
        <Empty icon={ChefHat} title={t('kitchen.empty')} advice={t('kitchen.emptyAdvice')} />
      )}
      {tickets.length > 0 && board.stationName === null && (
        <Lanes tickets={tickets} cardOf={cardOf} />
      )}
      {tickets.length > 0 && board.stationName !== null && (
        <div className="station-tickets">{tickets.map(cardOf)}</div>
      )}
    </>
  );
}

function Outlook({ board: { allDay, upcoming } }: { board: Board }): ReactNode {
  if (allDay.length === 0 && upcoming.length === 0) return null;
  return (
    <div className="kitchen-outlook">
      {allDay.length > 0 && (
        <section aria-label={t('kitchen.allDay')}>
          <h2>{t('kitchen.allDay')}</h2>
          {allDay.map(({ name, quantity }) => (
            <span key={name} className="tag">
              <strong>{quantity}</strong> <bdi>{name}</bdi>
            </span>
          ))}
        </section>
      )}
      {upcoming.length > 0 && (
        <section aria-label={t('kitchen.upcoming')}>
          <h2>{t('kitchen.upcoming')}</h2>
          {upcoming.map(({ callNumber, time }, position) => (
            <span key={position} className="tag">
              <Clock size={14} /> <strong>{callNumber}</strong> · <bdi>{time}</bdi>
            </span>
          ))}
        </section>
      )}
    </div>
  );
}

function Lanes({
  tickets,
  cardOf,
}: {
  tickets: readonly Ticket[];
  cardOf(ticket: Ticket): ReactNode;
}): ReactNode {
  const lanes = OPEN_STATUSES.map((status) => ({
    status,
    inLane: tickets.filter(({ lane }) => lane === status),
  })).filter(({ status, inLane }) => status !== 'ON_THE_WAY' || inLane.length > 0);
  return (
    <div className="kitchen-lanes">
      {lanes.map(({ status, inLane }) => (
        <section key={status} className="kitchen-lane" aria-label={t(`status.${status}`)}>
          <h2 className="row spread">
            {t(`status.${status}`)}
            <span className="muted">{inLane.length}</span>
          </h2>
          <div className="stack">{inLane.map(cardOf)}</div>
        </section>
      ))}
    </div>
  );
}
