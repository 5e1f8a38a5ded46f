// Reads the same figures from a till and from a server, so that the two can be compared.
import { dataOf } from '../support/api.ts';

const sum = (rows, field) => rows.reduce((total, row) => total + row[field], 0);

function booksOf(orders, rest) {
  const rowOf = (order) => ({
    number: order.number,
    status: order.status,
    customer: order.customer?.name ?? null,
    taxMinor: order.taxMinor,
    totalMinor: order.totalMinor,
    refundedMinor: order.refundedMinor,
    payments: order.payments.map(({ amountMinor }) => amountMinor).toSorted((a, b) => a - b),
  });
  return {
    orderCount: orders.length,
    totalMinor: sum(orders, 'totalMinor'),
    paidMinor: sum(orders, 'paidMinor'),
    tipsMinor: sum(orders, 'tipMinor'),
    refundedMinor: sum(orders, 'refundedMinor'),
    orders: Object.fromEntries(orders.map((order) => [order.id, rowOf(order)])),
    ...rest,
  };
}

const namesOf = (customers) => customers.map(({ name }) => name).toSorted();

export async function tillBooks(run, { tea, pie }) {
  const [level] = await run('stock.levels', { itemIds: [tea] });
  return booksOf((await run('orders.list', { limit: 200 })).orders, {
    customers: namesOf(await run('customers.search')),
    teaInStock: level.thousandths / 1000,
    piePriceMinor: (await run('catalog.item', { itemId: pie })).variants[0].priceMinor,
  });
}

export async function serverBooks(api, { tea, pie }) {
  const get = (path) => dataOf(api(`GET ${path}`));
  const orders = (await get('/orders?limit=100')).map((order) => ({
    ...order,
    number: order.orderId,
  }));
  return booksOf(orders, {
    customers: namesOf(await get('/customers')),
    teaInStock: (await get(`/items/${tea}`)).variants[0].stock[0].quantity,
    piePriceMinor: (await get(`/items/${pie}`)).priceMinor,
  });
}
