import { z } from 'zod';
import { isBookable, providersOf, worksAt } from '../../src-shared/appointments/services.ts';
import { searchTextOf } from '../../src-shared/catalog/search-form.ts';
import { withoutUndefined } from '../../src-shared/contracts/given-fields.ts';
import { idSchema, nameSchema, shortTextSchema } from '../../src-shared/contracts/values.ts';
import type { Contacts } from '../../src-shared/settings/contacts.ts';
import { scheduleSchema } from '../../src-shared/staff/schedule.ts';
import { staffSchema } from '../../src-shared/staff/staff.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { parseRows } from '../../src-store/ledger/entity-rows.ts';
import { listRecords } from '../../src-store/ledger/records.ts';
import { searchWordsOf } from '../../src-store/ledger/search-text.ts';
import { addStaff, changeSchedule, changeStaff } from '../../src-store/staff/actions.ts';
import { branchFor } from '../api/branch.ts';
import { several } from '../api/paging.ts';
import { type Call, patchOf, type Route, route } from '../api/route.ts';
import { readStamped, type Stamped } from '../api/stamped.ts';
import { contactInputShape, shownContacts, shownContactShape } from '../catalog/contacts.ts';
import { termsOf } from '../catalog/provider-terms.ts';
import { recordBase, recordResource, recordRoutes, recordShape } from '../catalog/record-routes.ts';
import { notFound, worded } from '../http/failure.ts';
import { rolesRoute } from './role-routes.ts';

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
  ...shownContactShape,
  schedule: scheduleSchema,
  services: z.array(
    z.object({ id: z.string(), name: z.string(), priceMinor: z.int(), durationMinutes: z.int() }),
  ),
});

// Fields are copied one by one, so that a PIN or recovery hash can never reach the API.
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
    ...shownContacts(member),
    schedule: member.schedule ?? scheduleSchema.parse({}),
    services: services
      .filter((item) => providersOf(item, [member]).length > 0)
      .map((item) => ({ id: item.id, name: item.name, ...termsOf(item, member.id) })),
  }));
}

/** The parts of a schedule that a request gives, with an id for each new row. */
async function scheduleFrom(call: Call, given: z.output<typeof scheduleInput>): Promise<object> {
  if (given.branchId) await branchFor(call, given.branchId);
  const identified = (rows: object[] | undefined): object[] | undefined =>
    rows?.map((row) => ({ id: call.newId(), ...row }));
  return withoutUndefined({
    ...given,
    hours: identified(given.hours),
    breaks: identified(given.breaks),
    daysOff: identified(given.daysOff),
  });
}

async function presentMember(
  scope: StoreScope,
  id: string,
): Promise<z.output<typeof staffResourceSchema>> {
  const [member] = await presentStaff(scope, await readStamped(scope, 'staff', [id]));
  if (!member) throw notFound('Staff member');
  return member;
}

const contactInput = z.object(contactInputShape);

function contactsFrom({ phone, email }: z.output<typeof contactInput>): Contacts {
  return { phone: phone === null ? '' : phone, email: email === null ? '' : email };
}

export const staffResource = recordResource({
  kind: 'staff',
  path: '/staff',
  noun: 'Staff member',
  area: 'staff',
  reply: staffResourceSchema,
  present: presentStaff,
  filters: {
    name: shortTextSchema.optional().describe('Words in a name.'),
    branchId: several(idSchema).describe('Staff who have no branch of their own work in all.'),
    branch_id: several(idSchema).describe('The same as branchId.'),
  },
  async idsMatching(scope, { name, ...filters }) {
    const branchIds = filters.branchId ?? filters.branch_id;
    if (!name && !branchIds) return undefined;
    const words = searchWordsOf(name ?? '');
    return (await listRecords(scope, 'staff'))
      .filter((member) => words.every((word) => searchTextOf([member.name]).includes(word)))
      .filter((member) => branchIds?.some((id) => worksAt(member, id)) ?? true)
      .map(({ id }) => id);
  },
});

export const staffRoutes: Route[] = [
  rolesRoute,
  ...recordRoutes(staffResource),

  route({
    method: 'POST',
    path: '/staff',
    summary: 'Add a provider, who cannot sign in until they are given a PIN at a till',
    scope: 'staff:write',
    permission: 'editStaff',
    body: z.strictObject({
      name: nameSchema,
      ...contactInput.shape,
      schedule: scheduleInput.default({}),
    }),
    status: 201,
    reply: staffResourceSchema,
    async handle(call) {
      const { name } = call.body;
      const schedule = scheduleSchema.parse(await scheduleFrom(call, call.body.schedule));
      const contacts = contactsFrom(call.body);
      const id = await addStaff(call, { name, role: 'staff', pinHash: '', schedule, ...contacts });
      return presentMember(call, id);
    },
  }),

  route({
    method: 'PATCH',
    path: '/staff/:id',
    summary: 'Change a staff member’s name, phone or email',
    scope: 'staff:write',
    permission: 'editStaff',
    body: z.strictObject({ name: nameSchema.optional(), ...contactInput.shape }),
    reply: staffResourceSchema,
    async handle(call) {
      const { id, body } = call;
      await worded(changeStaff(call, { id, name: body.name, ...contactsFrom(body) }), {
        record_not_found: () => notFound('Staff member'),
      });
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
      const given = await scheduleFrom(call, call.body);
      await worded(
        changeSchedule(call, call.id, (present) => ({ ...present, ...given })),
        { record_not_found: () => notFound('Staff member') },
      );
      return presentMember(call, call.id);
    },
  }),
];
