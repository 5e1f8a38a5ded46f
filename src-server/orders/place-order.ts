import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { internationalPhone } from '../../src-shared/customers/phone.ts';
import type { Settings } from '../../src-shared/operations/entities.ts';
import { creation } from '../../src-shared/operations/intents.ts';
import { billFor, NO_CONTENTS } from '../../src-shared/orders/bill.ts';
import { contentsOf } from '../../src-shared/orders/cart-contents.ts';
import { type Cart, emptyCart } from '../../src-shared/orders/cart.ts';
import type { Line } from '../../src-shared/orders/line.ts';
import { receiptNumber, SERVER_PREFIX } from '../../src-shared/orders/numbers.ts';
import { detailsOf, type Order, type OrderDetails } from '../../src-shared/orders/order.ts';
import { snapshotOf } from '../../src-store/catalog/snapshot.ts';
import { customersWithPhone } from '../../src-store/customers/customers.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import {
  findEntity,
  listRecords,
  requireEntity,
  requireSettings,
} from '../../src-store/ledger/records.ts';
import type { ServerContext } from '../server-context.ts';
import { applyAsServer } from '../stores/apply-as-server.ts';
import { invalidField, type OrderRequest } from './order-request.ts';

/** Prices an order from the catalog, by the same rules as a till, and places it unpaid. */
export async function placeApiOrder(
  context: ServerContext,
  scope: StoreScope,
  request: OrderRequest,
): Promise<Order> {
  const settings = await requireSettings(scope);
  const branches = await listRecords(scope, 'branches');
  const branch = branches.find(({ id, isMain }) =>
    request.branchId ? id === request.branchId : isMain,
  );
  if (!branch) throw invalidField(['branchId'], 'Branch not found');

  const lines: Line[] = [];
  for (const index of request.items.keys())
    lines.push(await lineFor(scope, request, index, { id: context.newId(), branchId: branch.id }));
  const isDelivery = request.fulfillmentType === 'DELIVERY';
  const cart: Cart = {
    ...emptyCart(context.newId()),
    lines,
    fulfillmentType: request.fulfillmentType,
    source: request.source,
    customer: await customerFor(context, scope, request, settings),
    deliveryAddress: (isDelivery && request.deliveryAddress) || null,
    deliveryFeeMinor: settings.deliveryFeeMinor,
    scheduledAt: request.scheduledAt ? new Date(request.scheduledAt).toISOString() : null,
    note: request.notes ?? '',
  };

  const contents = contentsOf(cart, {
    taxes: await listRecords(scope, 'taxes'),
    fees: await listRecords(scope, 'fees'),
  });
  const { currency, taxRounding, roundingMode } = settings;
  const header = {
    ...detailsOf(cart),
    ...(await takeNumbers(scope)),
    branchId: branch.id,
    currency,
    taxRounding,
    roundingMode,
  };
  const { totalMinor } = billFor(NO_CONTENTS, contents, settings);
  const payload = { header, addition: { ...contents, payments: [], bookings: [] }, totalMinor };
  await applyAsServer(context, scope, [{ type: 'order.place', entityId: cart.id, payload }]);
  return requireEntity(scope, 'orders', cart.id);
}

async function lineFor(
  scope: StoreScope,
  request: OrderRequest,
  index: number,
  { id, branchId }: { id: string; branchId: string },
): Promise<Line> {
  const { productId, variantId, options, quantity, notes } = request.items[
    index
  ] as OrderRequest['items'][number];
  const choiceIds = (options ?? []).map((option) => option.optionChoiceId);
  const selection = { itemId: productId, variantId: variantId ?? undefined, choiceIds };
  const snapshot = await snapshotOf(scope, selection, async () => branchId).catch(
    (error: unknown) => {
      if (!(error instanceof Refusal)) throw error;
      throw invalidField(
        ['items', index, fieldAtFault(error)],
        error.code === 'item_unavailable' ? 'Product not found or inactive' : error.message,
      );
    },
  );
  if (snapshot.unit || snapshot.listPriceMinor === null) {
    throw invalidField(
      ['items', index, 'productId'],
      'This product is weighed or priced at the counter',
    );
  }
  return { id, ...snapshot, quantity: String(quantity), note: notes ?? '', discounts: [] };
}

function fieldAtFault({ code }: Refusal): string {
  if (code === 'choose_variant') return 'variantId';
  return code.includes('choice') ? 'options' : 'productId';
}

/** A guest becomes a customer, or is the one who already has their phone number. */
async function customerFor(
  context: ServerContext,
  scope: StoreScope,
  request: OrderRequest,
  settings: Settings,
): Promise<OrderDetails['customer']> {
  const phone = request.customerPhone
    ? internationalPhone(request.customerPhone, settings.country)
    : '';
  if (phone === null) throw invalidField(['customerPhone'], 'Not a whole phone number');

  let customerId =
    request.customerId ?? (phone ? (await customersWithPhone(scope, phone))[0]?.id : undefined);
  const name = request.customerName || phone || request.customerEmail;
  if (!customerId && name) {
    customerId = context.newId();
    await applyAsServer(context, scope, [
      creation('customers', customerId, { name, phone, email: request.customerEmail ?? '' }),
    ]);
  }
  if (!customerId) return null;

  const customer = await findEntity(scope, 'customers', customerId);
  if (!customer || customer.isErased) throw invalidField(['customerId'], 'Customer not found');
  if (customer.blocked) throw invalidField(['customerId'], 'Customer is blocked');
  // A phone number proves nothing, so only a customer named by id gets their exemption.
  return {
    id: customer.id,
    name: customer.name,
    phone: customer.phone,
    taxExempt: customer.taxExempt && Boolean(request.customerId),
  };
}

const CALL_NUMBERS = 999;

async function takeNumbers({
  db,
  storeId,
}: StoreScope): Promise<{ number: string; callNumber: string }> {
  const { lastReceipt } = await db
    .updateTable('storeClocks')
    .set((clock) => ({ lastReceipt: clock('lastReceipt', '+', 1) }))
    .where('storeId', '=', storeId)
    .returning('lastReceipt')
    .executeTakeFirstOrThrow();
  return {
    number: receiptNumber(SERVER_PREFIX, lastReceipt),
    callNumber: `${SERVER_PREFIX}${((lastReceipt - 1) % CALL_NUMBERS) + 1}`,
  };
}
