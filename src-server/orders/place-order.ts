import { z } from 'zod';
import { CREDIT_METHOD_ID, redeemed } from '../../src-shared/accounts/account.ts';
import { internationalPhone } from '../../src-shared/customers/phone.ts';
import { sumMinor } from '../../src-shared/money/minor.ts';
import type { Settings } from '../../src-shared/operations/entities.ts';
import { creation } from '../../src-shared/operations/intents.ts';
import { billFor, NO_CONTENTS } from '../../src-shared/orders/bill.ts';
import { contentsOf } from '../../src-shared/orders/cart-contents.ts';
import { type Cart, emptyCart } from '../../src-shared/orders/cart.ts';
import type { Line } from '../../src-shared/orders/line.ts';
import { receiptNumber, SERVER_PREFIX } from '../../src-shared/orders/numbers.ts';
import { detailsOf, type OrderDetails } from '../../src-shared/orders/order.ts';
import { readAccount, requirePackageRules } from '../../src-store/accounts/accounts.ts';
import { customersWithPhone } from '../../src-store/customers/customers.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import {
  findEntity,
  listRecords,
  requireEntity,
  requireSettings,
} from '../../src-store/ledger/records.ts';
import { requireScope } from '../access/caller.ts';
import type { Call } from '../api/route.ts';
import { branchFor, instantFrom, withSlots } from '../appointments/booking.ts';
import { valuesById } from '../catalog/custom-fields.ts';
import { invalidField } from '../http/failure.ts';
import { recordPayment } from '../payments/movement.ts';
import { discountsFor, lineFor } from './order-lines.ts';
import type { DiscountsRequest, OrderRequest } from './order-request.ts';

/** Reports every line that is wrong, and not only the first. */
async function linesFor(call: Call<unknown, OrderRequest>, branchId: string): Promise<Line[]> {
  const { items, fulfillmentType, deliveryAddress } = call.body;
  const lines: Line[] = [];
  const issues: z.core.$ZodIssue[] = [];
  for (const [index, wanted] of items.entries()) {
    try {
      lines.push(await lineFor(call, wanted, { path: ['items', index], branchId }));
    } catch (error) {
      if (!(error instanceof z.ZodError)) throw error;
      issues.push(...error.issues);
    }
  }
  if (fulfillmentType === 'DELIVERY' && !deliveryAddress)
    issues.push(
      ...invalidField(['deliveryAddress'], 'Required for DELIVERY fulfillment type').issues,
    );
  if (issues.length > 0) throw new z.ZodRealError(issues);
  return lines;
}

async function cartFor(
  call: Call<unknown, OrderRequest>,
  branchId: string,
  settings: Settings,
): Promise<Cart> {
  const { body: request, context } = call;
  const wantedAt = request.start ?? request.scheduledAt;
  const scheduledAt = wantedAt ? await instantFrom(call, wantedAt) : null;
  const booked = await withSlots(call, await linesFor(call, branchId), branchId, scheduledAt);
  const lines = await withPackages(call, booked);
  const discounts = await discountsFor(
    call,
    request.discounts?.filter((each) => !('creditMinor' in each)) as DiscountsRequest,
    [],
  );
  const codes = [...discounts, ...lines.flatMap((line) => line.discounts)].flatMap(
    ({ savedId }) => savedId ?? [],
  );
  if (new Set(codes).size < codes.length)
    throw invalidField(['discounts'], 'A code counts once for an order');
  const feeIds = request.feeIds ?? [];
  for (const id of feeIds)
    if (!(await findEntity(call, 'fees', id)))
      throw invalidField(['feeIds'], `${id} was not found`);

  return {
    ...emptyCart(context.newId()),
    lines,
    discounts,
    feeChoices: Object.fromEntries(feeIds.map((id) => [id, true])),
    fulfillmentType: request.fulfillmentType,
    source: request.source,
    customer: await customerFor(call, settings),
    deliveryAddress: (request.fulfillmentType === 'DELIVERY' && request.deliveryAddress) || null,
    deliveryFeeMinor: request.deliveryFeeMinor ?? settings.deliveryFeeMinor,
    scheduledAt,
    table: request.table ?? '',
    note: request.notes ?? '',
    merchantNote: request.merchantNote ?? undefined,
    customValues: await valuesById(call, 'orders', request.customFields),
  };
}

/** Prices an order from the catalog, by the same rules as a till, and places it unpaid. Returns its id. */
export async function placeApiOrder(call: Call<unknown, OrderRequest>): Promise<string> {
  const settings = await requireSettings(call);
  const branchId = await branchFor(call, call.body.branchId);
  const cart = await cartFor(call, branchId, settings);
  await requirePackageRules(call, cart.lines, cart.customer?.id);
  const contents = contentsOf(cart, {
    taxes: await listRecords(call, 'taxes'),
    fees: await listRecords(call, 'fees'),
  });
  const { currency, taxRounding, roundingMode } = settings;
  const header = {
    ...detailsOf(cart),
    ...(await takeNumbers(call)),
    branchId,
    currency,
    taxRounding,
    roundingMode,
  };
  const { totalMinor } = billFor(NO_CONTENTS, contents, settings);
  const payload = { header, addition: { ...contents, payments: [], bookings: [] }, totalMinor };
  await call.apply({ type: 'order.place', entityId: cart.id, payload });
  await spendCredit(call, cart.id);
  return cart.id;
}

/** A phone number proves nothing, so what a customer holds is used only when their id is given. */
function requireCustomerId(call: Call<unknown, OrderRequest>): string {
  const { customerId } = call.body;
  if (!customerId) throw invalidField(['customerId'], 'Required, to use a package or store credit');
  requireScope(call.caller, 'transactions:write');
  return customerId;
}

async function withPackages(
  call: Call<unknown, OrderRequest>,
  lines: readonly Line[],
): Promise<Line[]> {
  const { items } = call.body;
  if (!items.some(({ packageId }) => packageId)) return [...lines];
  const { packages } = await readAccount(call, requireCustomerId(call));
  return lines.map((line, index) => {
    const packageId = items[index]?.packageId;
    const held = packages.find(({ id }) => id === packageId);
    if (packageId && !held)
      throw invalidField(['items', index, 'packageId'], 'The customer has no such package');
    return held ? redeemed(line, held) : line;
  });
}

async function spendCredit(call: Call<unknown, OrderRequest>, orderId: string): Promise<void> {
  const amountMinor = sumMinor(call.body.discounts ?? [], (each) =>
    'creditMinor' in each ? each.creditMinor : 0,
  );
  if (amountMinor === 0) return;
  requireCustomerId(call);
  const order = await requireEntity(call, 'orders', orderId);
  if (amountMinor > order.totalMinor)
    throw invalidField(['discounts'], `At most ${order.totalMinor} can be paid with credit`);
  await recordPayment(call, order, { paymentMethodId: CREDIT_METHOD_ID, amountMinor, tipMinor: 0 });
}

/** A guest becomes a customer, or is the one who already has their phone number. */
async function customerFor(
  call: Call<unknown, OrderRequest>,
  settings: Settings,
): Promise<OrderDetails['customer']> {
  const { body: request, context } = call;
  const phone = request.customerPhone
    ? internationalPhone(request.customerPhone, settings.country)
    : '';
  if (phone === null) throw invalidField(['customerPhone'], 'Not a whole phone number');

  let customerId =
    request.customerId ?? (phone ? (await customersWithPhone(call, phone))[0]?.id : undefined);
  const name = request.customerName || phone || request.customerEmail;
  if (!customerId && name) {
    customerId = context.newId();
    await call.apply(
      creation('customers', customerId, { name, phone, email: request.customerEmail ?? '' }),
    );
  }
  if (!customerId) return null;

  const customer = await findEntity(call, 'customers', customerId);
  if (!customer || customer.isErased) throw invalidField(['customerId'], 'Customer not found');
  if (customer.blocked) throw invalidField(['customerId'], 'Customer is blocked');
  if (request.customerId) {
    return {
      id: customerId,
      name: customer.name,
      phone: customer.phone,
      email: customer.email,
      taxExempt: customer.taxExempt,
    };
  }
  // A phone number proves nothing, so a guest gets neither that customer's details nor their exemption.
  return {
    id: customerId,
    name: name || phone,
    phone,
    email: request.customerEmail ?? '',
    taxExempt: false,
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
