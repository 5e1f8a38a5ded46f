import { MapPin, Trash2, UserRound, UserRoundPlus, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import type { CartView } from '../../src-shared/orders/cart.ts';
import {
  addressText,
  FULFILLMENT_TYPES,
  type FulfillmentType,
} from '../../src-shared/orders/order.ts';
import { Confirm } from '../controls/Confirm.tsx';
import { IconButton } from '../controls/IconButton.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { orToast } from '../controls/Toasts.tsx';
import { CustomerPicker } from '../customers/CustomerPicker.tsx';
import { changeCart } from './cart.ts';
import { AddressDialog } from './OrderDialogs.tsx';

const clearCart = (): Promise<void> => changeCart('cart.clear', {});

export function OrderHeading({ view: { cart, sentOrder } }: { view: CartView }): ReactNode {
  const [dialog, setDialog] = useState<'customer' | 'address' | 'clear' | null>(null);
  const close = (): void => setDialog(null);
  const isSent = sentOrder !== null;

  const chooseFulfillment = (fulfillmentType: FulfillmentType): void => {
    if (fulfillmentType === 'DELIVERY') setDialog('address');
    else orToast(changeCart('cart.setDetails', { fulfillmentType }));
  };

  return (
    <div className="order-heading stack">
      <div className="row">
        {isSent && <h2 className="amount">{t('bill.order', { number: sentOrder.callNumber })}</h2>}
        <button
          type="button"
          className="button quiet grow customer-button"
          disabled={isSent}
          onClick={() => setDialog('customer')}
        >
          {cart.customer && <UserRound size={19} />}
          {!cart.customer && !isSent && <UserRoundPlus size={19} />}
          <span className="one-line">
            {cart.customer?.name ?? (!isSent && t('sell.addCustomer'))}
          </span>
        </button>
        <IconButton
          icon={isSent ? X : Trash2}
          label={t(isSent ? 'sell.leaveOrder' : 'sell.clear')}
          onClick={() => (cart.lines.length > 0 ? setDialog('clear') : orToast(clearCart()))}
        />
      </div>
      <Segmented
        label={t('sell.fulfillment')}
        options={FULFILLMENT_TYPES.map((value) => ({ value, label: t(`fulfillment.${value}`) }))}
        value={cart.fulfillmentType}
        disabled={isSent}
        onChange={chooseFulfillment}
      />
      {cart.fulfillmentType === 'DELIVERY' && cart.deliveryAddress && (
        <p className="row muted small">
          <MapPin size={16} />
          {addressText(cart.deliveryAddress)}
        </p>
      )}
      {dialog === 'customer' && (
        <CustomerPicker
          canRemove={cart.customer !== null}
          onPick={(customerId) => changeCart('cart.setDetails', { customerId })}
          onClose={close}
        />
      )}
      {dialog === 'address' && <AddressDialog address={cart.deliveryAddress} onClose={close} />}
      {dialog === 'clear' && (
        <Confirm
          title={t('sell.clear')}
          consequence={t(isSent ? 'sell.clearSentConsequence' : 'sell.clearConsequence')}
          actionLabel={t('sell.clear')}
          onConfirm={clearCart}
          onClose={close}
        />
      )}
    </div>
  );
}
