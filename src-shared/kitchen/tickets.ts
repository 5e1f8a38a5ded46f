import { localName } from '../catalog/catalog.ts';
import { t } from '../messages/translate.ts';
import { fromThousandths, sumThousandths } from '../money/quantity.ts';
import { choicesText, type Line, localLineTitle, quantityText } from '../orders/line.ts';
import { isPayable, type Order, orderTitle, tableTitle } from '../orders/order.ts';
import {
  heldLines,
  laterLines,
  meansMade,
  unmadeLines,
  wantedAt,
  wantedLines,
  withdrawals,
} from '../orders/preparation.ts';
import { servingFacts } from '../orders/serving-facts.ts';
import { allergyText, inCourses, placeText } from '../orders/serving-line.ts';
import { canMove, OPEN_STATUSES } from '../orders/status.ts';
import { stepsOf } from '../orders/steps.ts';
import { MINUTE_MS } from '../settings/durations.ts';
import type { Settings } from '../settings/settings.ts';
import type { Board, GuestBoard, KitchenAction, Ticket, TicketLine } from './board.ts';
import { isForStation, type Station } from './station.ts';

const MOVES = ['CONFIRMED', 'PREPARING', 'READY', 'ON_THE_WAY', 'COMPLETED'] as const;
const GUEST_MINUTES = 30;

export interface Viewpoint {
  station: Station | null;
  settings: Settings;
  nowMs: number;
}

/** A scheduled order stays off the board until it is time to start on it. */
export function hasSurfaced(order: Order, { settings, nowMs }: Viewpoint): boolean {
  if (order.scheduledAt === null || !['RECEIVED', 'CONFIRMED'].includes(order.status)) return true;
  return nowMs >= Date.parse(order.scheduledAt) - settings.leadMinutes * MINUTE_MS;
}

export function linesToMake(order: Order, station: Station | null): Line[] {
  return unmadeLines(order).filter((line) => isForStation(line, station));
}

/**
 * A station gets one ticket, of the lines that it still has to make. The whole kitchen gets a
 * ticket for the order, and another for any lines that were added after the order was made.
 */
export function ticketsOf(order: Order, viewpoint: Viewpoint): Ticket[] {
  const toMake = linesToMake(order, viewpoint.station);
  const serve: KitchenAction = { type: 'serve', lineIds: toMake.map(({ id }) => id) };
  const held = heldLines(order).filter((line) => isForStation(line, viewpoint.station));
  const round = (): Ticket => ({
    ...ticketFor(order, [...toMake, ...held], viewpoint),
    key: `${order.id} round`,
    lane: toMake.length > 0 ? 'PREPARING' : 'RECEIVED',
    actions: toMake.length > 0 ? [serve] : [],
  });
  if (viewpoint.station) return toMake.length + held.length > 0 ? [round()] : [];

  const later = meansMade(order.status) ? [...laterLines(order), ...held] : [];
  const lines = wantedLines(order).filter((line) => !later.some(({ id }) => id === line.id));
  const lineIds = lines.filter(({ isHeld }) => !isHeld).map(({ id }) => id);
  const actions = MOVES.filter((status) => canMove(order.status, status))
    .filter((status) => status !== 'ON_THE_WAY' || order.fulfillmentType === 'DELIVERY')
    .map((status): KitchenAction => ({ type: 'move', status, lineIds }));
  const whole = OPEN_STATUSES.includes(order.status)
    ? [{ ...ticketFor(order, lines, viewpoint), actions }]
    : [];
  return later.length > 0 ? [...whole, round()] : whole;
}

function ticketFor(
  order: Order,
  lines: readonly Line[],
  viewpoint: Viewpoint,
): Omit<Ticket, 'actions'> {
  const { settings, nowMs, station } = viewpoint;
  const wantedTimes = lines.filter(({ isHeld }) => !isHeld).map((line) => wantedAt(order, line));
  // A ticket on which everything is held is not late.
  const firstAt =
    wantedTimes.toSorted()[0] ??
    (lines.length > 0 ? new Date(nowMs).toISOString() : order.placed.at);
  // Lines that are added to a finished order are due now, even if the order was scheduled.
  const dueAt = meansMade(order.status) ? null : order.scheduledAt;
  const since = dueAt && dueAt > firstAt ? dueAt : firstAt;
  const elapsed = Math.floor((nowMs - Date.parse(since)) / MINUTE_MS);
  const ageMinutes = since === dueAt ? elapsed : Math.max(0, elapsed);

  const voids = withdrawals(order).flatMap(({ id, lineId, quantity }) => {
    const line = order.lines.find((each) => each.id === lineId);
    if (!line || !isForStation(line, station) || order.madeLineIds.includes(lineId)) return [];
    return [{ ...ticketLine({ ...line, quantity }, 'voided', settings), id, note: '' }];
  });
  return {
    key: order.id,
    orderId: order.id,
    callNumber: order.callNumber,
    table: tableTitle(order),
    lane: order.status,
    facts: [
      tableTitle(order) ? '' : t(`fulfillment.${order.fulfillmentType}`),
      orderTitle(order.guests === undefined ? order : { ...order, table: '' }),
      order.waiter?.name ?? '',
      ...servingFacts(order, settings),
    ].filter(Boolean),
    ageMinutes,
    urgency: urgencyOf(ageMinutes, settings),
    isUnpaid: isPayable(order) && order.guests === undefined,
    lines: [
      ...inCourses(lines).map((line) => ticketLine(line, markOf(order, line), settings)),
      ...voids,
    ],
    note: order.note,
  };
}

function urgencyOf(ageMinutes: number, { lateMinutes }: Settings): Ticket['urgency'] {
  if (ageMinutes >= lateMinutes) return 'late';
  return ageMinutes * 2 >= lateMinutes ? 'slow' : 'calm';
}

function markOf(order: Order, line: Line): TicketLine['mark'] {
  if (order.madeLineIds.includes(line.id)) return meansMade(order.status) ? null : 'made';
  if (line.isHeld) return 'held';
  if (line.firedAt) return 'fired';
  if (stepsOf(order, 'movedIn').some(({ change }) => change.lineIds.includes(line.id)))
    return 'moved';
  // A table is seated before it orders, so its first round is not an addition.
  const firstAt =
    order.guests === undefined ? undefined : Object.values(order.addedAt).toSorted()[0];
  return order.addedAt[line.id] === firstAt ? null : 'added';
}

function ticketLine(line: Line, mark: TicketLine['mark'], { locale }: Settings): TicketLine {
  return {
    id: line.id,
    quantity: quantityText(line, locale),
    name: localName(line),
    choices: choicesText(line),
    note: line.note,
    place: placeText(line),
    allergy: allergyText(line),
    mark,
  };
}

export function allDayCounts(lines: readonly Line[], locale: string): Board['allDay'] {
  return [...Map.groupBy(lines, localLineTitle)]
    .map(([name, same]) => ({ name, unit: same[0]?.unit ?? '', thousandths: sumThousandths(same) }))
    .toSorted((left, right) => right.thousandths - left.thousandths)
    .map(({ name, unit, thousandths }) => ({
      name,
      quantity: quantityText({ quantity: fromThousandths(thousandths), unit }, locale),
    }));
}

/**
 * Lists the orders that became ready recently, newest first. Older ones drop off, because in a shop
 * where only stations have screens, nobody marks an order as collected.
 */
function latestReady(orders: readonly Order[], nowMs: number): Order[] {
  const readyAtMs = ({ timeline }: Order): number =>
    Date.parse(timeline.findLast(({ status }) => status === 'READY')?.at ?? '');
  return orders
    .filter(
      (order) => order.status === 'READY' && nowMs - readyAtMs(order) < GUEST_MINUTES * MINUTE_MS,
    )
    .toSorted((left, right) => readyAtMs(right) - readyAtMs(left));
}

export function guestBoardOf(orders: readonly Order[], viewpoint: Viewpoint): GuestBoard {
  const awaited = orders.filter(
    (order) => order.fulfillmentType !== 'DELIVERY' && hasSurfaced(order, viewpoint),
  );
  return {
    preparing: awaited.filter((order) => !meansMade(order.status)).map((order) => order.callNumber),
    ready: latestReady(awaited, viewpoint.nowMs).map((order) => order.callNumber),
  };
}
