/** A web shop places an order through the API, and pays for it or deletes it. */
export async function orderOnline({ server, shop, chance, facts }) {
  const api = async (method, url, body) => {
    const headers = { authorization: `Bearer ${shop.apiKey}` };
    const response = await server.answer({ method, url, headers, body });
    return response.body && response.json().data;
  };
  const items = [{ productId: shop.burger, quantity: 1 }];
  const { id: orderId } = await api('POST', '/orders', {
    fulfillmentType: 'PICKUP',
    source: 'WEB',
    items,
  });
  const next = chance.pick(['pay', 'delete', 'wait']);
  if (next === 'delete') await api('DELETE', `/orders/${orderId}`);
  if (next !== 'pay') return;
  const { id } = await api('POST', `/orders/${orderId}/payments`, {
    amountMinor: 950,
    paymentMethodId: shop.card,
  });
  facts.push({ id, orderId, kind: 'payment', amountMinor: 950 });
}
