import { Armchair } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { orderTitle } from '../../src-shared/orders/order.ts';
import type { Table } from '../../src-shared/tables/room.ts';
import { changeCart, useCart } from '../cart/cart.ts';
import { Button } from '../controls/Button.tsx';
import { Empty } from '../controls/Empty.tsx';
import { Notice } from '../controls/Notice.tsx';
import { orToast } from '../controls/Toasts.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { run } from '../till/commands.ts';
import { goTo } from '../till/navigation.ts';
import { useCan } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';
import { AddTablesDialog } from './AddTablesDialog.tsx';
import { FloorView } from './FloorView.tsx';
import { GuestsDialog } from './GuestsDialog.tsx';
import { useFloor } from './use-floor.ts';

async function openBill(orderId: string): Promise<void> {
  await changeCart('cart.resume', { orderId });
  goTo('sell');
}

async function takeUp(cartId: string): Promise<void> {
  await changeCart('cart.unpark', { cartId });
  goTo('sell');
}

/** Going to the floor leaves a table's bill. What was not sent is parked, and comes back with the table. */
function leaveBill(): void {
  if (useCart.getState().view?.cart.guests !== undefined) orToast(changeCart('cart.park', {}));
}

export function FloorScreen(): ReactNode {
  const floor = useFloor();
  const canEdit = useCan()('editCatalog');
  const [seating, setSeating] = useState<Table | null>(null);
  const dialog = useDialog<'add'>();
  const { data: parked = [] } = useQuery('cart.parked', {}, ['parkedCarts', 'orders']);
  useEffect(leaveBill, []);
  if (!floor) return null;

  // No table leads to unsent dishes whose bill was paid or closed on another device.
  const strays = parked.filter(
    ({ cart }) =>
      (cart.table || cart.tabName) && !floor.bills.some(({ orderId }) => orderId === cart.orderId),
  );

  return (
    <main className="floor">
      {strays.map(({ cart }) => (
        <Notice
          key={cart.id}
          tone="warning"
          action={<Button onClick={() => orToast(takeUp(cart.id))}>{t('phones.open')}</Button>}
        >
          {t('phones.notSent', { title: orderTitle(cart) })}
        </Notice>
      ))}
      <FloorView
        floor={floor}
        hasUnsent={(bills) =>
          bills.some(({ orderId }) => parked.some(({ cart }) => cart.orderId === orderId))
        }
        onOpen={({ orderId }) => orToast(openBill(orderId))}
        onSeat={setSeating}
        onNewTab={(tabName) => run('tables.openTab', { tabName }).then(openBill)}
      >
        <Empty icon={Armchair} title={t('rooms.empty')} advice={t('tables.noTablesAdvice')}>
          {canEdit && (
            <Button className="primary" onClick={dialog.opener('add')}>
              {t('rooms.addTables')}
            </Button>
          )}
        </Empty>
      </FloorView>
      {seating && (
        <GuestsDialog
          title={t('bill.table', { table: seating.name })}
          usualCount={seating.seats}
          onChoose={(guests) => run('tables.seat', { table: seating.name, guests }).then(openBill)}
          onClose={() => setSeating(null)}
        />
      )}
      {dialog.current && (
        <AddTablesDialog
          room={floor.rooms.find(({ tables }) => tables.length === 0) ?? null}
          onClose={dialog.close}
        />
      )}
    </main>
  );
}
