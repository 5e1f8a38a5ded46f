import { withFlag } from '../../src-shared/orders/flags.ts';
import type { Line } from '../../src-shared/orders/line.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import type { Tender } from '../../src-shared/orders/payment.ts';
import { Ledger } from '../ledger/ledger.ts';
import { survivorIdOf } from '../ledger/survivors.ts';
import { packagesSoldBy, readAccount } from './accounts.ts';

/** Two offline tills can spend the same credit or visit. The order that reaches the server second is flagged. */
export async function flagOverdrafts(
  ledger: Ledger,
  order: Order,
  added: { lines: readonly Line[]; payments: readonly Tender[] },
): Promise<Order> {
  const spenders = added.payments.flatMap(({ customerId }) => customerId ?? []);
  const uses = added.lines.filter((line) => line.redemption);
  if (spenders.length + uses.length === 0) return order;
  await ledger.flush();
  let reviewed = order;
  for (const spenderId of spenders) {
    const { creditMinor } = await readAccount(
      ledger.scope,
      await survivorIdOf(ledger, 'customers', spenderId),
    );
    if (creditMinor < 0) reviewed = withFlag(reviewed, 'credit_overspent');
  }
  for (const { redemption, itemId } of uses) {
    const sale = redemption && (await ledger.get('orders', redemption.orderId));
    const held =
      sale &&
      (await packagesSoldBy(ledger.scope, sale)).find(({ id }) => id === redemption.packageId);
    const isOver = held?.services.some(
      (service) => service.itemId === itemId && service.used > service.granted,
    );
    if (isOver) reviewed = withFlag(reviewed, 'package_overused', redemption?.packageName);
  }
  return reviewed;
}
