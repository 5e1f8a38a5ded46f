import { isAppointment } from './appointment.ts';
import { t } from '../messages/translate.ts';
import type { Settings } from '../settings/settings.ts';
import { formatTime } from '../settings/store-time.ts';
import { addressText, deliveryAddressOf } from './addresses.ts';
import type { Line } from './line.ts';
import type { OrderDetails } from './order.ts';

/** How, where and when an order is served, as a few short phrases. */
export function servingFacts(
  order: OrderDetails & { lines: readonly Line[] },
  settings: Settings,
  timeFormat: 'brief' | 'printed' = 'brief',
): string[] {
  const address = order.fulfillmentType === 'DELIVERY' ? deliveryAddressOf(order) : null;
  const facts = [
    order.source === 'PHONE' && t('sell.phoneOrder'),
    (order.source === 'WEB' || order.source === 'APP') && t('sell.onlineOrder'),
    order.scheduledAt &&
      t(isAppointment(order) ? 'calendar.bookedFor' : 'bill.scheduledFor', {
        time: formatTime(order.scheduledAt, timeFormat, settings),
      }),
    address && addressText(address),
  ];
  return facts.filter((fact) => typeof fact === 'string' && fact !== '') as string[];
}
