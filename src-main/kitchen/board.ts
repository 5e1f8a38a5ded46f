import type { Board, GuestBoard } from '../../src-shared/kitchen/board.ts';
import { isRecallable } from '../../src-shared/kitchen/kitchen-changes.ts';
import {
  allDayCounts,
  guestBoardOf,
  hasSurfaced,
  linesToMake,
  ticketsOf,
  type Viewpoint,
} from '../../src-shared/kitchen/tickets.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';
import { findEntity, requireSettings } from '../../src-store/ledger/records.ts';
import { openOrders } from '../../src-store/orders/orders.ts';
import { TillDatabase } from '../core/till-database.ts';
import { branchIdOf } from '../settings/branch.ts';
import { type BoardPlace, recentTaps } from './taps.ts';

const MAX_BOARD_ORDERS = 200;

async function lookAround(
  database: TillDatabase,
  stationId: string | null,
): Promise<{ orders: Order[]; viewpoint: Viewpoint }> {
  // A screen whose station has been deleted shows the whole kitchen, which is better than nothing.
  const station = stationId === null ? null : await findEntity(database, 'stations', stationId);
  const viewpoint = {
    station,
    settings: await requireSettings(database),
    nowMs: database.environment.nowMs(),
  };
  return {
    orders: await openOrders(database, await branchIdOf(database), MAX_BOARD_ORDERS),
    viewpoint,
  };
}

export async function readBoard(database: TillDatabase, place: BoardPlace): Promise<Board> {
  const { orders, viewpoint } = await lookAround(database, place.stationId);
  const { station, settings } = viewpoint;
  const current = orders.filter((order) => hasSurfaced(order, viewpoint));
  const upcoming = orders
    .filter((order) => !current.includes(order) && ticketsOf(order, viewpoint).length > 0)
    .map(({ callNumber, scheduledAt }) => ({ callNumber, at: scheduledAt ?? '' }))
    .toSorted((left, right) => left.at.localeCompare(right.at));

  return {
    stationName: station?.name ?? null,
    tickets: current.flatMap((order) => ticketsOf(order, viewpoint)),
    allDay: allDayCounts(
      current.flatMap((order) => linesToMake(order, station)),
      settings.locale,
    ),
    upcoming: upcoming.map(({ callNumber, at }) => ({
      callNumber,
      time: formatTime(at, 'brief', settings),
    })),
    recall: await latestRecallable(database, place),
  };
}

export async function readGuestBoard(database: TillDatabase): Promise<GuestBoard> {
  const { orders, viewpoint } = await lookAround(database, null);
  return guestBoardOf(orders, viewpoint);
}

async function latestRecallable(
  database: TillDatabase,
  place: BoardPlace,
): Promise<Board['recall']> {
  for (const { orderId, tapId } of await recentTaps(
    database,
    place,
    database.environment.nowMs(),
  )) {
    const order = await findEntity(database, 'orders', orderId);
    if (order && isRecallable(order, tapId))
      return { orderId, callNumber: order.callNumber, action: { type: 'recall', tapId } };
  }
  return null;
}
