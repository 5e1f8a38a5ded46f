import { z } from 'zod';
import {
  requireSoundSchedule,
  type Schedule,
  scheduleSchema,
} from '../../src-shared/staff/schedule.ts';
import { withoutUndefined } from '../../src-shared/contracts/given-fields.ts';
import { parseInput } from '../../src-shared/contracts/parse-input.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import type { RecordFields } from '../../src-shared/operations/entities.ts';
import { changesBetween } from '../../src-shared/operations/field-changes.ts';
import { creation, edit } from '../../src-shared/operations/intents.ts';
import type { Contacts } from '../../src-shared/settings/contacts.ts';
import { isAtLeast } from '../../src-shared/staff/permissions.ts';
import { type Role, type Staff, staffSchema } from '../../src-shared/staff/staff.ts';
import type { StoreScope } from '../database/tables.ts';
import type { ActionContext } from '../ledger/action.ts';
import { listRecords, requireEntity } from '../ledger/records.ts';

/** People sign in by name, so two who share one could not tell their buttons apart. */
async function requireUnusedName(
  scope: StoreScope,
  { id, name }: { id: string; name: string },
): Promise<void> {
  const others = (await listRecords(scope, 'staff')).filter((other) => other.id !== id);
  if (others.some((other) => other.name.toLowerCase() === name.toLowerCase())) {
    throw new Refusal('name_taken', { name });
  }
}

function requireSeniority({ actor }: ActionContext, role: Role): void {
  if (!isAtLeast(actor.role, role)) throw new Refusal('above_own_role');
}

/** An empty phone number or email is not stored, so that an older server still takes the record. */
function withoutEmptyContacts<Fields extends Contacts>(fields: Fields): Fields {
  const { phone, email } = fields;
  return withoutUndefined({ ...fields, phone: phone || undefined, email: email || undefined });
}

/** Returns the new staff member's id. Someone with an empty `pinHash` cannot sign in. */
export async function addStaff(
  context: ActionContext,
  fields: z.input<typeof staffSchema>,
): Promise<string> {
  const id = context.newId();
  requireSeniority(context, fields.role);
  await requireUnusedName(context, { id, name: fields.name });
  if (fields.schedule) requireSoundSchedule(parseInput(scheduleSchema, fields.schedule));
  await context.apply(creation('staff', id, withoutEmptyContacts(fields)));
  return id;
}

export async function changeStaff(
  context: ActionContext,
  { id, ...fields }: Partial<RecordFields<'staff'>> & { id: string },
): Promise<void> {
  const member = await requireEntity(context, 'staff', id);
  requireSeniority(context, member.role);
  requireSeniority(context, fields.role ?? member.role);
  if (fields.name !== undefined) await requireUnusedName(context, { id, name: fields.name });

  const isOwner = ({ active, role }: Staff): boolean => active && role === 'owner';
  const others = (await listRecords(context, 'staff')).filter((other) => other.id !== id);
  const stepsDown = isOwner(member) && !isOwner({ ...member, ...withoutUndefined(fields) });
  if (stepsDown && !others.some(isOwner)) throw new Refusal('last_owner');
  const changes = changesBetween(
    member,
    withoutEmptyContacts({ ...member, ...withoutUndefined(fields) }),
  );
  if (changes.length > 0)
    await context.apply({
      type: 'record.update',
      entityId: id,
      payload: { kind: 'staff', changes },
    });
}

/** `change` is given the present schedule, or an empty one, and returns the one that is wanted. */
export async function changeSchedule(
  context: ActionContext,
  staffId: string,
  change: (present: Schedule) => unknown,
): Promise<void> {
  const member = await requireEntity(context, 'staff', staffId);
  const schedule = parseInput(scheduleSchema, change(member.schedule ?? scheduleSchema.parse({})));
  requireSoundSchedule(schedule);
  await context.apply(...edit('staff', member, { schedule }));
}
