import {
  assignAt,
  type Assignment,
  type Diary,
  type FreeSlot,
  freeSlots,
  type Need,
} from '../../src-shared/appointments/availability.ts';
import {
  DEFAULT_STEP_MINUTES,
  isBookable,
  isInTeam,
  MAX_BOOKED_SERVICES,
  minutesWith,
  performedBy,
  providerCountOf,
  providersOf,
  worksAt,
} from '../../src-shared/appointments/services.ts';
import { type Item, localName } from '../../src-shared/catalog/catalog.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { bookedLines, spanOf } from '../../src-shared/orders/appointment.ts';
import type { Line } from '../../src-shared/orders/line.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import type { Span } from '../../src-shared/settings/durations.ts';
import { addDays } from '../../src-shared/settings/store-calendar.ts';
import type { Staff } from '../../src-shared/staff/staff.ts';
import type { StoreScope } from '../database/tables.ts';
import { parseRows } from '../ledger/entity-rows.ts';
import { findEntity, listRecords, requireSettings } from '../ledger/records.ts';

/** A service as it is asked for. `staffId` is a provider's id, or a team's name. */
export interface WantedService {
  itemId: string;
  staffId?: string | null;
  quantity: number;
}

export interface DiaryScope extends StoreScope {
  branchId: string;
  /** The appointment that is being moved. Its present time counts as free. */
  exceptOrderId?: string;
}

/**
 * Returns the appointments on these days and a few days either side, because a provider's hours and
 * bookings can reach into the neighbouring days.
 */
export async function appointmentsAround(
  { db, storeId }: StoreScope,
  firstDay: string,
  lastDay: string,
): Promise<Order[]> {
  const rows = await db
    .selectFrom('orders')
    .select('data')
    .where('storeId', '=', storeId)
    .where('startsAt', '>=', addDays(firstDay, -4))
    .where('startsAt', '<', addDays(lastDay, 3))
    .orderBy('startsAt')
    .execute();
  return parseRows<'orders'>(rows);
}

async function readDiary(
  scope: DiaryScope,
  everyone: readonly Staff[],
  firstDay: string,
  lastDay: string,
): Promise<Diary> {
  const { timeZone, slotMinutes = DEFAULT_STEP_MINUTES } = await requireSettings(scope);
  const staff = everyone.filter((member) => worksAt(member, scope.branchId));
  const orders = (await appointmentsAround(scope, firstDay, lastDay)).filter(
    ({ id }) => id !== scope.exceptOrderId,
  );
  const lines = orders.flatMap(bookedLines);
  const spansOf = (staffId: string): Span[] =>
    lines.filter(({ providers }) => providers?.some(({ id }) => id === staffId)).map(spanOf);
  return {
    timeZone,
    stepMinutes: slotMinutes,
    schedules: new Map(staff.flatMap(({ id, schedule }) => (schedule ? [[id, schedule]] : []))),
    booked: new Map(staff.map(({ id }) => [id, spansOf(id)])),
  };
}

async function requireBookable(scope: StoreScope, itemId: string | null): Promise<Item> {
  const item = await findEntity(scope, 'items', itemId ?? '');
  if (!item || !isBookable(item)) throw new Refusal('not_bookable');
  return item;
}

function needOf(
  item: Item,
  staff: readonly Staff[],
  { staffId, quantity }: Omit<WantedService, 'itemId'>,
): Need {
  const able = providersOf(item, staff);
  const wantedId = able.find(({ id }) => id === staffId)?.id;
  const pool = staffId && !wantedId ? able.filter((member) => isInTeam(member, staffId)) : able;
  if (staffId && pool.length === 0) throw new Refusal('not_a_provider', { item: localName(item) });
  const candidates = pool.map(({ id }) => ({ id, minutes: minutesWith(item, id) * quantity }));
  return { candidates, count: providerCountOf(item), wantedId };
}

export async function findSlots(
  scope: DiaryScope,
  services: readonly WantedService[],
  { from, dayCount, notBeforeMs }: { from: string; dayCount: number; notBeforeMs: number },
): Promise<FreeSlot[]> {
  const days = Array.from({ length: dayCount }, (_, index) => addDays(from, index));
  const staff = await listRecords(scope, 'staff');
  const needs: Need[] = [];
  for (const service of services)
    needs.push(needOf(await requireBookable(scope, service.itemId), staff, service));
  const diary = await readDiary(scope, staff, from, addDays(from, dayCount - 1));
  return freeSlots(diary, needs, days, notBeforeMs);
}

const SEARCH_STEP_DAYS = 7;
const MAX_SEARCHED_DAYS = 371;

/**
 * Finds the first free slot within a year. The search starts at `from`, or now if that is later.
 */
export async function nextFreeSlot(
  scope: DiaryScope,
  services: readonly WantedService[],
  from: string,
  notBeforeMs: number,
): Promise<FreeSlot | null> {
  const yesterday = addDays(new Date(notBeforeMs).toISOString().slice(0, 10), -1);
  for (let offset = 0; offset < MAX_SEARCHED_DAYS; offset += SEARCH_STEP_DAYS) {
    const week = {
      from: addDays(from > yesterday ? from : yesterday, offset),
      dayCount: SEARCH_STEP_DAYS,
      notBeforeMs,
    };
    const [first] = await findSlots(scope, services, week);
    if (first) return first;
  }
  return null;
}

/** Gives lines their slots and providers, back to back from `start`, or refuses if that time is not free. */
export async function slotted(
  scope: DiaryScope,
  wanted: ReadonlyArray<{ line: Line; staffId?: string | null; keepsPrice?: boolean }>,
  start: string,
): Promise<Line[]> {
  if (wanted.length > MAX_BOOKED_SERVICES)
    throw new Refusal('too_many_services', { limit: MAX_BOOKED_SERVICES });
  const staff = await listRecords(scope, 'staff');
  const services = [];
  for (const each of wanted)
    services.push({ ...each, item: await requireBookable(scope, each.line.itemId) });
  const needs = services.map(({ item, staffId, line }) =>
    needOf(item, staff, { staffId, quantity: Number(line.quantity) }),
  );
  const day = start.slice(0, 10);
  const diary = await readDiary(scope, staff, addDays(day, -1), addDays(day, 1));
  const assignments = assignAt(diary, needs, start);
  if (!assignments) throw new Refusal('slot_taken');

  return services.map(({ line, item, keepsPrice }, index) => {
    const { providerIds, ...slot } = assignments[index] as Assignment;
    const providers = providerIds.flatMap((id) => staff.find((member) => member.id === id) ?? []);
    // A price that has been agreed stands for as long as the same people do the work.
    const isSameCrew =
      line.slot && providerIds.join() === line.providers?.map(({ id }) => id).join();
    return { ...performedBy(line, item, providers, keepsPrice || isSameCrew), slot };
  });
}
