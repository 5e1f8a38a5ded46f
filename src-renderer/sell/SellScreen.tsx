import { type ReactNode, useState } from 'react';
import { useCart } from './cart.ts';
import { CatalogPane } from './CatalogPane.tsx';
import { CheckoutPanel } from './CheckoutPanel.tsx';
import { OrderPanel } from './OrderPanel.tsx';
import { PaymentPane } from './PaymentPane.tsx';
import './sell.css';

export function SellScreen(): ReactNode {
  const { view, checkout } = useCart();
  // Tied to one cart, so the payment pane is gone the moment that the cart is paid.
  const [chargingCartId, setChargingCartId] = useState<string | null>(null);
  if (!view) return null;

  const isCharging = chargingCartId === view.cart.id && view.bill.lines.length > 0;
  return (
    <main className="sell" data-settling={checkout !== null}>
      {isCharging ? (
        <PaymentPane view={view} onBack={() => setChargingCartId(null)} />
      ) : (
        <CatalogPane />
      )}
      {checkout ? (
        <CheckoutPanel checkout={checkout} />
      ) : (
        <OrderPanel
          view={view}
          isCharging={isCharging}
          onCharge={() => setChargingCartId(view.cart.id)}
        />
      )}
    </main>
  );
}
