import { createServer } from 'node:http';
import { Webhook } from 'standardwebhooks';
import { listen } from './ports.ts';

/** Calls the API as in `api('POST /orders', body)`. */
export function apiOf({ url, apiKey }) {
  return async (line, body, headers = {}) => {
    const [method, path] = line.split(' ');
    const response = await fetch(URL.canParse(path) ? path : url + path, {
      method,
      headers: {
        authorization: `Bearer ${apiKey}`,
        'content-type': 'application/json',
        connection: 'close',
        ...headers,
      },
      body: typeof body === 'object' ? JSON.stringify(body) : body,
    });
    const text = await response.text();
    return {
      status: response.status,
      headers: Object.fromEntries(response.headers),
      ...(text && JSON.parse(text)),
    };
  };
}

export async function dataOf(reply) {
  const { success, status, data, error } = await reply;
  if (!success) throw new Error(`${status} ${JSON.stringify(error)}`);
  return data;
}

export function nextLinkOf({ headers }) {
  return /^<(.+)>; rel="next"$/.exec(headers.link ?? '')?.[1];
}

/** Tea for 3.00, and the steps of an order of two. */
export async function stockThroughApi(api) {
  const { id: productId } = await dataOf(api('POST /items', { name: 'Tea', priceMinor: 300 }));
  const [{ id: paymentMethodId }] = await dataOf(api('GET /payment-methods'));
  const request = { fulfillmentType: 'PICKUP', source: 'WEB', items: [{ productId, quantity: 2 }] };
  const place = (fields) => dataOf(api('POST /orders', { ...request, ...fields }));
  const pay = (id, amountMinor = 600) =>
    api(`POST /orders/${id}/payments`, { amountMinor, paymentMethodId });
  return {
    productId,
    paymentMethodId,
    request,
    place,
    pay,
    async placePaid(fields) {
      const order = await place(fields);
      await dataOf(pay(order.id));
      return order;
    },
    refund: (orderId, refundAmountMinor) =>
      api('POST /refunds', { orderId, type: 'PARTIAL', reason: 'OTHER', refundAmountMinor }),
  };
}

/** A real receiver. Set its `secret`, and `answer` to a status or to null for silence. */
export async function startReceiver() {
  const receiver = { secret: '', answer: 204, received: [] };
  const server = createServer(async (request, response) => {
    const body = Buffer.concat(await request.toArray()).toString();
    const { headers } = request;
    // Verified when it is read, since a secret is known only after its webhook exists.
    receiver.received.push({
      headers,
      body,
      verify: () => new Webhook(receiver.secret).verify(body, headers),
    });
    if (receiver.answer) response.writeHead(receiver.answer, { location: '/moved' }).end();
  });
  const stop = () => {
    server.closeAllConnections();
    server.close();
  };
  return Object.assign(receiver, { url: `http://127.0.0.1:${await listen(server)}/hook`, stop });
}
