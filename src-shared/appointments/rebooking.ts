import { z } from 'zod';
import { withRedemption } from '../accounts/account.ts';
import { shortTextSchema } from '../contracts/values.ts';
import { storedName } from '../messages/translate.ts';
import { type Bill, billFor, NO_CONTENTS, unionById } from '../orders/bill.ts';
import { withFlag } from '../orders/flags.ts';
import { customLineOf, type Line, lineSchema, MAX_LINES, type PricedLine } from '../orders/line.ts';
import { withStatus } from '../orders/order-changes.ts';
import {
  type Addition,
  additionSchema,
  balanceMinor,
  isClosed,
  type Order,
} from '../orders/order.ts';
import type { Performed } from '../staff/act.ts';
import { appointmentStateOf, bookedLines, isAwaited } from '../orders/appointment.ts';

export const rebookingSchema = z.strictObject({
  /** The booked lines after the change. For a no-show, the lines that were missed, and any fee. */
  lines: z.array(lineSchema).max(MAX_LINES),
  /**
   * If true, only the package that pays for each line changes. If false, everything else about the
   * lines changes. So when two tills make one change of each kind, both are kept.
   */
  isOfPackage: z.boolean(),
  ending: z.enum(['CANCELLED', 'NO_SHOW']).nullable(),
  note: shortTextSchema,
  bookings: additionSchema.shape.bookings,
});
export type Rebooking = z.output<typeof rebookingSchema>;

export function billAfter(
  order: Order,
  { lines: changed, isOfPackage, ending }: Pick<Rebooking, 'lines' | 'isOfPackage' | 'ending'>,
): Bill {
  const lines = order.lines.map((line) => {
    if (!line.slot) return line;
    // The quantity comes from the order and not the change, since another till may have voided
    // some.
    const quantity = ending === 'NO_SHOW' ? '0' : line.quantity;
    const wanted = changed.find(({ id, slot }) => id === line.id && slot) ?? line;
    const [placed, paid] = isOfPackage ? [line, wanted] : [wanted, line];
    return { ...withRedemption<Line>(placed, paid.redemption), quantity };
  });
  const fees = changed.filter((line) => line.isNoShowFee && ending === 'NO_SHOW');
  return billFor({ ...order, lines }, { ...NO_CONTENTS, lines: fees }, order);
}

/**
 * Applies a change to a booking. The last change to reach the server wins, but no change undoes a
 * visit that has been checked out, missed or cancelled.
 */
export function rebook(order: Order, operation: Performed<Rebooking>): Order {
  const { ending, note, bookings } = operation.payload;
  if (order.rebookIds?.includes(operation.id)) return order;
  const noted = { ...order, rebookIds: [...(order.rebookIds ?? []), operation.id] };
  if (!isAwaited(order))
    return appointmentStateOf(order) === ending ? noted : withFlag(noted, 'booking_overtaken');

  const changed: Order = {
    ...noted,
    ...billAfter(order, operation.payload),
    bookings: unionById(order.bookings, bookings),
  };
  if (ending === null) return withStart(changed);
  const ended: Order =
    ending === 'NO_SHOW'
      ? { ...changed, isNoShow: true, ...missedIn(operation.payload) }
      : { ...changed, isRestocked: true };
  if (ending === 'CANCELLED' || ended.totalMinor === 0)
    return withStatus(ended, 'CANCELLED', operation, note);
  return balanceMinor(ended) <= 0 ? withStatus(ended, 'COMPLETED', operation, note) : ended;
}

/** Remembers the quantities, so that the no-show can be undone. */
function missedIn({ lines }: Rebooking): Pick<Order, 'missed'> {
  const missed = lines.flatMap(({ id: lineId, quantity, slot }) =>
    slot ? { lineId, quantity } : [],
  );
  return missed.length > 0 ? { missed } : {};
}

function withStart(order: Order): Order {
  const [scheduledAt = order.scheduledAt] = bookedLines(order)
    .map(({ slot }) => slot.start)
    .toSorted();
  return { ...order, scheduledAt };
}

/** A checkout stands as it was rung up, even if another till's move or no-show has reached the server first. */
export function withServicesAsRungUp(
  order: Order,
  operation: Performed<{ addition: Addition; services?: Line[] }>,
): Order {
  const { services } = operation.payload;
  if (!services || isClosed(order) || !(isAwaited(order) || order.isNoShow)) return order;
  const termsOf = ({ slot, providerId, unitPriceMinor, redemption }: Line): string =>
    [slot?.start, providerId, unitPriceMinor, redemption?.packageId].join();
  const lines = order.lines.map((line): Line => {
    const served = services.find(({ id, slot }) => id === line.id && slot);
    if (served) return order.isNoShow ? served : { ...served, quantity: line.quantity };
    return line.isNoShowFee ? { ...line, quantity: '0' } : line;
  });
  const { isNoShow, ...shown } = order;
  if (!isNoShow && lines.map(termsOf).join() === order.lines.map(termsOf).join()) return order;
  const rebookIds = [...(order.rebookIds ?? []), operation.id];
  return withFlag(
    withStart({ ...shown, ...billFor({ ...order, lines }, NO_CONTENTS, order), rebookIds }),
    'booking_overtaken',
  );
}

/** Makes the line for a no-show fee, with the taxes and providers of the first booked service. */
export function noShowFee(order: Order, id: string, feeMinor: number): Line[] {
  const [first] = bookedLines(order);
  if (!first || feeMinor === 0) return [];
  const { taxIds, providers, providerId } = first;
  const plain = customLineOf({
    id,
    name: storedName('calendar.noShowFee'),
    unitPriceMinor: feeMinor,
    quantity: '1',
    taxIds,
  });
  return [
    { ...plain, kind: 'service', discountable: false, providers, providerId, isNoShowFee: true },
  ];
}

export function unpricedLine({ amounts: _amounts, ...line }: PricedLine): Line {
  return line;
}
