import type { ReactNode } from 'react';
import { orToast } from '../controls/Toasts.tsx';
import { useCharging } from '../payment/charging-store.ts';
import { changeCharging, stopCharging } from '../payment/charging.ts';
import { CheckoutPanel } from '../payment/CheckoutPanel.tsx';
import { PaymentPane } from '../payment/PaymentPane.tsx';
import { dismissCheckout, partPaymentOf, useCart } from './cart.ts';
import { CatalogPane } from './CatalogPane.tsx';
import { OrderPanel } from './OrderPanel.tsx';
import './sell.css';

export function SellScreen(): ReactNode {
  const { view, checkout } = useCart();
  // Tied to one cart, so the payment pane is gone the moment that the cart is paid.
  const { isOpen } = useCharging(view?.cart.id);
  if (!view) return null;

  const partPayment = partPaymentOf({ view, checkout });
  const isCharging = (isOpen || Boolean(partPayment)) && view.bill.lines.length > 0;
  const goBack = (): void => {
    stopCharging();
    if (partPayment) orToast(dismissCheckout());
  };

  return (
    <main className="sell">
      {isCharging ? (
        <PaymentPane view={view} partPayment={partPayment} onBack={goBack} />
      ) : (
        <CatalogPane />
      )}
      {checkout && !partPayment ? (
        <CheckoutPanel checkout={checkout} />
      ) : (
        <OrderPanel
          view={view}
          isCharging={isCharging}
          onCharge={() => changeCharging({ isOpen: true })}
        />
      )}
    </main>
  );
}
