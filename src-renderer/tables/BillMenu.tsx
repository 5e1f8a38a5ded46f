import {
  ArrowRightLeft,
  DoorOpen,
  Ellipsis,
  Handshake,
  type LucideIcon,
  Merge,
  Plus,
  Repeat,
  Split,
  UsersRound,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { isBare, isPayable, type Order } from '../../src-shared/orders/order.ts';
import { Button } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { IconButton } from '../controls/IconButton.tsx';
import { orToast, showToast } from '../controls/Toasts.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { run } from '../till/commands.ts';
import { GuestsDialog } from './GuestsDialog.tsx';
import { HandOverDialog, MergeDialog, MoveDishesDialog, MovePartyDialog } from './MoveDialogs.tsx';
import { billTitle } from './use-floor.ts';

interface MenuEntry {
  icon: LucideIcon;
  label: string;
  onChoose(): void;
}

interface BillMenuProps {
  order: Order;
  hasUnsent: boolean;
  onOpen(orderId: string): Promise<unknown>;
  /** The bill has left the floor. */
  onClosed(): void;
  onRepeat(): Promise<unknown>;
  /** More entries for the menu. */
  extras?: MenuEntry[];
}

export function BillMenu({
  order,
  hasUnsent,
  onOpen,
  onClosed,
  onRepeat,
  extras = [],
}: BillMenuProps): ReactNode {
  const dialog = useDialog<'menu' | 'guests' | 'move' | 'merge' | 'dishes' | 'waiter'>();
  const orderId = order.id;
  const isEmpty = isBare(order);
  const onceSent = (action: () => void) => (): void =>
    hasUnsent ? showToast('warning', t('errors.send_round_first')) : action();
  const vacate = (): void => orToast(run('tables.vacate', { orderId }).then(onClosed));
  const addBill = (): void => orToast(run('tables.addBill', { orderId }).then(onOpen));
  const entries: MenuEntry[] = [
    !isEmpty && {
      icon: Repeat,
      label: t('tables.repeatRound'),
      onChoose: () => orToast(onRepeat()),
    },
    { icon: UsersRound, label: t('fields.guests'), onChoose: dialog.opener('guests') },
    { icon: ArrowRightLeft, label: t('tables.moveParty'), onChoose: dialog.opener('move') },
    { icon: Merge, label: t('tables.merge'), onChoose: onceSent(dialog.opener('merge')) },
    !isEmpty && {
      icon: Split,
      label: t('tables.moveDishes'),
      onChoose: onceSent(dialog.opener('dishes')),
    },
    !isEmpty && { icon: Plus, label: t('tables.anotherBill'), onChoose: addBill },
    { icon: Handshake, label: t('tables.handOver'), onChoose: dialog.opener('waiter') },
    ...extras,
    isEmpty && { icon: DoorOpen, label: t('tables.vacate'), onChoose: onceSent(vacate) },
  ].filter((entry) => entry !== false);
  const step = { order, onClose: dialog.close };

  return (
    <>
      <IconButton
        icon={Ellipsis}
        label={t('tables.more')}
        outlined
        disabled={!isPayable(order)}
        onClick={dialog.opener('menu')}
      />
      {dialog.current === 'menu' && (
        <Dialog title={billTitle(order)} onClose={dialog.close}>
          <div className="choices bill-menu">
            {entries.map(({ icon, label, onChoose }) => (
              <Button
                key={label}
                icon={icon}
                onClick={() => {
                  dialog.close();
                  onChoose();
                }}
              >
                {label}
              </Button>
            ))}
          </div>
        </Dialog>
      )}
      {dialog.current === 'guests' && (
        <GuestsDialog
          title={billTitle(order)}
          usualCount={order.guests || 1}
          onChoose={(guests) => run('tables.setGuests', { orderId, guests })}
          onClose={dialog.close}
        />
      )}
      {dialog.current === 'move' && <MovePartyDialog {...step} />}
      {dialog.current === 'merge' && <MergeDialog {...step} onMerged={onOpen} />}
      {dialog.current === 'dishes' && <MoveDishesDialog {...step} onEmptied={onOpen} />}
      {dialog.current === 'waiter' && <HandOverDialog {...step} />}
    </>
  );
}
