import { localName } from '../../src-shared/catalog/catalog.ts';
import type { CheckedInputOf } from '../../src-shared/commands/table.ts';
import type { Fired } from '../../src-shared/commands/tables.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { isForStation } from '../../src-shared/kitchen/station.ts';
import type { Cart } from '../../src-shared/orders/cart.ts';
import { heldLines, readyLines } from '../../src-shared/orders/preparation.ts';
import { seatsText, withServing } from '../../src-shared/orders/serving-line.ts';
import { dishLike, lastRound } from '../../src-shared/tables/courses.ts';
import { requireOpenBill, requireSentLine } from '../bills/amend.ts';
import { catalogLine, withLine } from '../carts/lines.ts';
import type { ActionContext } from '../ledger/action.ts';
import { listRecords, requireEntity } from '../ledger/records.ts';
import { takeBillStep } from './parties.ts';

export async function fireDishes(
  context: ActionContext,
  { orderId, lineIds }: CheckedInputOf<'tables.fire'>,
): Promise<Fired> {
  const order = await requireOpenBill(context, orderId);
  const lines = heldLines(order).filter(({ id }) => lineIds.includes(id));
  if (lines.length === 0) throw new Refusal('nothing_to_fire');
  await takeBillStep(context, order, { kind: 'fired', lineIds: lines.map(({ id }) => id) });

  const stations = await listRecords(context, 'stations');
  const stationless = lines.filter(
    (line) => stations.length > 0 && !stations.some((station) => isForStation(line, station)),
  );
  return { stationlessNames: [...new Set(stationless.map((line) => localName(line)))] };
}

export async function markServed(
  context: ActionContext,
  { orderId, lineIds: shownIds }: CheckedInputOf<'tables.markServed'>,
): Promise<void> {
  const order = await requireEntity(context, 'orders', orderId);
  const lineIds = readyLines(order)
    .map(({ id }) => id)
    .filter((id) => shownIds.includes(id));
  if (lineIds.length > 0) await takeBillStep(context, order, { kind: 'served', lineIds });
}

export async function setSeats(
  context: ActionContext,
  { orderId, lineId, seats }: CheckedInputOf<'tables.setSeats'>,
): Promise<void> {
  const order = await requireOpenBill(context, orderId);
  const line = requireSentLine(order, lineId);
  if (seatsText(withServing({}, { seats })) === seatsText(line)) return;
  await takeBillStep(context, order, { kind: 'reseated', lineId, seats });
}

/** Each dish is rung up anew, so it has today's price and is refused if it has sold out. */
export async function withRoundRepeated(context: ActionContext, cart: Cart): Promise<Cart> {
  const round =
    cart.orderId === null ? [] : lastRound(await requireOpenBill(context, cart.orderId));
  if (round.length === 0) throw new Refusal('no_round');
  let { lines } = cart;
  for (const line of round) lines = withLine(lines, await catalogLine(context, dishLike(line)));
  return { ...cart, lines };
}
