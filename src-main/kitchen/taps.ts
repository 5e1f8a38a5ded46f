import { Refusal } from '../../src-shared/contracts/refusal.ts';
import type { KitchenAction, KitchenTap } from '../../src-shared/kitchen/board.ts';
import { isRecallable } from '../../src-shared/kitchen/kitchen-changes.ts';
import type { Station } from '../../src-shared/kitchen/station.ts';
import { linesToMake } from '../../src-shared/kitchen/tickets.ts';
import { moveIntent } from '../../src-shared/operations/intents.ts';
import type { Intent } from '../../src-shared/operations/operation.ts';
import { isClosed, type Order } from '../../src-shared/orders/order.ts';
import { MINUTE_MS } from '../../src-shared/settings/durations.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { findEntity, requireEntity } from '../../src-store/ledger/records.ts';
import { requireMove } from '../../src-store/orders/actions.ts';
import { type Author, commit } from '../actions/commit.ts';
import { requireSureDate, type Write } from '../core/till-database.ts';
import { readState, type State, writeState } from '../core/till-state.ts';

const MAX_REMEMBERED_TAPS = 30;
const RECALL_MS = 15 * MINUTE_MS;

/** A station's board or the whole kitchen's, on a paired screen or on the till itself. */
export interface BoardPlace {
  stationId: string | null;
  screenId?: string;
}

/** Returns the taps on one of this till's boards that are recent enough to undo, latest first. */
export async function recentTaps(
  scope: StoreScope,
  { stationId, screenId }: BoardPlace,
  nowMs: number,
): Promise<State<'kitchenTaps'>> {
  const taps = (await readState(scope, 'kitchenTaps')) ?? [];
  return taps.filter(
    (tap) =>
      tap.stationId === stationId && tap.screenId === screenId && nowMs - tap.atMs < RECALL_MS,
  );
}

/** A tap on a ticket, from the till's own board or from a paired screen. */
export async function tapTicket(
  write: Write,
  actor: Author,
  place: BoardPlace,
  { orderId, action }: KitchenTap,
): Promise<null> {
  requireSureDate(write);
  const order = await requireEntity(write, 'orders', orderId);
  const { stationId } = place;
  const station = stationId === null ? null : await findEntity(write, 'stations', stationId);
  const atMs = Date.parse(write.now);

  if (action.type === 'recall') {
    const isOwn = (await recentTaps(write, place, atMs)).some(
      ({ tapId }) => tapId === action.tapId,
    );
    if (!isOwn || !isRecallable(order, action.tapId)) throw new Refusal('too_late_to_recall');
    await commit(write, actor, {
      type: 'order.recall',
      entityId: orderId,
      payload: { tapId: action.tapId },
    });
    return null;
  }

  const intent = intentFor(order, station, action);
  if (!intent) return null;
  const [tapId = ''] = await commit(write, actor, intent);
  const taps = [
    { orderId, tapId, ...place, atMs },
    ...((await readState(write, 'kitchenTaps')) ?? []),
  ];
  await writeState(write, 'kitchenTaps', taps.slice(0, MAX_REMEMBERED_TAPS));
  return null;
}

/** Returns null if another screen has already made the same change. */
function intentFor(
  order: Order,
  station: Station | null,
  action: Exclude<KitchenAction, { type: 'recall' }>,
): Intent | null {
  const entityId = order.id;
  if (action.type === 'serve') {
    const lineIds = linesToMake(order, station)
      .map(({ id }) => id)
      .filter((id) => action.lineIds.includes(id));
    return lineIds.length === 0 || isClosed(order)
      ? null
      : { type: 'order.serve', entityId, payload: { lineIds } };
  }

  const { status } = action;
  if (station) throw new Refusal('station_only_serves');
  if (order.status === status) return null;
  requireMove(order, { status, note: '' });
  return moveIntent(order, status, '', action.lineIds);
}
