import { z } from 'zod';
import { CREDIT_METHOD_ID, redeemed } from '../../src-shared/accounts/account.ts';
import { isBookable } from '../../src-shared/appointments/services.ts';
import { internationalPhone } from '../../src-shared/customers/phone.ts';
import { sumMinor } from '../../src-shared/money/minor.ts';
import { type Cart, emptyCart } from '../../src-shared/orders/cart.ts';
import type { Line } from '../../src-shared/orders/line.ts';
import { lacksAddress, type OrderDetails } from '../../src-shared/orders/order.ts';
import { MINUTE_MS } from '../../src-shared/settings/durations.ts';
import { readAccount } from '../../src-store/accounts/accounts.ts';
import { bookLines } from '../../src-store/carts/book-appointment.ts';
import { sellCart } from '../../src-store/carts/checkout.ts';
import { withFee } from '../../src-store/carts/details.ts';
import { createCustomer, customerForOrder } from '../../src-store/customers/actions.ts';
import { customersWithPhone } from '../../src-store/customers/customers.ts';
import { findEntity, requireEntity, requireSettings } from '../../src-store/ledger/records.ts';
import { takePayment } from '../../src-store/payments/actions.ts';
import { requireScope } from '../access/caller.ts';
import { creditWordings } from '../accounts/customer-access.ts';
import { branchFor } from '../api/branch.ts';
import { firstGiven } from '../api/first-given.ts';
import type { Call } from '../api/route.ts';
import { instantFrom } from '../api/time-span.ts';
import { valuesById } from '../catalog/custom-fields.ts';
import { invalidField, worded, type Wordings } from '../http/failure.ts';
import { billingFrom, deliveryFrom } from './address-request.ts';
import { lineFor, withDiscounts } from './order-lines.ts';
import type { OrderRequest } from './order-request.ts';
import { recordPayment } from './payment-request.ts';

type OrderCall = Call<unknown, OrderRequest>;

/** A program's clock may be a little behind the server's. */
export const CLOCK_GRACE_MS = MINUTE_MS;

/** Fills a cart from the request and sells it, as a till does. Returns the order's id. */
export async function placeApiOrder(request: OrderCall): Promise<string> {
  const branchId = await branchFor(request, request.body.branchId);
  const call = { ...request, place: { ...request.place, branchId: async () => branchId } };
  const cart = await cartFor(call);
  await sellCart(call, cart, { newOrderId: cart.id, closesFreeOrder: true });
  await spendCredit(call, cart.id);
  for (const [index, payment] of (call.body.payments ?? []).entries()) {
    requireScope(call.caller, 'transactions:write');
    if (payment.paymentMethodId === CREDIT_METHOD_ID) requireCustomerId(call);
    await recordPayment(call, await requireEntity(call, 'orders', cart.id), payment, [
      'payments',
      index,
    ]);
  }
  return cart.id;
}

async function cartFor(call: OrderCall): Promise<Cart> {
  const { body } = call;
  const wantedAt = firstGiven(call, { start: body.start, scheduledAt: body.scheduledAt });
  const scheduledAt = wantedAt ? await instantFrom(call, wantedAt) : null;
  let cart = await cartWithLines(call);
  cart.lines = await withPackages(call, await withSlots(call, cart.lines, scheduledAt));
  cart = await withDiscounts(call, cart, body.discounts, { lineId: null, path: [] });
  for (const feeId of body.feeIds ?? []) {
    cart = await worded(withFee(call, cart, { feeId, isOn: true }), {
      record_not_found: () => invalidField(['feeIds'], `${feeId} was not found`),
    });
  }
  return {
    ...cart,
    source: body.source,
    title: body.title || undefined,
    billingAddress: body.billingAddress && billingFrom(call, body.billingAddress),
    coordinates: coordinatesFrom(call),
    customer: await customerFor(call),
    deliveryFeeMinor: body.deliveryFeeMinor ?? (await requireSettings(call)).deliveryFeeMinor,
    scheduledAt,
    table: body.table ?? '',
    note: body.notes ?? '',
    merchantNote: body.merchantNote ?? undefined,
    customValues: await valuesById(call, 'orders', body.customFields),
  };
}

/** Reports fields as ignored when they are valid but do not apply to this order. */
function ignoreIfSent(call: OrderCall, ...fields: Array<keyof OrderRequest>): void {
  for (const field of fields) if ((call.body[field] ?? null) !== null) call.ignore(field);
}

function coordinatesFrom(call: OrderCall): OrderDetails['coordinates'] {
  const { latitude, longitude } = call.body;
  if (latitude !== undefined && longitude !== undefined) return { latitude, longitude };
  ignoreIfSent(call, 'latitude', 'longitude');
  return undefined;
}

/** Reports every line that is wrong, and not only the first. */
async function cartWithLines(call: OrderCall): Promise<Cart> {
  const { items, fulfillmentType, deliveryAddress } = call.body;
  let cart: Cart = { ...emptyCart(call.newId()), fulfillmentType };
  if (fulfillmentType !== 'DELIVERY') ignoreIfSent(call, 'deliveryAddress', 'deliveryFeeMinor');
  else if (deliveryAddress) cart = { ...cart, ...deliveryFrom(call, deliveryAddress) };
  const issues: z.core.$ZodIssue[] = [];
  for (const [index, wanted] of items.entries()) {
    try {
      const path = ['items', index];
      const line = await lineFor(call, wanted, path);
      cart = await withDiscounts(
        call,
        { ...cart, lines: [...cart.lines, line] },
        wanted.discounts,
        { lineId: line.id, path },
      );
    } catch (error) {
      if (!(error instanceof z.ZodError)) throw error;
      issues.push(...error.issues);
    }
  }
  if (lacksAddress(cart))
    issues.push(
      ...invalidField(['deliveryAddress'], 'Required for DELIVERY fulfillment type').issues,
    );
  if (issues.length > 0) throw new z.ZodRealError(issues);
  return cart;
}

/**
 * Books a slot for each service. The request holds the store's lock, so no other request can take
 * the same slots.
 */
async function withSlots(
  call: OrderCall,
  lines: readonly Line[],
  start: string | null,
): Promise<Line[]> {
  const wanted = [];
  for (const [index, line] of lines.entries()) {
    const item = await findEntity(call, 'items', line.itemId ?? '');
    if (item && isBookable(item)) wanted.push({ line, staffId: call.body.items[index]?.staffId });
  }
  if (wanted.length === 0) return [...lines];
  if (start === null) throw invalidField(['start'], 'Required for an order with a service');
  const booked = await worded(bookLines(call, wanted, { start, graceMs: CLOCK_GRACE_MS }), {
    slot_past: () =>
      invalidField([call.body.start ? 'start' : 'scheduledAt'], 'That time has passed'),
  });
  return lines.map((line) => booked.find(({ id }) => id === line.id) ?? line);
}

/**
 * Anyone can send someone else's phone number, so spending a customer's credit or packages requires
 * their id.
 */
function requireCustomerId(call: OrderCall): string {
  const { customerId } = call.body;
  if (!customerId) throw invalidField(['customerId'], 'Required, to use a package or store credit');
  requireScope(call.caller, 'transactions:write');
  return customerId;
}

async function withPackages(call: OrderCall, lines: readonly Line[]): Promise<Line[]> {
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

async function spendCredit(call: OrderCall, orderId: string): Promise<void> {
  const amountMinor = sumMinor(call.body.discounts ?? [], (each) =>
    'creditMinor' in each ? each.creditMinor : 0,
  );
  if (amountMinor === 0) return;
  requireCustomerId(call);
  const order = await requireEntity(call, 'orders', orderId);
  const tooMuch = (): Error =>
    invalidField(['discounts'], `At most ${order.totalMinor} can be paid with credit`);
  await worded(takePayment(call, order, { methodId: CREDIT_METHOD_ID, amountMinor }), {
    ...creditWordings(call.caller),
    bad_part: tooMuch,
    already_paid: tooMuch,
  });
}

/** Creates a customer for a guest, unless a customer already has the guest's phone number. */
async function customerFor(call: OrderCall): Promise<OrderDetails['customer']> {
  const { customerId, customerName, customerPhone } = call.body;
  const phone = customerPhone
    ? internationalPhone(customerPhone, (await requireSettings(call)).country)
    : '';
  if (phone === null) throw invalidField(['customerPhone'], 'Not a whole phone number');
  const wordings: Wordings = {
    record_not_found: () => invalidField(['customerId'], 'Customer not found'),
    customer_blocked: () => invalidField(['customerId'], 'Customer is blocked'),
  };
  if (customerId) {
    ignoreIfSent(call, 'customerName', 'customerPhone', 'customerEmail');
    return worded(customerForOrder(call, customerId), wordings);
  }

  const email = call.body.customerEmail ?? '';
  const name = customerName || phone || email;
  if (!name) return null;
  const [known] = phone ? await customersWithPhone(call, phone) : [];
  const id = known?.id ?? (await createCustomer(call, { name, phone, email }));
  await worded(customerForOrder(call, id), wordings);
  // Anyone can send someone else's phone number, so a guest gets neither the matching customer's
  // details nor their tax exemption.
  return { id, name, phone, email, taxExempt: false };
}
