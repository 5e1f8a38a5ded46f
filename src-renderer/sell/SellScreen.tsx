import type { ReactNode } from 'react';
import { orToast } from '../controls/Toasts.tsx';
import { CheckoutPanel } from '../payment/CheckoutPanel.tsx';
import { PaymentPane } from '../payment/PaymentPane.tsx';
import { changeCharging, chargingOf, stopCharging } from '../cart/charging.ts';
import { CatalogPane } from './CatalogPane.tsx';
import { OrderPanel } from './OrderPanel.tsx';
import { dismissCheckout, partPaymentOf, useCart } from '../cart/cart.ts';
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
