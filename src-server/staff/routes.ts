import { z } from 'zod';
import {
  requireSoundSchedule,
  type Schedule,
  scheduleSchema,
} from '../../src-shared/appointments/schedule.ts';
import {
  isBookable,
  minutesWith,
  priceWith,
  providersOf,
} from '../../src-shared/appointments/services.ts';
import { withoutUndefined } from '../../src-shared/contracts/given-fields.ts';
import { idSchema, nameSchema } from '../../src-shared/contracts/values.ts';
import type { Item } from '../../src-shared/operations/entities.ts';
import { creation, edit } from '../../src-shared/operations/intents.ts';
import { staffSchema } from '../../src-shared/staff/staff.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { parseRows } from '../../src-store/ledger/entity-rows.ts';
import { findEntity } from '../../src-store/ledger/records.ts';
import { requireUnusedName } from '../../src-store/staff/names.ts';
import { type Call, patchOf, type Route, route } from '../api/route.ts';
import { readStamped, type Stamped } from '../api/stamped.ts';
import { branchFor } from '../appointments/booking.ts';
import { recordBase, recordRoutes, recordShape } from '../catalog/record-routes.ts';
import { notFound } from '../http/failure.ts';

const withOptionalIds = <Shape extends z.ZodRawShape>(
  row: z.ZodObject<Shape>,
): z.ZodType<object[]> => z.array(row.extend({ id: idSchema.optional() })).max(500);

const { hours, daysOff, teams, branchId } = scheduleSchema.shape;
const scheduleInput = z.strictObject(
  patchOf({
    teams,
    branchId,
    hours: withOptionalIds(hours.unwrap().element),
    breaks: withOptionalIds(hours.unwrap().element),
    daysOff: withOptionalIds(daysOff.unwrap().element),
  }),
);

const staffResourceSchema = staffSchema.pick({ name: true, role: true, active: true }).extend({
  ...recordShape,
  schedule: scheduleSchema,
  services: z.array(
    z.object({ id: z.string(), name: z.string(), priceMinor: z.int(), durationMinutes: z.int() }),
  ),
});

// Field by field, so that no hash can reach the API.
async function presentStaff(
  scope: StoreScope,
  members: Array<Stamped<'staff'>>,
): Promise<Array<z.output<typeof staffResourceSchema>>> {
  const rows = await scope.db
    .selectFrom('items')
    .select('data')
    .where('storeId', '=', scope.storeId)
    .where('kind', '=', 'service')
    .where('deleted', '=', 0)
    .execute();
  const services = parseRows<'items'>(rows).filter(isBookable);
  return members.map((member) => ({
    ...recordBase(member),
    name: member.name,
    role: member.role,
    active: member.active,
    schedule: member.schedule ?? scheduleSchema.parse({}),
    services: services
      .filter((item) => providersOf(item, [member]).length > 0)
      .map((item) => ({ id: item.id, name: item.name, ...termsOf(item, member.id) })),
  }));
}

export function termsOf(
  item: Item,
  providerId: string,
): { priceMinor: number; durationMinutes: number } {
  const [variant] = item.variants;
  return {
    priceMinor: variant ? priceWith(item, variant, [providerId]) : 0,
    durationMinutes: minutesWith(item, providerId),
  };
}

async function scheduleFrom(
  call: Call,
  given: z.output<typeof scheduleInput>,
  present: Schedule | undefined,
): Promise<Schedule> {
  const identified = (rows: object[] | undefined): object[] | undefined =>
    rows?.map((row) => ({ id: call.context.newId(), ...row }));
  const lists = {
    hours: identified(given.hours),
    breaks: identified(given.breaks),
    daysOff: identified(given.daysOff),
  };
  const schedule = scheduleSchema.parse({
    ...present,
    ...withoutUndefined({ ...given, ...lists }),
  });
  if (given.branchId) await branchFor(call, given.branchId);
  requireSoundSchedule(schedule);
  return schedule;
}

async function presentMember(
  scope: StoreScope,
  id: string,
): Promise<z.output<typeof staffResourceSchema>> {
  const [member] = await presentStaff(scope, await readStamped(scope, 'staff', [id]));
  if (!member) throw notFound('Staff member');
  return member;
}

export const staffRoutes: Route[] = [
  ...recordRoutes({
    kind: 'staff',
    path: '/staff',
    noun: 'Staff member',
    area: 'staff',
    reply: staffResourceSchema,
    present: presentStaff,
  }),

  route({
    method: 'POST',
    path: '/staff',
    summary: 'Add a provider, who cannot sign in until they are given a PIN at a till',
    scope: 'staff:write',
    permission: 'editStaff',
    body: z.strictObject({ name: nameSchema, schedule: scheduleInput.default({}) }),
    status: 201,
    reply: staffResourceSchema,
    async handle(call) {
      const { name } = call.body;
      const id = call.context.newId();
      await requireUnusedName(call, { id, name });
      await call.apply(
        creation('staff', id, {
          name,
          role: 'staff',
          pinHash: '',
          schedule: await scheduleFrom(call, call.body.schedule, undefined),
        }),
      );
      return presentMember(call, id);
    },
  }),

  route({
    method: 'PATCH',
    path: '/staff/:id/schedule',
    summary:
      'Change a provider’s teams, hours, breaks or days off. A list that is given replaces the old one',
    scope: 'staff:write',
    permission: 'editSchedules',
    body: scheduleInput,
    reply: staffResourceSchema,
    async handle(call) {
      const member = await findEntity(call, 'staff', call.id);
      if (!member) throw notFound('Staff member');
      await call.apply(
        ...edit('staff', member, {
          schedule: await scheduleFrom(call, call.body, member.schedule),
        }),
      );
      return presentMember(call, call.id);
    },
  }),
];
