import { searchTextOf } from '../../src-shared/catalog/search-form.ts';
import type { Entities, Entity, EntityKind } from '../../src-shared/operations/entities.ts';
import { isAppointment, isAwaited } from '../../src-shared/orders/appointment.ts';
import { openFlags } from '../../src-shared/orders/flags.ts';
import { creditNoteNumber, invoiceNumber } from '../../src-shared/orders/numbers.ts';
import { isPayable, type Order, writtenOffMinor } from '../../src-shared/orders/order.ts';
import { paymentStatusOf } from '../../src-shared/orders/payment-status.ts';
import {
  heldLines,
  isInKitchen,
  laterLines,
  meansMade,
} from '../../src-shared/orders/preparation.ts';
import { creditNoteOf, isUndecided } from '../../src-shared/orders/refund.ts';
import type { Bit, QueryColumns } from '../database/tables.ts';

const bit = (value: unknown): Bit => (value ? 1 : 0);

function kitchenStateOf(order: Order): QueryColumns['orders']['inKitchen'] {
  if (!isInKitchen(order)) return 0;
  if (meansMade(order.status) && laterLines(order).length + heldLines(order).length === 0) return 1;
  return order.scheduledAt === null ? 2 : 3;
}

/** What was paid over the bill is refunded first, so refunding it costs no revenue. */
function revenueMinorOf(order: Order): number {
  const billedMinor = order.totalMinor - writtenOffMinor(order);
  return Math.min(billedMinor, Math.max(billedMinor, order.paidMinor) - order.refundedMinor);
}

const COLUMNS: { [Kind in keyof QueryColumns]: (entity: Entities[Kind]) => QueryColumns[Kind] } = {
  items: (item) => ({
    kind: item.kind,
    categoryId: item.categoryId,
    active: bit(item.active),
    tracksStock: bit(item.tracksStock),
    searchText: searchTextOf([
      item.name,
      ...Object.values(item.names),
      ...item.variants.flatMap((variant) => [variant.name, variant.sku, ...variant.barcodes]),
    ]),
  }),
  customers: (customer) => ({
    phone: customer.phone,
    searchText: customer.isErased
      ? ''
      : searchTextOf([customer.name, customer.phone, customer.email, ...customer.tags]),
  }),
  orders: (order) => ({
    number: order.number,
    status: order.status,
    placedAt: order.placed.at,
    branchId: order.branchId,
    customerId: order.customer?.id ?? null,
    totalMinor: order.totalMinor,
    paidMinor: order.paidMinor,
    revenueMinor: revenueMinorOf(order),
    fulfillmentType: order.fulfillmentType,
    source: order.source,
    paymentStatus: paymentStatusOf(order),
    archived: bit(order.isArchived),
    flagged: bit(openFlags(order).length),
    inKitchen: kitchenStateOf(order),
    isPayable: bit(isPayable(order) && !isAwaited(order)),
    startsAt: isAppointment(order) ? order.scheduledAt : null,
    refundState: order.refunds.some(isUndecided) ? 2 : bit(order.refunds.length),
    searchText: searchTextOf([
      order.number,
      order.customer?.name ?? '',
      order.customer?.phone ?? '',
      order.tabName,
      order.table,
      ...order.invoices.map(invoiceNumber),
      ...order.refunds.flatMap((refund) => creditNoteOf(refund) ?? []).map(creditNoteNumber),
    ]),
  }),
  shifts: (shift) => ({
    tillId: shift.opened.tillId,
    openedAt: shift.opened.at,
    closingCounter: shift.closed?.counter ?? null,
  }),
  auditEntries: ({ at }) => ({ at }),
  creditEntries: ({ customerId, at }) => ({ customerId, at }),
  stockEntries: ({ documentId = null }) => ({ documentId }),
  punches: ({ person, time }) => ({ personId: person.id, time }),
};

/** The parts of a document that its table repeats as columns. */
export function queryColumnsOf(kind: EntityKind, entity: Entity): object | undefined {
  const columnsOf = COLUMNS[kind as keyof QueryColumns] as ((entity: Entity) => object) | undefined;
  return columnsOf?.(entity);
}
