import { t } from '../../src-shared/messages/translate.ts';
import type { Settings } from '../../src-shared/operations/entities.ts';
import { addressText, type OrderDetails } from '../../src-shared/orders/order.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';

/** How, where and when an order is served, as a few short phrases. */
export function servingFacts(order: OrderDetails, settings: Settings): string[] {
  const facts = [
    order.source === 'PHONE' && t('sell.phoneOrder'),
    order.scheduledAt &&
      t('bill.scheduledFor', { time: formatTime(order.scheduledAt, 'brief', settings) }),
    order.fulfillmentType === 'DELIVERY' &&
      order.deliveryAddress &&
      addressText(order.deliveryAddress),
  ];
  return facts.filter((fact) => typeof fact === 'string' && fact !== '') as string[];
}
