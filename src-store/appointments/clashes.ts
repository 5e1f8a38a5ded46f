import { bookedLines, clashingProviders } from '../../src-shared/appointments/appointment.ts';
import { withFlag } from '../../src-shared/orders/flags.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import { Ledger } from '../ledger/ledger.ts';
import { appointmentsAround } from './diary.ts';

/** Two offline tills can book one provider for one time. Both bookings stand, and both are flagged. */
export async function flagClashes(ledger: Ledger, order: Order): Promise<Order> {
  const lines = bookedLines(order);
  const days = lines.map(({ slot }) => slot.start.slice(0, 10)).toSorted();
  if (!days[0]) return order;
  await ledger.flush();
  let reviewed = order;
  const others = await appointmentsAround(ledger.scope, days[0], days.at(-1) ?? days[0]);
  for (const other of others.filter(({ id }) => id !== order.id)) {
    const [provider] = bookedLines(other).flatMap((taken) =>
      lines.flatMap((line) => clashingProviders(line, taken)),
    );
    if (!provider) continue;
    reviewed = withFlag(reviewed, 'double_booked', `${provider.name}, ${other.number}`);
    ledger.put('orders', withFlag(other, 'double_booked', `${provider.name}, ${order.number}`));
  }
  return reviewed;
}
