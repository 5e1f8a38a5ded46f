import type { ReactNode } from 'react';
import { dismissCheckout, partPaymentOf, useCart } from '../cart/cart.ts';
import { chargingOf, startCharging, stopCharging } from '../cart/charging.ts';
import { orToast } from '../controls/Toasts.tsx';
import { CheckoutPanel } from '../payment/CheckoutPanel.tsx';
import { PayBackPane } from '../payment/PayBackPane.tsx';
import { PaymentPane } from '../payment/PaymentPane.tsx';
import { CatalogPane } from './CatalogPane.tsx';
import { OrderPanel } from './OrderPanel.tsx';
import './sell.css';

export function SellScreen(): ReactNode {
  const { view, checkout } = useCart();
  if (!view) return null;
  const { isOpen } = chargingOf(view);
  const partPayment = partPaymentOf({ view, checkout });
  const isCharging = (isOpen || Boolean(partPayment)) && view.bill.lines.length > 0;
  const goBack = (): void => {
    stopCharging();
    if (partPayment) orToast(dismissCheckout());
  };

  const Pane = !view.sentOrder && view.balanceMinor < 0 ? PayBackPane : PaymentPane;

  return (
    <main className="sell">
      {isCharging ? (
        <Pane view={view} partPayment={partPayment} onBack={goBack} />
      ) : (
        <CatalogPane />
      )}
      {checkout && !partPayment ? (
        <CheckoutPanel checkout={checkout} />
      ) : (
        <OrderPanel view={view} isCharging={isCharging} onCharge={() => startCharging(view)} />
      )}
    </main>
  );
}
