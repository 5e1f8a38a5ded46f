import { NotebookPen, Percent, Send, UserRound, Utensils } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { holdsAnything } from '../../src-shared/orders/cart.ts';
import { unlessZero } from '../../src-shared/orders/labels.ts';
import { isPayable, type Order } from '../../src-shared/orders/order.ts';
import { BillTotals } from '../bills/BillTotals.tsx';
import { changeCart, checkOut, useSeatCount } from '../cart/cart.ts';
import { useSeats } from '../cart/picking.ts';
import { Button } from '../controls/Button.tsx';
import { Empty } from '../controls/Empty.tsx';
import { orToast } from '../controls/Toasts.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { useScreenKeys } from '../controls/use-keys.ts';
import { CustomerPicker } from '../customers/CustomerPicker.tsx';
import { BillHeading } from '../tables/BillHeading.tsx';
import { BillMenu } from '../tables/BillMenu.tsx';
import { BillSteps } from '../tables/BillSteps.tsx';
import { SeatPicker } from '../tables/SeatPicker.tsx';
import { useFloor } from '../tables/use-floor.ts';
import { goTo } from '../till/navigation.ts';
import { useMoney } from '../till/session.ts';
import { DetailsDialog } from './DetailsDialog.tsx';
import { DiscountDialog } from './DiscountDialog.tsx';
import { OrderLines } from './OrderLines.tsx';
import { CHARGE_KEY, type OrderPanelProps } from './OrderPanel.tsx';

const openBill = (orderId: string): Promise<void> => changeCart('cart.resume', { orderId });

/** The order panel for a bill that was opened on the floor. */
export function TablePanel({ view, isCharging, onCharge }: OrderPanelProps): ReactNode {
  const money = useMoney();
  const seats = useSeats((state) => state.seats);
  const floor = useFloor();
  const seatCount = useSeatCount();
  const dialog = useDialog<'discount' | 'details' | 'customer'>();
  const { cart, bill } = view;
  const order = view.sentOrder as Order;
  const isEmpty = bill.lines.every(({ quantity }) => quantity === '0');
  const hasUnsent = holdsAnything(cart);
  const canCharge = !isEmpty && !isCharging && (hasUnsent || isPayable(order));
  const send = (): Promise<void> =>
    checkOut('cart.send', { cartId: cart.id }).then(() => goTo('floor'));
  const extras = [
    { icon: Percent, label: t('bill.discount'), onChoose: dialog.opener('discount') },
    { icon: NotebookPen, label: t('sell.details'), onChoose: dialog.opener('details') },
    {
      icon: UserRound,
      label: cart.customer?.name ?? t('sell.addCustomer'),
      onChoose: dialog.opener('customer'),
    },
  ];
  useScreenKeys((event) => {
    if (event.key === CHARGE_KEY && canCharge) onCharge();
  });

  return (
    <section className="order-panel" aria-label={t('sell.currentOrder')}>
      <div className="order-heading stack">
        <BillHeading
          order={order}
          floorBills={floor?.bills ?? []}
          onBack={() => goTo('floor')}
          onOpen={openBill}
        >
          <BillMenu
            order={order}
            hasUnsent={hasUnsent}
            onOpen={openBill}
            onClosed={() => goTo('floor')}
            onRepeat={() => changeCart('cart.repeatRound', {})}
            extras={extras}
          />
        </BillHeading>
        {!isCharging && (
          <SeatPicker
            seatCount={seatCount}
            value={seats}
            onChange={(chosen) => useSeats.setState({ seats: chosen })}
          />
        )}
      </div>
      {isEmpty ? (
        <Empty
          icon={Utensils}
          title={t('tables.nothingOrdered')}
          advice={t('tables.nothingOrderedAdvice')}
        />
      ) : (
        <OrderLines view={view} />
      )}
      <div className="order-footer stack">
        {!isEmpty && <BillTotals bill={bill} after={unlessZero(t('bill.paid'), order.paidMinor)} />}
        {!isCharging && <BillSteps order={order} hasUnsent={hasUnsent} showsPreview />}
        {hasUnsent && !isCharging ? (
          <div className="row">
            <Button className="large" disabled={!canCharge} onClick={onCharge}>
              {t('sell.charge')}
            </Button>
            <Button icon={Send} className="primary large grow" onClick={() => orToast(send())}>
              {t('tables.send')}
            </Button>
          </div>
        ) : (
          <Button
            className="primary large charge"
            aria-keyshortcuts={CHARGE_KEY}
            disabled={!canCharge}
            onClick={onCharge}
          >
            <span>{t('sell.charge')}</span>{' '}
            <span className="amount">{money(view.balanceMinor)}</span>
          </Button>
        )}
      </div>
      {dialog.current === 'discount' && <DiscountDialog onClose={dialog.close} />}
      {dialog.current === 'details' && <DetailsDialog view={view} onClose={dialog.close} />}
      {dialog.current === 'customer' && (
        <CustomerPicker
          canRemove={cart.customer !== null}
          onPick={(customerId) => changeCart('cart.setDetails', { customerId })}
          onClose={dialog.close}
        />
      )}
    </section>
  );
}
