import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { canMove } from '../../src-shared/orders/status.ts';
import { requireEntity } from '../../src-store/ledger/records.ts';
import { listOrders, openOrders, tallyOrders } from '../../src-store/orders/orders.ts';
import type { Handlers } from '../commands/handler.ts';
import { commit } from '../core/commit.ts';

const MAX_BOARD_ORDERS = 200;

export const orderHandlers: Handlers<'orders'> = {
  async 'orders.list'({ database }, { limit, offset, ...filter }) {
    const orders = await listOrders(database, filter, { limit, offset });
    return { orders, ...(await tallyOrders(database, filter)) };
  },

  'orders.get': ({ database }, { orderId }) => requireEntity(database, 'orders', orderId),

  'orders.open': ({ database }) => openOrders(database, MAX_BOARD_ORDERS),

  'orders.move': ({ database, staff }, { orderId, status, note }) =>
    database.write(async (write) => {
      const order = await requireEntity(write, 'orders', orderId);
      if (order.status === status) return null;
      // An order is refunded by giving money back, never by changing its label.
      if (!canMove(order.status, status) || status === 'REFUNDED') {
        const names = { from: t(`status.${order.status}`), to: t(`status.${status}`) };
        throw new Refusal('invalid_move', names);
      }
      const payload = { status, note };
      await commit(write, staff, { type: 'order.move', entityId: orderId, payload });
      return null;
    }),
};
