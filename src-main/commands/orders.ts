import { readOrderSearch } from '../../src-shared/orders/typed-search.ts';
import { businessSpan } from '../../src-shared/reports/business-days.ts';
import { requireEntity, requireSettings } from '../../src-store/ledger/records.ts';
import {
  invoiceOrder,
  moveOrderTo,
  reviewFlags,
  voidPortion,
} from '../../src-store/orders/actions.ts';
import { listOrders, tallyOrders } from '../../src-store/orders/orders.ts';
import { type Handlers, running } from './handler.ts';
import { queuePrintout } from '../printing/printouts.ts';

export const orderHandlers: Handlers<'orders'> = {
  async 'orders.list'({ database }, { limit, offset, day, ...filter }) {
    const settings = await requireSettings(database);
    const query = {
      ...filter,
      span: day === null ? null : businessSpan(day, day, settings),
      ...readOrderSearch(filter.search, settings),
    };
    const orders = await listOrders(database, query, { limit, offset });
    return { orders, ...(await tallyOrders(database, query)) };
  },

  'orders.get': ({ database }, { orderId }) => requireEntity(database, 'orders', orderId),

  'orders.move': running(moveOrderTo),
  'orders.void': running(voidPortion),
  'orders.review': running(reviewFlags),
  'orders.invoice': running(async (context, input) => {
    await invoiceOrder(context, input);
    await queuePrintout(context, { type: 'invoice', orderId: input.orderId });
  }),
};
