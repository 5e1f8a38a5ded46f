import { bookedLines, clashingProviders } from '../../src-shared/orders/appointment.ts';
import type { Flag } from '../../src-shared/orders/flag-codes.ts';
import { withFlag } from '../../src-shared/orders/flags.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import type { Ledger } from '../ledger/ledger.ts';
import { idsOfOrdersNumbered } from '../orders/orders.ts';
import { appointmentsAround } from './diary.ts';

/** The subject of a `double_booked` flag is the provider's name, then the other order's number. */
function otherNumberIn({ code, subject }: Flag): string | null {
  return code === 'double_booked' ? subject.slice(subject.lastIndexOf(' ') + 1) : null;
}

export function isDoubleBooked(order: Order): boolean {
  return order.flags.some(otherNumberIn);
}

function withoutClash(order: Order, otherNumber: string): Order {
  return { ...order, flags: order.flags.filter((flag) => otherNumberIn(flag) !== otherNumber) };
}

/**
 * Two offline tills can book one provider for one time. Both bookings stand, and both are flagged
 * until one of them is moved or called off.
 */
export async function flagClashes(ledger: Ledger, order: Order): Promise<Order> {
  await ledger.flush();
  let reviewed = order;
  for (const number of order.flags.flatMap((flag) => otherNumberIn(flag) ?? [])) {
    reviewed = withoutClash(reviewed, number);
    for (const id of await idsOfOrdersNumbered(ledger.scope, number)) {
      const other = await ledger.get('orders', id);
      if (other && id !== order.id) ledger.put('orders', withoutClash(other, order.number));
    }
  }
  await ledger.flush();

  const lines = bookedLines(order);
  const days = lines.map(({ slot }) => slot.start.slice(0, 10)).toSorted();
  if (!days[0]) return reviewed;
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
