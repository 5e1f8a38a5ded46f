import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { formatMoney } from '../../src-shared/money/amount-text.ts';
import type { Settings } from '../../src-shared/operations/entities.ts';
import type { Intent } from '../../src-shared/operations/operation.ts';
import { type Checkout, emptyCart } from '../../src-shared/orders/cart.ts';
import { receiptNumber } from '../../src-shared/orders/numbers.ts';
import type { Addition, Tender } from '../../src-shared/orders/order.ts';
import { storeDay } from '../../src-shared/settings/store-time.ts';
import { listRecords, requireEntity } from '../../src-store/ledger/records.ts';
import { type Actor, commit } from '../core/commit.ts';
import type { Write } from '../core/till-database.ts';
import { readState, requireState, writeState } from '../core/till-state.ts';
import { queueSaleReceipt } from '../printing/print-jobs.ts';
import { priceCart, type PricedCart } from './cart-view.ts';

export interface CashOffer {
  dueMinor: number;
  tenderedMinor: number;
}

/**
 * Turns the cart into an operation, paid if `cash` is given. The order, its number, its outbox
 * row, its print job and the emptied cart all commit together or not at all.
 */
export async function checkOut(
  write: Write,
  staff: Actor,
  request: { cartId: string; cash: CashOffer | null },
): Promise<Checkout> {
  const previous = await readState(write, 'lastCheckout');
  const isRepeat = previous?.cartId === request.cartId && !previous.cash === !request.cash;
  if (isRepeat) return previous;

  const cart = await requireState(write, 'cart');
  if (cart.id !== request.cartId) throw new Refusal('cart_changed');
  const priced = await priceCart(write, cart);
  requireSellable(priced);

  const tender = request.cash && (await cashTender(write, priced, request.cash));
  const addition = { ...priced.contents, payments: tender ? [tender] : [] };
  const intent: Intent = cart.orderId
    ? { type: 'order.add', entityId: cart.orderId, payload: { addition } }
    : await placement(write, priced, addition);
  await commit(write, staff, intent);

  const order = await requireEntity(write, 'orders', intent.entityId);
  if (tender) await queueSaleReceipt(write, order, priced.settings);

  const checkout: Checkout = {
    cartId: cart.id,
    orderId: order.id,
    number: order.number,
    callNumber: order.callNumber,
    totalMinor: order.totalMinor,
    cash: tender && {
      dueMinor: priced.view.cashDueMinor,
      tenderedMinor: tender.tenderedMinor,
      changeMinor: tender.changeMinor,
    },
  };
  await writeState(write, 'lastCheckout', checkout);
  await writeState(write, 'cart', emptyCart(write.environment.newId()));
  write.changed('cart');
  return checkout;
}

function requireSellable({ view }: PricedCart): void {
  const { cart, sentOrder, bill } = view;
  if (bill.lines.length === 0) throw new Refusal('empty_cart');
  if (sentOrder?.status === 'CANCELLED') throw new Refusal('order_closed');
  if (sentOrder && sentOrder.paidMinor > 0 && view.balanceMinor <= 0) {
    throw new Refusal('already_paid');
  }
  if (!sentOrder && cart.fulfillmentType === 'DELIVERY' && !cart.deliveryAddress?.street) {
    throw new Refusal('address_needed');
  }
}

async function cashTender(write: Write, priced: PricedCart, cash: CashOffer): Promise<Tender> {
  const { balanceMinor, cashDueMinor } = priced.view;
  const due = formatMoney(cashDueMinor, priced.settings);
  if (cash.dueMinor !== cashDueMinor) throw new Refusal('total_changed', { due });
  if (cash.tenderedMinor < cashDueMinor) throw new Refusal('not_enough_cash', { due });

  const method = (await listRecords(write, 'paymentMethods')).find(({ kind }) => kind === 'cash');
  if (!method) throw new Refusal('store_incomplete');
  return {
    id: write.environment.newId(),
    methodId: method.id,
    methodName: method.name,
    kind: method.kind,
    amountMinor: balanceMinor,
    roundingMinor: cashDueMinor - balanceMinor,
    tenderedMinor: cash.tenderedMinor,
    changeMinor: cash.tenderedMinor - cashDueMinor,
  };
}

async function placement(write: Write, priced: PricedCart, addition: Addition): Promise<Intent> {
  const { cart, bill } = priced.view;
  const { currency, taxRounding, roundingMode } = priced.settings;
  const [branch] = await listRecords(write, 'branches');
  if (!branch) throw new Refusal('store_incomplete');

  const header = {
    ...(await takeNumbers(write, priced.settings)),
    branchId: branch.id,
    currency,
    taxRounding,
    roundingMode,
    fulfillmentType: cart.fulfillmentType,
    customer: cart.customer,
    deliveryAddress: cart.fulfillmentType === 'DELIVERY' ? cart.deliveryAddress : null,
    note: cart.note,
  };
  // Not the cart's id: a till restored from a backup gets back a cart whose id has been used.
  const entityId = write.environment.newId();
  const payload = { header, addition, totalMinor: bill.totalMinor };
  return { type: 'order.place', entityId, payload };
}

async function takeNumbers(
  write: Write,
  settings: Settings,
): Promise<{ number: string; callNumber: string }> {
  const { prefix } = await requireState(write, 'identity');
  const counters = await requireState(write, 'counters');
  const callDay = storeDay(write.now, settings.timeZone);
  const call = counters.callDay === callDay ? counters.call + 1 : 1;
  const receipt = counters.receipt + 1;
  await writeState(write, 'counters', { ...counters, receipt, callDay, call });

  // The prefix tells two tills' calls apart. A till on its own has no need of it.
  const hasCompany = (await readState(write, 'link')) !== null;
  return {
    number: receiptNumber(prefix, receipt),
    callNumber: `${hasCompany ? prefix : ''}${call}`,
  };
}
