import { type ReactNode, useState } from 'react';
import { dismissCheckout, partPaymentOf, useCart } from '../cart/cart.ts';
import { chargingOf, startCharging, stopCharging } from '../cart/charging.ts';
import { orToast } from '../controls/Toasts.tsx';
import { CheckoutPanel } from '../payment/CheckoutPanel.tsx';
import { PayBackPane } from '../payment/PayBackPane.tsx';
import { PaymentPane } from '../payment/PaymentPane.tsx';
import { goTo } from '../till/navigation.ts';
import { CatalogPane } from './CatalogPane.tsx';
import { OrderPanel } from './OrderPanel.tsx';
import { TablePanel } from './TablePanel.tsx';
import './sell.css';

export function SellScreen(): ReactNode {
  const { view, checkout } = useCart();
  // The cart is a new one by the time that a sale has finished, so this remembers what it was for.
  const [wasAtTable, setWasAtTable] = useState(false);
  if (!view) return null;
  const isAtTable = view.cart.guests !== undefined;
  if (!checkout && isAtTable !== wasAtTable) setWasAtTable(isAtTable);
  const next = (): void => orToast(dismissCheckout().then(() => wasAtTable && goTo('floor')));
  const { isOpen } = chargingOf(view);
  const partPayment = partPaymentOf({ view, checkout });
  const isCharging = (isOpen || Boolean(partPayment)) && view.bill.lines.length > 0;
  const goBack = (): void => {
    stopCharging();
    if (partPayment) orToast(dismissCheckout());
  };

  const Panel = isAtTable && view.sentOrder ? TablePanel : OrderPanel;
  const Pane = !view.sentOrder && view.balanceMinor < 0 ? PayBackPane : PaymentPane;

  return (
    <main className="sell">
      {isCharging ? (
        <Pane view={view} partPayment={partPayment} onBack={goBack} />
      ) : (
        <CatalogPane />
      )}
      {checkout && !partPayment ? (
        <CheckoutPanel checkout={checkout} onNext={next} />
      ) : (
        <Panel view={view} isCharging={isCharging} onCharge={() => startCharging(view)} />
      )}
    </main>
  );
}
