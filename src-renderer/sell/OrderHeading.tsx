import { Trash2, UserRound, UserRoundPlus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { type Cart, type CartView, holdsAnything } from '../../src-shared/orders/cart.ts';
import { type FulfillmentType, orderTitle } from '../../src-shared/orders/order.ts';
import { servingFacts } from '../../src-shared/orders/serving-facts.ts';
import { servingsFor } from '../../src-shared/orders/servings.ts';
import { changeCart } from '../cart/cart.ts';
import { Button } from '../controls/Button.tsx';
import { Confirm } from '../controls/Confirm.tsx';
import { IconButton } from '../controls/IconButton.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { orToast } from '../controls/Toasts.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { CustomerPicker } from '../customers/CustomerPicker.tsx';
import { useSession, useShowsServing } from '../till/session.ts';
import { AddressDialog } from './AddressDialog.tsx';

const clearCart = (): Promise<void> => changeCart('cart.clear', {});

function withSentDeliveryFee({ cart, sentOrder }: CartView): Cart {
  const fee = sentOrder?.fees.find(({ kind }) => kind === 'delivery');
  return fee ? { ...cart, deliveryFeeMinor: fee.amounts.grossMinor } : cart;
}

export function OrderHeading({ view }: { view: CartView }): ReactNode {
  const { cart, sentOrder, returned } = view;
  const { settings } = useSession();
  const showsServing = useShowsServing(cart.fulfillmentType);
  const dialog = useDialog<'customer' | 'address' | 'clear'>();
  const isSent = sentOrder !== null;
  const facts = [
    sentOrder && t('bill.order', { number: sentOrder.callNumber }),
    orderTitle({ ...cart, customer: null }),
    ...servingFacts(sentOrder ?? cart, settings),
    cart.customer?.taxExempt && t('customers.taxExempt'),
  ].filter(Boolean);

  const chooseFulfillment = (fulfillmentType: FulfillmentType): void => {
    if (fulfillmentType === 'DELIVERY') dialog.opener('address')();
    else orToast(changeCart('cart.setDetails', { fulfillmentType }));
  };

  return (
    <div className="order-heading stack">
      <div className="row">
        <Button
          icon={cart.customer ? UserRound : UserRoundPlus}
          className="quiet grow customer-button"
          onClick={dialog.opener('customer')}
        >
          <span className="one-line">{cart.customer?.name ?? t('sell.addCustomer')}</span>
        </Button>
        <IconButton
          icon={isSent ? X : Trash2}
          label={t(isSent ? 'sell.leaveOrder' : 'sell.clear')}
          onClick={holdsAnything(cart) ? dialog.opener('clear') : () => orToast(clearCart())}
        />
      </div>
      {showsServing && (
        <Segmented
          label={t('sell.fulfillment')}
          options={servingsFor(settings, cart.fulfillmentType).map((value) => ({
            value,
            label: t(`fulfillment.${value}`),
          }))}
          value={cart.fulfillmentType}
          onChange={chooseFulfillment}
        />
      )}
      {facts.length > 0 && <p className="order-facts">{facts.join(' · ')}</p>}
      {returned && (
        <div className="banner exchange-banner">
          <span className="grow small">
            <strong>{t('bill.exchangedFrom', { number: returned.orderNumber })}</strong>{' '}
            {returned.text}
          </span>
          <IconButton
            icon={X}
            label={t('sell.dropExchange')}
            onClick={() => orToast(changeCart('cart.dropExchange', {}))}
          />
        </div>
      )}
      {dialog.current === 'customer' && (
        <CustomerPicker
          canRemove={cart.customer !== null}
          onPick={(customerId) => changeCart('cart.setDetails', { customerId })}
          onClose={dialog.close}
        />
      )}
      {dialog.current === 'address' && (
        <AddressDialog cart={withSentDeliveryFee(view)} onClose={dialog.close} />
      )}
      {dialog.current === 'clear' && (
        <Confirm
          title={t('sell.clear')}
          consequence={t(isSent ? 'sell.clearSentConsequence' : 'sell.clearConsequence')}
          actionLabel={t('sell.clear')}
          onConfirm={clearCart}
          onClose={dialog.close}
        />
      )}
    </div>
  );
}
