import { CirclePause, NotebookPen, Percent, Send, ShoppingBag } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import type { CartView } from '../../src-shared/orders/cart.ts';
import { unlessZero } from '../../src-shared/orders/labels.ts';
import { BillTotals } from '../bills/BillTotals.tsx';
import { changeCart, checkOut } from '../cart/cart.ts';
import { Button } from '../controls/Button.tsx';
import { Empty } from '../controls/Empty.tsx';
import { orToast } from '../controls/Toasts.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { useScreenKeys } from '../controls/use-keys.ts';
import { useMoney } from '../till/session.ts';
import { DetailsDialog } from './DetailsDialog.tsx';
import { DiscountDialog } from './DiscountDialog.tsx';
import { OrderHeading } from './OrderHeading.tsx';
import { OrderLines } from './OrderLines.tsx';

export const CHARGE_KEY = 'F2';

export interface OrderPanelProps {
  view: CartView;
  isCharging: boolean;
  onCharge(): void;
}

export function OrderPanel({ view, isCharging, onCharge }: OrderPanelProps): ReactNode {
  const money = useMoney();
  const { bill, sentOrder } = view;
  const isEmpty = bill.lines.length === 0;
  const isOwed = !sentOrder && view.balanceMinor < 0;
  const paidMinor = sentOrder?.paidMinor ?? 0;
  const paid = [
    { label: t('bill.paid'), amountMinor: paidMinor },
    { label: t('bill.owedBack'), amountMinor: sentOrder ? paidMinor - bill.totalMinor : 0 },
  ].filter(({ amountMinor }) => amountMinor > 0);
  const returned = unlessZero(t('bill.returned'), -(view.returned?.amountMinor ?? 0));

  useScreenKeys((event) => {
    if (event.key === CHARGE_KEY && !isEmpty) onCharge();
  });

  return (
    <section className="order-panel" aria-label={t('sell.currentOrder')}>
      <OrderHeading view={view} />
      {isEmpty ? (
        <Empty
          icon={ShoppingBag}
          title={t('sell.emptyCart')}
          advice={t(view.returned ? 'sell.exchangeAdvice' : 'sell.emptyCartAdvice')}
        />
      ) : (
        <OrderLines view={view} />
      )}
      <div className="order-footer stack">
        {!isEmpty && <BillTotals bill={bill} after={[...paid, ...returned]} />}
        <OrderActions view={view} />
        <Button
          className="primary large charge"
          aria-keyshortcuts={CHARGE_KEY}
          title={CHARGE_KEY}
          disabled={isEmpty || isCharging}
          onClick={onCharge}
        >
          <span>{t(isOwed ? 'sell.payBack' : 'sell.charge')}</span>{' '}
          <span className="amount">{money(isOwed ? -view.balanceMinor : view.balanceMinor)}</span>
        </Button>
      </div>
    </section>
  );
}

function OrderActions({ view }: { view: CartView }): ReactNode {
  const { cart, bill } = view;
  const dialog = useDialog<'discount' | 'details'>();
  const hasChanges =
    cart.lines.length + cart.discounts.length + Object.keys(cart.feeChoices).length > 0;
  return (
    <div className="order-actions">
      <Button icon={Percent} disabled={bill.lines.length === 0} onClick={dialog.opener('discount')}>
        {t('bill.discount')}
      </Button>
      <Button icon={NotebookPen} onClick={dialog.opener('details')}>
        {t('sell.details')}
      </Button>
      <Button
        icon={CirclePause}
        disabled={cart.lines.length === 0}
        onClick={() => orToast(changeCart('cart.park', {}))}
      >
        {t('sell.park')}
      </Button>
      <Button
        icon={Send}
        disabled={!hasChanges || bill.lines.length === 0}
        onClick={() => orToast(checkOut('cart.send', { cartId: cart.id }))}
      >
        {t(view.cart.guests === undefined ? 'sell.payLater' : 'tables.send')}
      </Button>
      {dialog.current === 'discount' && <DiscountDialog onClose={dialog.close} />}
      {dialog.current === 'details' && <DetailsDialog view={view} onClose={dialog.close} />}
    </div>
  );
}
