import { readOrderSearch } from '../../src-shared/orders/typed-search.ts';
import { businessSpan } from '../../src-shared/reports/business-days.ts';
import { requireEntity, requireSettings } from '../../src-store/ledger/records.ts';
import {
  invoiceOrder,
  moveOrderTo,
  reviewFlags,
  voidPortion,
} from '../../src-store/orders/actions.ts';
import { idsOfSalesWith, recentSpan, salesOfItem } from '../../src-store/returns/find-sales.ts';
import { listOrders, type OrderQuery, tallyOrders } from '../../src-store/orders/orders.ts';
import { queuePrintout } from '../printing/printouts.ts';
import { type Handlers, running } from './handler.ts';

const MIN_DEEP_SEARCH = 3;
const MAX_OFFERED_SALES = 20;

export const orderHandlers: Handlers<'orders'> = {
  async 'orders.list'({ database }, { limit, offset, day, ...filter }) {
    const settings = await requireSettings(database);
    const query: OrderQuery = {
      ...filter,
      span: day === null ? null : businessSpan(day, day, settings),
      ...readOrderSearch(filter.search, settings),
    };
    let tally = await tallyOrders(database, query);
    // Looking inside orders is slow, so it is done only for what may be an item or a card's reference.
    const { search } = filter;
    if (search.length >= MIN_DEEP_SEARCH && (tally.count === 0 || /^\d{4,}$/.test(search))) {
      const span = query.span ?? recentSpan(database.environment.nowMs());
      query.foundIds = await idsOfSalesWith(database, search, span);
      if (query.foundIds.length > 0) tally = await tallyOrders(database, query);
    }
    return { orders: await listOrders(database, query, { limit, offset }), ...tally };
  },

  async 'orders.find'({ database }, { itemId }) {
    const sales = await salesOfItem(database, itemId, recentSpan(database.environment.nowMs()));
    return sales.slice(0, MAX_OFFERED_SALES);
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
