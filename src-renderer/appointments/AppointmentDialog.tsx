import { Banknote, CalendarClock, ReceiptText, RotateCcw, UserRoundX } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { appointmentStateOf, isOpenBill } from '../../src-shared/orders/appointment.ts';
import { flagKey, flagText, openFlags } from '../../src-shared/orders/flags.ts';
import { settlementFigures } from '../../src-shared/orders/labels.ts';
import { isPayable, overpaidMinor } from '../../src-shared/orders/order.ts';
import { isPastCancelling, unclaimedMinor } from '../../src-shared/orders/refundable.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';
import { BillLine } from '../bills/BillLine.tsx';
import { BillTotals } from '../bills/BillTotals.tsx';
import { changeCart } from '../cart/cart.ts';
import { Button } from '../controls/Button.tsx';
import { Dialog } from '../controls/Dialog.tsx';
import { Notice } from '../controls/Notice.tsx';
import { orToast } from '../controls/Toasts.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { Payments } from '../corrections/Payments.tsx';
import { PrintoutDialog } from '../printing/PrintoutDialog.tsx';
import { RefundDialog } from '../refunds/RefundDialog.tsx';
import { runApproved } from '../till/approval.ts';
import { goTo } from '../till/navigation.ts';
import { showOrders } from '../till/order-search.ts';
import { useMoney, useSession } from '../till/session.ts';
import { useNow } from '../till/use-now.ts';
import { useQuery } from '../till/use-query.ts';
import {
  CancelAppointmentDialog,
  DepositDialog,
  MoveDialog,
  NoShowDialog,
} from './StepDialogs.tsx';

interface AppointmentDialogProps {
  orderId: string;
  onMoved(day: string): void;
  onClose(): void;
}

export function AppointmentDialog({
  orderId,
  onMoved,
  onClose,
}: AppointmentDialogProps): ReactNode {
  const { settings } = useSession();
  const money = useMoney();
  const { data: order } = useQuery('orders.get', { orderId }, ['orders']);
  const dialog = useDialog<'move' | 'deposit' | 'noShow' | 'cancel' | 'refund' | 'receipt'>();
  const now = useNow();
  if (!order) return null;
  const state = appointmentStateOf(order);
  const isBooked = state === 'BOOKED';
  const isDue = (order.scheduledAt ?? now) <= now;
  const owedBackMinor = Math.min(
    unclaimedMinor(order),
    state === 'CANCELLED' ? Infinity : overpaidMinor(order),
  );
  const checkOut = (): void =>
    orToast(changeCart('cart.resume', { orderId }).then(() => goTo('sell')));
  const facts = [
    order.scheduledAt && formatTime(order.scheduledAt, 'dateTime', settings),
    order.customer?.phone,
    order.number,
  ];
  const step = { order, onClose: dialog.close };

  const footer = (
    <div className="row">
      {isBooked && (
        <Button className="danger" onClick={dialog.opener('cancel')}>
          {t('calendar.cancel')}
        </Button>
      )}
      {!isBooked && (
        <Button onClick={() => showOrders({ search: order.number })}>
          {t('calendar.showOrder')}
        </Button>
      )}
      {owedBackMinor > 0 && !isBooked && (
        <Button className="primary grow" onClick={dialog.opener('refund')}>
          {t('calendar.giveBack', { amount: money(owedBackMinor) })}
        </Button>
      )}
      {isOpenBill(order) && (
        <Button className="primary grow" onClick={checkOut}>
          {t('calendar.checkOut')}
        </Button>
      )}
    </div>
  );
  return (
    <>
      <Dialog title={order.customer?.name ?? order.number} footer={footer} onClose={onClose}>
        <div className="row wrap">
          <span className={`tag ${isBooked ? 'good' : ''}`}>{t(`appointmentStates.${state}`)}</span>
          {facts.filter(Boolean).map((fact) => (
            <bdi key={fact} className="muted">
              {fact}
            </bdi>
          ))}
        </div>
        {openFlags(order).map((flag) => (
          <Notice key={flagKey(flag)} tone="warning">
            {flagText(order, flag, settings)}
          </Notice>
        ))}
        {order.lines
          .filter(({ quantity }) => quantity !== '0')
          .map((line) => (
            <BillLine key={line.id} line={line} />
          ))}
        {order.note && <em className="muted">{order.note}</em>}
        <BillTotals bill={order} after={settlementFigures(order)} />
        {isBooked && <Payments order={order} />}
        <div className="row wrap">
          {isBooked && (
            <Button icon={CalendarClock} onClick={dialog.opener('move')}>
              {t('calendar.move')}
            </Button>
          )}
          {isBooked && isPayable(order) && (
            <Button icon={Banknote} onClick={dialog.opener('deposit')}>
              {t('calendar.deposit')}
            </Button>
          )}
          {isBooked && isDue && (
            <Button icon={UserRoundX} onClick={dialog.opener('noShow')}>
              {t('calendar.noShow')}
            </Button>
          )}
          {order.isNoShow && !isPastCancelling(order) && (
            <Button
              icon={RotateCcw}
              onClick={() => orToast(runApproved('appointments.undoNoShow', { orderId }))}
            >
              {t('calendar.undoNoShow')}
            </Button>
          )}
          <Button icon={ReceiptText} onClick={dialog.opener('receipt')}>
            {t('receipt.title')}
          </Button>
        </div>
      </Dialog>
      {dialog.current === 'move' && <MoveDialog {...step} onMoved={onMoved} />}
      {dialog.current === 'deposit' && <DepositDialog {...step} />}
      {dialog.current === 'noShow' && <NoShowDialog {...step} />}
      {dialog.current === 'cancel' && <CancelAppointmentDialog {...step} />}
      {dialog.current === 'refund' && <RefundDialog {...step} />}
      {dialog.current === 'receipt' && (
        <PrintoutDialog
          title={t('receipt.title')}
          printout={{ type: 'receipt', orderId }}
          onClose={dialog.close}
        />
      )}
    </>
  );
}
