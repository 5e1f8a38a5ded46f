import { z } from 'zod';
import {
  amountSchema,
  daySchema,
  idSchema,
  nameSchema,
} from '../../src-shared/contracts/values.ts';
import { APPOINTMENT_STATES, isAppointment } from '../../src-shared/orders/appointment.ts';
import { MAX_QUANTITY } from '../../src-shared/orders/cart.ts';
import { addDays } from '../../src-shared/settings/store-calendar.ts';
import { markNoShow, moveAppointment, undoNoShow } from '../../src-store/appointments/changes.ts';
import { findSlots, nextFreeSlot } from '../../src-store/appointments/diary.ts';
import { findEntity, requireSettings } from '../../src-store/ledger/records.ts';
import { branchFor } from '../api/branch.ts';
import { listPage, oneEach, pagingSchema, several } from '../api/paging.ts';
import { type Call, type Route, route } from '../api/route.ts';
import { parseStamped, type Stamped } from '../api/stamped.ts';
import { instantFrom, spanConditions, spanShape, startSchema } from '../api/time-span.ts';
import { invalidField, notFound, worded } from '../http/failure.ts';
import { archivedShape, includesArchived } from '../orders/archived.ts';
import { requireOrder } from '../orders/order-resource.ts';
import { CLOCK_GRACE_MS } from '../orders/place-order.ts';
import { hasState, isPerformedBy } from './filters.ts';
import { appointmentSchema, appointmentsFor } from './resource.ts';

const MAX_VISIBLE_DAYS = 30;

async function requireAppointment(call: Call): Promise<Stamped<'orders'>> {
  const order = await requireOrder(call, call.id);
  if (!isAppointment(order)) throw notFound('Appointment');
  return order;
}

async function presentAppointment(call: Call): Promise<z.output<typeof appointmentSchema>> {
  const [appointment] = await appointmentsFor(call, [await requireAppointment(call)]);
  return appointment as z.output<typeof appointmentSchema>;
}

const availability = route({
  method: 'POST',
  path: '/availability',
  summary: 'Find the free slots for a service',
  scope: 'orders:write',
  body: z.strictObject({
    serviceId: idSchema,
    date: daySchema,
    staffId: nameSchema.nullish().describe('A provider’s id, or a team’s name.'),
    branchId: idSchema.nullish().describe('The main branch, by default.'),
    quantity: z.int().min(1).max(MAX_QUANTITY).default(1).describe('So many, back to back.'),
    visibleDays: z.int().min(1).max(MAX_VISIBLE_DAYS).default(7),
    nextAvailability: z
      .boolean()
      .default(false)
      .describe(
        'With nothing free on that date, start at the next day that has a slot, within a year.',
      ),
  }),
  reply: z.object({
    timeZone: z.string(),
    slots: z
      .record(z.string(), z.array(z.string()))
      .describe('For each day, the times on the store’s wall clock.'),
    next: z
      .object({ start: z.string(), staffIds: z.array(z.string()) })
      .nullable()
      .describe('The first of them.'),
  }),
  async handle(call) {
    const {
      serviceId: itemId,
      date,
      staffId,
      quantity,
      visibleDays: dayCount,
      nextAvailability,
    } = call.body;
    const scope = {
      db: call.db,
      storeId: call.storeId,
      branchId: await branchFor(call, call.body.branchId),
    };
    if (!(await findEntity(call, 'items', itemId))?.active)
      throw invalidField(['serviceId'], 'Service not found or inactive');
    const [services, notBeforeMs] = [[{ itemId, staffId, quantity }], call.context.nowMs()];
    const from =
      (nextAvailability && (await nextFreeSlot(scope, services, date, notBeforeMs))?.day) || date;
    const found = await findSlots(scope, services, { from, dayCount, notBeforeMs });
    const days = Array.from({ length: dayCount }, (_, index) => addDays(from, index));
    const first = found[0]?.assignments[0];
    return {
      timeZone: (await requireSettings(call)).timeZone,
      slots: Object.fromEntries(
        days.map((day) => [day, found.filter((slot) => slot.day === day).map(({ time }) => time)]),
      ),
      next: first ? { start: first.start, staffIds: first.providerIds } : null,
    };
  },
});

const one = { path: '/appointments/:id', scope: 'orders:write', reply: appointmentSchema } as const;

export const appointmentRoutes: Route[] = [
  availability,

  route({
    method: 'GET',
    path: '/appointments',
    summary: 'List appointments, which are the orders that have booked services',
    scope: 'orders:read',
    query: pagingSchema.extend({
      customerId: several(idSchema),
      branchId: several(idSchema),
      status: several(z.enum(APPOINTMENT_STATES)),
      staffId: several(idSchema),
      ...spanShape,
      ...archivedShape,
    }),
    reply: appointmentSchema,
    isList: true,
    async handle(call) {
      const { customerId, branchId, status, staffId } = call.query;
      const isInState = status && (await hasState(call, status));
      const span = await spanConditions(call, 'startsAt', call.query);
      return listPage(call, {
        table: 'orders',
        sorts: { createdAt: 'placedAt', start: 'startsAt' },
        goneColumn: includesArchived(call.query) ? undefined : 'archived',
        where: (row) => [
          row('startsAt', 'is not', null),
          ...span,
          customerId && row('customerId', 'in', customerId),
          branchId && row('branchId', 'in', branchId),
          isInState,
          staffId && row.or(staffId.flatMap(isPerformedBy)),
        ],
        present: async (rows) => oneEach(await appointmentsFor(call, parseStamped<'orders'>(rows))),
      });
    },
  }),

  route({
    ...one,
    method: 'GET',
    scope: 'orders:read',
    summary: 'Get one appointment',
    handle: presentAppointment,
  }),

  route({
    ...one,
    method: 'PATCH',
    summary: 'Move an appointment to another time or provider',
    body: z.strictObject({
      start: startSchema.optional(),
      staffId: nameSchema.nullish().describe('For all of its services. Null for whoever is free.'),
    }),
    async handle(call) {
      const order = await requireAppointment(call);
      const { start: wanted, staffId } = call.body;
      const start = wanted ? await instantFrom(call, wanted) : (order.scheduledAt ?? '');

      const staffIds = Object.fromEntries(
        staffId === undefined ? [] : order.lines.map(({ id }) => [id, staffId]),
      );
      await worded(
        moveAppointment(call, { orderId: order.id, start, staffIds, graceMs: CLOCK_GRACE_MS }),
        {
          slot_past: () => invalidField(['start'], 'That time has passed'),
        },
      );
      return presentAppointment(call);
    },
  }),

  route({
    ...one,
    method: 'POST',
    path: '/appointments/:id/no-show',
    summary: 'Replace a missed appointment’s services with a fee',
    body: z.strictObject({
      feeMinor: amountSchema
        .default(0)
        .describe('A price, taxed as the first service is. Any deposit goes towards it.'),
    }),
    async handle(call) {
      const order = await requireAppointment(call);
      await markNoShow(call, { orderId: order.id, feeMinor: call.body.feeMinor });
      return presentAppointment(call);
    },
  }),

  route({
    ...one,
    method: 'DELETE',
    path: '/appointments/:id/no-show',
    summary: 'Undo a no-show',
    async handle(call) {
      await undoNoShow(call, { orderId: (await requireAppointment(call)).id });
      return presentAppointment(call);
    },
  }),
];
