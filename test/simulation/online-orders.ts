/** A web shop places an order through the API, and pays for it or deletes it. */
export async function orderOnline({ servers, shop, chance, facts }) {
  const server = chance.pick(servers);
  if (!server) return;
  const api = async (method, url, body) => {
    const headers = { authorization: `Bearer ${shop.apiKey}` };
    const response = await server.answer({ method, url, headers, body });
    return response.body && response.json().data;
  };
  const items = [{ productId: shop.burger, quantity: 1 }];
  const order = await api('POST', '/orders', {
    fulfillmentType: 'PICKUP',
    source: 'WEB',
    items,
  });
  // A till that has taken over does not know the key.
  if (!order) return;
  const { id: orderId } = order;
  const next = chance.pick(['pay', 'delete', 'wait']);
  if (next === 'delete') await api('DELETE', `/orders/${orderId}`);
  if (next !== 'pay') return;
  const { id } = await api('POST', `/orders/${orderId}/payments`, {
    amountMinor: 950,
    paymentMethodId: shop.card,
  });
  facts.push({ id, orderId, kind: 'payment', amountMinor: 950 });
}
