import { isAppointment } from './appointment.ts';
import { t } from '../messages/translate.ts';
import type { Settings } from '../settings/settings.ts';
import { formatTime } from '../settings/store-time.ts';
import type { Line } from './line.ts';
import { addressText, type OrderDetails } from './order.ts';

/** How, where and when an order is served, as a few short phrases. */
export function servingFacts(
  order: OrderDetails & { lines: readonly Line[] },
  settings: Settings,
  timeFormat: 'brief' | 'printed' = 'brief',
): string[] {
  const facts = [
    order.source === 'PHONE' && t('sell.phoneOrder'),
    (order.source === 'WEB' || order.source === 'APP') && t('sell.onlineOrder'),
    order.scheduledAt &&
      t(isAppointment(order) ? 'calendar.bookedFor' : 'bill.scheduledFor', {
        time: formatTime(order.scheduledAt, timeFormat, settings),
      }),
    order.fulfillmentType === 'DELIVERY' &&
      order.deliveryAddress &&
      addressText(order.deliveryAddress),
  ];
  return facts.filter((fact) => typeof fact === 'string' && fact !== '') as string[];
}
