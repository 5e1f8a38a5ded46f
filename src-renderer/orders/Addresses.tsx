import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { addressLines, deliveryAddressOf } from '../../src-shared/orders/addresses.ts';
import type { FullAddress, Order } from '../../src-shared/orders/order.ts';

export function Addresses({ order }: { order: Order }): ReactNode {
  const delivery = deliveryAddressOf(order);
  const billing = order.billingAddress;
  if (!delivery && !billing) return null;
  return (
    <div className="card order-addresses">
      {delivery && <AddressBlock title={t('sell.deliveryAddress')} address={delivery} />}
      {billing && <AddressBlock title={t('history.billingAddress')} address={billing} />}
    </div>
  );
}

function AddressBlock({ title, address }: { title: string; address: FullAddress }): ReactNode {
  return (
    <section aria-label={title}>
      <p className="muted small">{title}</p>
      {[...new Set(addressLines(address))].map((line) => (
        <p key={line}>
          <bdi>{line}</bdi>
        </p>
      ))}
    </section>
  );
}
