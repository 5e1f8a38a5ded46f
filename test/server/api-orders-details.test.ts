import { describe, expect, onTestFinished, test } from 'vitest';
import { printerOn } from '../printing/helpers.ts';
import { apiOf, dataOf, startReceiver, stockThroughApi } from '../support/api.ts';
import { create, editItem, payCash, sendUnpaid } from '../support/cafe.ts';
import {
  apiWithScopes,
  approveAndProcess,
  everythingIn,
  openTeaShop,
} from '../support/order-api.ts';
import { paperOf } from '../support/paper.ts';
import { addPrinter, forKitchen } from '../support/printer.ts';
import { DATABASES, openShop } from '../support/shop.ts';

const deliveryAddress = {
  street: '9 Lantern Row',
  address2: 'Flat 4B',
  zipcode: '94103',
  city: 'San Francisco',
  region: 'CA',
  country: 'US',
  company: 'Quillfeather Books',
  recipient: 'Odile Marsh',
  phone: '+1-555-0123',
};
const billingAddress = {
  firstName: 'Piet',
  lastName: 'Marsh',
  address1: '2 Tallow Lane',
  postalCode: '94110',
};
const delivery = {
  fulfillmentType: 'DELIVERY',
  customerName: 'Piet Marsh',
  title: 'Lunch for the Marsh party',
  deliveryAddress,
  billingAddress,
  latitude: 24.713_61,
  longitude: -46.675_39,
};
const PERSONAL =
  /Lantern|Flat 4B|Quillfeather|Marsh|555-0123|Tallow|24\.71361|46\.67539|last4\\*":\\*"/i;

describe.each(DATABASES)('on %s', (database) => {
  test('addresses, coordinates, a title, a payment’s date and card digits are kept', async () => {
    const { api, request, paymentMethodId, refund } = await openTeaShop(database);
    const placed = await api('POST /orders', { ...request, ...delivery });
    expect(placed.meta).toBeUndefined();
    const { id } = placed.data;
    expect(await dataOf(api(`GET /orders/${id}`))).toMatchObject({
      title: delivery.title,
      deliveryAddress,
      billingAddress: { recipient: 'Piet Marsh', street: '2 Tallow Lane', zipcode: '94110' },
      latitude: 24.713_61,
      longitude: -46.675_39,
    });

    const payWith = (fields) =>
      dataOf(api(`POST /orders/${id}/payments`, { amountMinor: 200, paymentMethodId, ...fields }));
    const dated = await payWith({ last4: '4242', date: '2026-04-15T18:00:00+02:00' });
    expect(await dataOf(api(`GET /transactions/${dated.id}`))).toMatchObject({
      last4: '4242',
      date: '2026-04-15T16:00:00.000Z',
    });
    const plain = await payWith({ paymentDetails: { last4: '1111', brand: 'visa' } });
    expect(plain).toMatchObject({ last4: '1111', cardBrand: 'visa', date: plain.createdAt });
    expect((await payWith({ date: '2026-04-15T18:00:00' })).date).toBe('2026-04-15T18:00:00.000Z');
    const asked = await dataOf(refund(id, 100));
    expect((await approveAndProcess(api, asked.id)).last4).toBe('4242');
  });

  test('an order without the optional details is stored and answered as before', async () => {
    const { server, place } = await openTeaShop(database);
    const address = { street: 'Quay 1', zipcode: '', city: '' };
    const order = await place({ fulfillmentType: 'DELIVERY', deliveryAddress: address });
    expect(order.deliveryAddress).toEqual(address);
    expect(order).toMatchObject({ title: 'Tea', billingAddress: null, latitude: null });
    expect(JSON.stringify(await server.orders())).not.toMatch(
      /deliveryDetails|billingAddress|coordinates|title|attributes/,
    );
  });

  test('whatever is not kept is named in meta.ignored, also in a repeated answer', async () => {
    const { api, request, paymentMethodId } = await openTeaShop(database);
    const { id: customerId } = await dataOf(api('POST /customers', { name: 'Guest' }));
    const card = {
      last4: '4242424242424242',
      date: 'yesterday',
      paymentDetails: { expYear: 2031 },
    };
    const body = {
      ...request,
      items: [{ ...request.items[0], giftWrap: true }],
      customerId,
      customerName: 'Another name',
      deliveryAddress,
      billingAddress: { street: 'Quay 1', address1: 'Quay 2', floor: 3, address2: null },
      latitude: 91,
      longitude: 12,
      coupon: 'SAVE10',
      nothing: null,
      payments: [{ amountMinor: 600, paymentMethodId, ...card }],
    };
    const post = () => api('POST /orders?trace=1', body, { 'idempotency-key': 'basket-1' });
    const first = await post();
    expect(first.meta.ignored.toSorted()).toEqual([
      'billingAddress.address1',
      'billingAddress.floor',
      'coupon',
      'customerName',
      'deliveryAddress',
      'items[0].giftWrap',
      'latitude',
      'longitude',
      'payments[0].date',
      'payments[0].last4',
      'payments[0].paymentDetails.expYear',
      'trace',
    ]);
    expect(first.data).toMatchObject({ deliveryAddress: null, payments: [{ last4: null }] });
    expect(await post()).toMatchObject({ status: 201, data: first.data, meta: first.meta });
    expect((await api('GET /orders?colour=red')).meta.ignored).toEqual(['colour']);
  });

  test('erasing a customer removes their order details from the server and the till', async () => {
    const { server, a } = await openShop(database, {}, { allowsPrivateWebhooks: true });
    const api = apiOf(server);
    const receiver = await startReceiver();
    onTestFinished(receiver.stop);
    const events = ['order.created', 'refund.updated'];
    await dataOf(api('POST /webhooks', { url: receiver.url, events }));
    const { request, paymentMethodId, refund, place } = await stockThroughApi(api);
    const webShop = await apiWithScopes(server, 'orders:write', 'transactions:write');
    const once = (line, body) => dataOf(webShop(line, body, { 'idempotency-key': line }));
    const { id, totalMinor } = await once('POST /orders', { ...request, ...delivery });
    const payment = { amountMinor: totalMinor, paymentMethodId, last4: '4242' };
    await once(`POST /orders/${id}/payments`, payment);
    await approveAndProcess(api, (await dataOf(refund(id, 100))).id);
    await once(`PATCH /orders/${id}`, { title: 'Supper for the Marsh party' });
    await a.sync();
    for (const db of [server.context.db, a.db]) expect(await everythingIn(db)).toMatch(PERSONAL);

    const { customer } = await dataOf(api(`GET /orders/${id}`));
    await api(`DELETE /customers/${customer.id}`);
    await a.sync();
    for (const db of [server.context.db, a.db])
      expect(PERSONAL.exec(await everythingIn(db))?.[0]).toBeUndefined();
    expect(await dataOf(api(`GET /orders/${id}`))).toMatchObject({
      paidMinor: totalMinor,
      refundedMinor: 100,
    });

    // Another customer's erasure leaves this one's card digits and kept answer alone.
    const staying = {
      ...request,
      customerName: 'Stays',
      payments: [{ ...payment, amountMinor: 1 }],
    };
    const post = () => dataOf(webShop('POST /orders', staying, { 'idempotency-key': 'stays' }));
    const answer = await post();
    await api(`DELETE /customers/${(await place({ customerName: 'Goes' })).customer.id}`);
    expect(await post()).toEqual(answer);
    expect((await dataOf(api(`GET /orders/${answer.id}`))).payments[0].last4).toBe('4242');
  });

  test('an order says who last changed it', async () => {
    const { server, a } = await openShop(database);
    const api = apiOf(server);
    const staffId = await a.run('staff.create', { name: 'Mia', role: 'manager', pin: '1357' });
    await a.sync();
    const { id, lastUpdatedBy } = await (await stockThroughApi(api)).place();
    expect(lastUpdatedBy).toBeNull();
    const asMia = { 'x-impersonate-user-id': staffId };
    expect(await dataOf(api(`PATCH /orders/${id}`, { title: 'Party' }, asMia))).toMatchObject({
      title: 'Party',
      createdBy: null,
      lastUpdatedBy: staffId,
    });

    await a.sync();
    await a.run('cart.resume', { orderId: id });
    await a.run('cart.setDetails', { note: 'By the window' });
    await a.sync();
    const { opened } = await a.run('shifts.current');
    expect(await dataOf(api('GET /orders'))).toMatchObject([
      { title: 'Party', lastUpdatedBy: opened.staffId },
    ]);
  });

  test('a line keeps its variant’s values as they were when it was rung up', async () => {
    const { server, a } = await openShop(database);
    const api = apiOf(server);
    const variants = [
      { id: 'red', name: 'Red', priceMinor: 2000, values: { Colour: 'Red', Size: 'M' } },
      { id: 'blue', name: 'Blue', priceMinor: 2000, values: { Colour: 'Blue' } },
      { id: 'plain', name: 'Plain', priceMinor: 2000 },
    ];
    const itemId = await create(a.run, 'items', { name: 'Shirt', variants });
    for (const variantId of ['blue', 'plain']) {
      const { cart } = await a.run('cart.add', { itemId, variantId: 'red' });
      const selection = { variantId, choiceIds: [] };
      await a.run('cart.editLine', { lineId: cart.lines.at(-1).id, selection });
    }
    await payCash(a.run);
    await a.sync();
    const { place } = await stockThroughApi(api);
    await place({ items: [{ productId: itemId, variantId: 'red', quantity: 1 }] });
    await editItem(a.run, itemId, ['variants', 'red', 'values'], { Colour: 'Crimson' });
    await a.sync();

    const lines = await dataOf(api('GET /order-lines?order=asc'));
    expect(lines.map(({ attributesSnapshot }) => attributesSnapshot)).toEqual([
      { Colour: 'Blue' },
      {},
      { Colour: 'Red', Size: 'M' },
    ]);
  });
});

test('an online order’s ticket says what is left to pay, and whom to deliver to', async () => {
  const { server, a, menu } = await openShop('SQLite');
  const printer = await printerOn();
  await addPrinter(a.run, printer.port, forKitchen('Kitchen', 'kitchen'));
  const { place, paymentMethodId } = await stockThroughApi(apiOf(server));
  const items = [{ productId: menu.burger, quantity: 2, notes: 'No onion' }];
  const ticketFor = async (fields) => {
    const count = printer.jobs.length + 1;
    await place({ items, ...fields });
    await a.sync();
    return printer.job(count);
  };
  const paying = (amountMinor) => ({ payments: [{ amountMinor, paymentMethodId }] });

  const unpaid = await ticketFor({ ...delivery, notes: 'Ring twice' });
  paperOf(unpaid, 42, 'unpaid-delivery-ticket');
  expect(unpaid.text).toMatch(/Odile Marsh\s+Quillfeather Books\s+9 Lantern Row, Flat 4B/);
  expect(unpaid.text).toMatch(/\+1-555-0123[^]*Unpaid\s+Left to pay\s+19\.00/);
  expect((await ticketFor(paying(400))).text).toMatch(/Partly paid\s+Left to pay\s+15\.00/);
  expect((await ticketFor({ source: 'POS' })).text).toMatch(/Unpaid/);
  expect((await ticketFor(paying(1900))).text).not.toMatch(/paid|pay/i);

  // A table's tab is always unpaid while it is being cooked, so saying so would be noise.
  await a.run('cart.add', { itemId: menu.burger });
  await sendUnpaid(a.run);
  expect((await printer.job(5)).text).not.toMatch(/paid|pay/i);
});
