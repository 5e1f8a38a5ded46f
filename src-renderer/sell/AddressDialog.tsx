import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import type { Cart } from '../../src-shared/orders/cart.ts';
import type { Address } from '../../src-shared/orders/order.ts';
import { TextField } from '../controls/fields.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { MoneyField } from '../controls/number-fields.tsx';
import { useDraft } from '../controls/use-draft.ts';
import { useSession } from '../till/session.ts';
import { useQuery } from '../till/use-query.ts';
import { changeCart } from '../cart/cart.ts';

export function AddressDialog({ cart, onClose }: { cart: Cart; onClose(): void }): ReactNode {
  const { data: customer } = useQuery('customers.get', { id: cart.customer?.id ?? cart.id }, []);
  if (customer === undefined) return null;
  const address = cart.deliveryAddress ?? {
    street: customer?.address ?? '',
    zipcode: '',
    city: '',
  };
  return <AddressForm cart={cart} address={address} onClose={onClose} />;
}

function AddressForm({
  cart,
  address,
  onClose,
}: {
  cart: Cart;
  address: Address;
  onClose(): void;
}): ReactNode {
  const { settings } = useSession();
  const draft = useDraft(address);
  const [deliveryFeeMinor, setFeeMinor] = useState(
    cart.deliveryAddress ? cart.deliveryFeeMinor : settings.deliveryFeeMinor,
  );
  const details = {
    fulfillmentType: 'DELIVERY',
    deliveryAddress: draft.values,
    deliveryFeeMinor,
  } as const;
  return (
    <FormDialog
      title={t('sell.deliveryAddress')}
      onSubmit={() => changeCart('cart.setDetails', details)}
      onClose={onClose}
    >
      <TextField label={t('fields.street')} required data-autofocus {...draft.bind('street')} />
      <div className="columns">
        <TextField label={t('fields.zipcode')} {...draft.bind('zipcode')} />
        <TextField label={t('fields.city')} {...draft.bind('city')} />
      </div>
      <MoneyField
        label={t('fields.deliveryFeeMinor')}
        money={settings}
        value={deliveryFeeMinor}
        onChange={setFeeMinor}
      />
    </FormDialog>
  );
}
