import { describe, expect, onTestFinished, test } from 'vitest';
import { apiOf, dataOf, startReceiver } from '../support/api.ts';
import { sell } from '../support/cafe.ts';
import { DATABASES, losingReplies, openShop } from '../support/shop.ts';
import { addStocked, lineOf, stockroomOf } from './helpers.ts';

describe.each(DATABASES)('on %s', (database) => {
  async function openApi() {
    const shop = await openShop(database, {}, { allowsPrivateWebhooks: true });
    const productId = await addStocked(shop.a.run, 'Flour', { lowStock: '5' });
    await shop.a.sync();
    const api = apiOf(shop.server);
    const call = (...sent) => dataOf(api(...sent));
    const move = (kind, quantity, more) =>
      call('POST /stock-movements', { kind, productId, quantity, ...more });
    return { ...shop, ...(await stockroomOf(shop.a)), api, call, move, productId };
  }

  test('a movement answers with its level, which is listed and reaches the tills', async () => {
    const { a, call, move, held, productId, branchId } = await openApi();
    await move('delivery', 10, { unitCostMinor: 330 });
    await move('waste', 1.5);
    const level = await move('count', 8);
    expect(level).toMatchObject({ branchId, quantity: 8, averageCostMinor: 330, valueMinor: 2640 });
    expect(await call(`GET /stock-levels?variantId=only&branchId=${branchId}`)).toEqual([level]);
    await a.sync();
    expect(await held(productId)).toEqual([8, 2640, 330]);
  });

  test('a till’s delivery and its correction show as changes', async () => {
    const { a, run, call, order, receive, productId } = await openApi();
    const purchaseOrderId = await order([lineOf(productId, 10, 1000)]);
    const changedBy = async (path, step) => {
      await a.sync();
      const [{ updatedAt }] = await call(`GET ${path}`);
      const result = await step();
      await a.sync();
      const rows = await call(`GET ${path}?updated_after=${updatedAt}`);
      return [rows.filter((row) => row.updatedAt > updatedAt), result];
    };
    const [orders, entryId] = await changedBy('/purchase-orders', () =>
      receive([lineOf(productId, 10)], { purchaseOrderId }),
    );
    expect(orders).toMatchObject([{ status: 'RECEIVED' }]);
    const [levels] = await changedBy('/stock-levels', () =>
      run('stock.recost', { entryId, costMinor: 2000 }),
    );
    expect(levels).toMatchObject([{ quantity: 10, averageCostMinor: 200 }]);
  });

  test('a purchase order is made, changed, received once for a key, returned and closed', async () => {
    const { call, productId } = await openApi();
    const { id: supplierId } = await call('POST /suppliers', { name: 'Mill' });
    const linesOf = (quantity, more) => ({ lines: [{ productId, quantity, ...more }] });
    const { id } = await call('POST /purchase-orders', { supplierId, ...linesOf(50) });
    const path = `/purchase-orders/${id}`;
    await call(`PATCH ${path}`, linesOf(100, { unitCostMinor: 200 }));
    for (let count = 0; count < 2; count += 1)
      await call(`POST ${path}/receipts`, linesOf(80), { 'idempotency-key': 'note-17' });
    expect(await call(`POST ${path}/returns`, linesOf(20))).toMatchObject({
      number: 'PO-WEB-0001',
      status: 'OPEN',
      lines: [{ quantity: 100, costMinor: 20_000, receivedQuantity: 60, dueQuantity: 40 }],
    });
    const closed = await call(`PATCH ${path}`, { isClosed: true, note: 'Short' });
    expect(closed).toMatchObject({ status: 'CLOSED', note: 'Short' });
    expect((await call(`PATCH ${path}`, { isClosed: false })).note).toBe('Short');
    expect(await call('GET /stock-levels')).toMatchObject([{ quantity: 60, valueMinor: 12_000 }]);
  });

  test('a transfer is sent and received once', async () => {
    const { api, call, move, productId, branchId: fromBranchId } = await openApi();
    await move('delivery', 10, { unitCostMinor: 100 });
    const { id: toBranchId } = await call('POST /branches', { name: 'Pier' });
    const lines = [{ productId, quantity: 10 }];
    const sent = await call('POST /stock-transfers', { fromBranchId, toBranchId, lines });
    expect(sent).toMatchObject({ status: 'IN_TRANSIT', lines: [{ costMinor: 1000 }] });
    const receipt = `POST /stock-transfers/${sent.id}/receipts`;
    const counted = { acceptedQuantity: 7, refusedQuantity: 3 };
    expect(
      await call(receipt, { lines: [{ lineId: sent.lines[0].id, ...counted }] }),
    ).toMatchObject({ status: 'RECEIVED', lines: [{ ...counted, lostQuantity: 0 }] });
    expect((await api(receipt, {})).error.code).toBe('already_received');
    expect(await call(`GET /stock-levels?branchId=${toBranchId}`)).toMatchObject([
      { quantity: 7, valueMinor: 700 },
    ]);
  });

  test('a bad movement is refused, with its fault named', async () => {
    const { api, call, menu, productId, branchId } = await openApi();
    await call('POST /branches', { name: 'Pier' });
    const cases = [
      ['productId', { productId: 'none' }],
      ['variantId', { productId: menu.latte }],
      ['branchId', { branchId: null }],
      ['quantity', { quantity: 0 }],
      ['quantity', { quantity: 0.0001 }],
      ['unitCostMinor', { kind: 'waste', unitCostMinor: 1 }],
      ['amount_too_large', { quantity: 999_999_999, unitCostMinor: 999_999_999 }],
    ];
    for (const [field, wrong] of cases) {
      const body = { kind: 'delivery', productId, branchId, quantity: 1, ...wrong };
      const { status, error } = await api('POST /stock-movements', body);
      expect([status, JSON.stringify(error)]).toEqual([422, expect.stringContaining(field)]);
    }
  });

  test('stock.low is sent each time that a level falls to its mark, and not while it stays there', async () => {
    const { a, run, call, move, productId } = await openApi();
    const receiver = await startReceiver();
    onTestFinished(receiver.stop);
    const { id, secret } = await call('POST /webhooks', {
      url: receiver.url,
      events: ['stock.low'],
    });
    receiver.secret = secret;
    await move('delivery', 8);
    await move('waste', 1);
    await a.sync();
    await sell(run, productId, 2);
    for (a.network of [losingReplies, fetch]) await a.sync();
    a.clockAheadMs = 0;
    await move('waste', 1);
    await move('delivery', 10);
    await move('count', 2);

    expect(await call(`GET /webhooks/${id}/deliveries`)).toHaveLength(2);
    await expect.poll(() => receiver.received.length).toBe(2);
    expect(receiver.received.map(({ verify }) => verify())).toMatchObject([
      { type: 'stock.low', data: { productId, quantity: 5, lowStock: 5 } },
      { type: 'stock.low', data: { productId, quantity: 2 } },
    ]);
  });
});
