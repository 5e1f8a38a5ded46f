import { type ReactNode, useState } from 'react';
import type { Ticket } from '../../src-shared/kitchen/board.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { Notice } from '../controls/Notice.tsx';
import { optionsOf, Segmented } from '../controls/Segmented.tsx';
import { orToast } from '../controls/Toasts.tsx';
import { CancelDialog } from '../orders/CancelDialog.tsx';
import { run } from '../till/commands.ts';
import { useCan, useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';
import { KitchenBoard } from './KitchenBoard.tsx';

/** Tickets age, and scheduled orders come up, with nothing being changed. */
const REFRESH_MS = 10_000;

export function KitchenScreen(): ReactNode {
  const { stations } = useSession().menu;
  const canMove = useCan()('moveOrders');
  const [chosenId, setChosenId] = useState('');
  const [cancelling, setCancelling] = useState<Ticket | null>(null);
  const stationId = stations.find(({ id }) => id === chosenId)?.id ?? null;
  const { data: board } = useQuery(
    'kitchen.board',
    { stationId },
    ['orders', 'stations', 'settings'],
    REFRESH_MS,
  );
  if (!board) return null;

  const options = [{ value: '', label: t('kitchen.whole') }, ...optionsOf(stations)];
  const picker = stations.length > 0 && (
    <Segmented
      label={t('sections.stations')}
      options={options}
      value={stationId ?? ''}
      onChange={setChosenId}
    />
  );
  return (
    <main className="kitchen">
      {!canMove && <Notice tone="warning">{t('kitchen.viewOnly')}</Notice>}
      <KitchenBoard
        key={board.stationName}
        board={board}
        heading={picker}
        onTap={canMove ? (tap) => orToast(run('kitchen.tap', { ...tap, stationId })) : undefined}
        onCancel={setCancelling}
      />
      {cancelling && (
        <CancelTicket orderId={cancelling.orderId} onClose={() => setCancelling(null)} />
      )}
    </main>
  );
}

function CancelTicket({ orderId, onClose }: { orderId: string; onClose(): void }): ReactNode {
  const { data: order } = useQuery('orders.get', { orderId }, ['orders']);
  return order && <CancelDialog order={order} onClose={onClose} />;
}
