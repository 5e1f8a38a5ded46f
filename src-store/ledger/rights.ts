import type { Person } from '../../src-shared/staff/act.ts';
import {
  isApprovable,
  meets,
  type Need,
  NotPermitted,
} from '../../src-shared/staff/permissions.ts';
import type { StoreScope } from '../database/tables.ts';
import type { Actor } from './action.ts';
import { requireSettings } from './records.ts';

/**
 * Refuses unless the actor, or someone who has entered their PIN, may do something. Returns whose
 * right it was. If that is the other person, they are named on the operations that follow.
 */
export async function requireRight(
  context: StoreScope & { actor: Actor },
  need: Need,
): Promise<Person> {
  const { actor } = context;
  const isStandard = actor.hasStandardRights || actor.role === 'owner';
  const roles = isStandard ? undefined : (await requireSettings(context)).roles;
  if (meets(actor.role, need, roles)) return { id: actor.id, name: actor.name };

  const { witness } = actor;
  if (!witness || !isApprovable(need.permission) || !meets(witness.role, need, roles))
    throw new NotPermitted(need, roles);
  actor.approver = { id: witness.id, name: witness.name };
  return actor.approver;
}
