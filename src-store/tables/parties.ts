// A party is the guests at one table or on one tab. Its first bill counts them.

import type { CheckedInputOf } from '../../src-shared/commands/table.ts';
import { withoutUndefined } from '../../src-shared/contracts/given-fields.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { serviceFeeOf } from '../../src-shared/orders/cart-contents.ts';
import { emptyCart } from '../../src-shared/orders/cart.ts';
import { hasHadFee, standingFees } from '../../src-shared/orders/order-charges.ts';
import {
  type Addition,
  isBare,
  isExempt,
  isVacated,
  NOTHING_ADDED,
  type Order,
  type OrderDetails,
} from '../../src-shared/orders/order.ts';
import type { BillStep } from '../../src-shared/orders/steps.ts';
import { billsOn, isBilled, isSeatedTwice } from '../../src-shared/tables/floor.ts';
import { tableKey } from '../../src-shared/tables/room.ts';
import { chargeFee } from '../bills/actions.ts';
import { requireOpenBill } from '../bills/amend.ts';
import { headerFor } from '../carts/checkout.ts';
import type { ActionContext } from '../ledger/action.ts';
import { listRecords, requireEntity, requireSettings } from '../ledger/records.ts';
import { requireRight } from '../ledger/rights.ts';
import { openBills } from '../orders/orders.ts';

export function takeBillStep(
  context: ActionContext,
  order: Order,
  change: BillStep,
): Promise<void> {
  return context.apply({ type: 'order.step', entityId: order.id, payload: { change } });
}

async function billsAt(context: ActionContext, table: string): Promise<Order[]> {
  return billsOn(await openBills(context, await context.place.branchId()), table);
}

/** All of the bills at this one's table, or just this one if it is at none. */
async function billsOfParty(context: ActionContext, order: Order): Promise<Order[]> {
  return order.table ? billsOn(await openBills(context, order.branchId), order.table) : [order];
}

/** Places a bill with nothing on it, and returns its id. */
async function openBill(
  context: ActionContext,
  details: Partial<OrderDetails>,
  charges: Pick<Addition, 'fees' | 'taxes'> = NOTHING_ADDED,
): Promise<string> {
  const { id, name } = context.actor;
  const entityId = context.newId();
  const header = await headerFor(
    context,
    { ...emptyCart(entityId), fulfillmentType: 'DINE_IN', waiter: { id, name }, ...details },
    await requireSettings(context),
  );
  const addition = { ...NOTHING_ADDED, ...charges };
  await context.apply({
    type: 'order.place',
    entityId,
    payload: { header, addition, totalMinor: 0 },
  });
  return entityId;
}

export async function seatParty(
  context: ActionContext,
  { table, guests }: { table: string; guests: number },
): Promise<string> {
  const [present] = await billsAt(context, table);
  return present?.id ?? openBill(context, { table, guests });
}

/** A name that is already open gives that tab, so that a second tap does not open another. */
export async function openTab(
  context: ActionContext,
  { tabName }: { tabName: string },
): Promise<string> {
  const present = (await openBills(context, await context.place.branchId())).find(
    (order) =>
      order.guests !== undefined && !order.table && tableKey(order.tabName) === tableKey(tabName),
  );
  return present?.id ?? openBill(context, { tabName, guests: 1 });
}

/** A party's further bill has its waiter and its percentage charges, but no guests to count again. */
export function openBillBeside(context: ActionContext, order: Order): Promise<string> {
  const { table, tabName, fulfillmentType, waiter } = order;
  const fees = standingFees(order)
    .filter((fee) => 'percent' in fee && !fee.lineIds)
    .map(({ amounts: _amounts, ...fee }) => fee);
  const taxes = order.taxes.filter(({ id }) => fees.some(({ taxIds }) => taxIds.includes(id)));
  const details = {
    ...withoutUndefined({ table, tabName, fulfillmentType, waiter }),
    customer: isExempt(order) ? order.customer : null,
    guests: 0,
  };
  return openBill(context, details, { fees, taxes });
}

export async function moveParty(
  context: ActionContext,
  { orderId, table }: CheckedInputOf<'tables.move'>,
): Promise<void> {
  const order = await requireOpenBill(context, orderId);
  if (tableKey(order.table) === tableKey(table)) return;
  if ((await billsAt(context, table)).length > 0) throw new Refusal('table_taken', { table });
  const bills = await billsOfParty(context, order);
  // Two parties that were seated at one table by mistake are parted by moving one of them.
  for (const bill of isSeatedTwice(bills) ? [order] : bills)
    await takeBillStep(context, bill, { kind: 'moved', from: bill.table, to: table });
}

/** A party that has grown gets any charge that is due for its size. Only a manager waives one. */
export async function setGuests(
  context: ActionContext,
  { orderId, guests }: CheckedInputOf<'tables.setGuests'>,
): Promise<void> {
  const asked = await requireOpenBill(context, orderId);
  const bills = await billsOfParty(context, asked);
  const counting = asked.guests ? asked : (bills.find((bill) => bill.guests) ?? asked);
  if (counting.guests === guests) return;
  await takeBillStep(context, counting, { kind: 'counted', guests });

  // A party that has not ordered gets its charges with the first round.
  if (guests < (counting.guests ?? 0) || bills.every(({ lines }) => lines.length === 0)) return;
  const due = (await listRecords(context, 'fees'))
    .filter(({ fromGuests = Infinity }) => guests >= fromGuests)
    .map(serviceFeeOf);
  // A percentage falls on all of the party's bills, and a fixed amount on one.
  const ownBills = isSeatedTwice(bills) ? [counting] : bills;
  for (const fee of due)
    for (const bill of 'percent' in fee ? ownBills : [counting])
      if (!hasHadFee(bill, fee.id))
        await chargeFee(context, await requireOpenBill(context, bill.id), fee);
}

/** A table's tips go to its waiter, so only that waiter can give it away without approval. */
export async function requireOwnTable(context: ActionContext, { waiter }: Order): Promise<void> {
  if (waiter && waiter.id !== context.actor.id)
    await requireRight(context, { permission: 'takeOverTables' });
}

export async function handOver(
  context: ActionContext,
  { orderId, staffId }: CheckedInputOf<'tables.handOver'>,
): Promise<void> {
  const { id, name, active } = await requireEntity(context, 'staff', staffId);
  if (!active) throw new Refusal('record_not_found');
  for (const bill of await billsOfParty(context, await requireOpenBill(context, orderId))) {
    if (bill.waiter?.id === id) continue;
    await requireOwnTable(context, bill);
    await takeBillStep(context, bill, {
      kind: 'handedOver',
      from: bill.waiter ?? null,
      to: { id, name },
    });
  }
}

export async function vacate(
  context: ActionContext,
  { orderId, intoOrderId }: { orderId: string; intoOrderId?: string },
): Promise<void> {
  const order = await requireEntity(context, 'orders', orderId);
  if (isVacated(order)) return;
  if (!isBare(order) || order.totalMinor > 0) throw new Refusal('bill_not_empty');
  await takeBillStep(context, order, { kind: 'vacated', ...(intoOrderId && { intoOrderId }) });
}

export async function noteBilled(
  context: ActionContext,
  { orderId }: { orderId: string },
): Promise<void> {
  const order = await requireOpenBill(context, orderId);
  if (isBare(order)) throw new Refusal('empty_cart');
  if (isBilled(order)) return;
  await takeBillStep(context, order, {
    kind: 'billed',
    totalMinor: order.totalMinor - order.tipMinor,
  });
}
