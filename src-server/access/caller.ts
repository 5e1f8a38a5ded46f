import type { FastifyRequest } from 'fastify';
import { idSchema } from '../../src-shared/contracts/values.ts';
import { EVERY_SCOPE, type Scope } from '../../src-shared/integrations/integrations.ts';
import {
  can,
  isAtLeast,
  NotPermitted,
  type Permission,
} from '../../src-shared/staff/permissions.ts';
import type { Roles } from '../../src-shared/settings/roles.ts';
import type { Role } from '../../src-shared/staff/staff.ts';
import { hashSecret } from '../../src-store/database/hash-secret.ts';
import type { Database } from '../../src-store/database/tables.ts';
import { findEntity, requireSettings } from '../../src-store/ledger/records.ts';
import { forbidden, HttpFailure } from '../http/failure.ts';
import type { Agent } from './access-change.ts';
import { credentialOf, requireWorkingKey } from './authenticate.ts';

/** Whoever is using the public API: a key, or the staff member that it acts for. */
export interface Caller {
  storeId: string;
  keyId: string;
  scopes: string[];
  role: Role;
  /** The store's own roles, when acting for a staff member. A key has the standard rights. */
  roles?: Roles;
  staffId: string | null;
  name: string;
}

export async function callerOf(db: Database, request: FastifyRequest): Promise<Caller> {
  const found = await db
    .selectFrom('apiKeys')
    .selectAll()
    .where('keyHash', '=', hashSecret(credentialOf(request)))
    .executeTakeFirst();
  const key = requireWorkingKey(found);

  const { storeId, id: keyId, role, name } = key;
  const caller = {
    storeId,
    keyId,
    scopes: JSON.parse(key.scopes) as string[],
    role,
    staffId: null,
    name,
  };
  const wantedId = request.headers['x-impersonate-user-id'];
  return wantedId === undefined ? caller : actingFor(db, caller, String(wantedId));
}

async function actingFor(db: Database, caller: Caller, staffId: string): Promise<Caller> {
  requirePermission(caller, 'editStaff');
  const staff = idSchema.safeParse(staffId).success
    ? await findEntity({ db, storeId: caller.storeId }, 'staff', staffId)
    : null;
  if (!staff?.active)
    throw new HttpFailure(404, 'not_found', 'The staff member to act for was not found');
  if (!isAtLeast(caller.role, staff.role))
    throw new HttpFailure(403, 'not_permitted', 'A key cannot act for someone above its own role');
  const { roles } = await requireSettings({ db, storeId: caller.storeId });
  return { ...caller, role: staff.role, roles, staffId, name: staff.name };
}

export function agentOf({ keyId, staffId, name }: Caller): Agent {
  return { via: 'key', id: keyId, staffId, staffName: staffId === null ? '' : name };
}

export function hasScope({ scopes }: Pick<Caller, 'scopes'>, scope: Scope): boolean {
  return scopes.includes(EVERY_SCOPE) || scopes.includes(scope);
}

export function requireScope(caller: Caller, scope: Scope): void {
  if (hasScope(caller, scope)) return;
  throw new HttpFailure(403, 'missing_scope', `That needs a key with the ${scope} scope`);
}

export function requirePermission(
  { role, roles }: Pick<Caller, 'role' | 'roles'>,
  permission: Permission,
): void {
  if (!can(role, permission, roles)) throw forbidden(new NotPermitted({ permission }, roles));
}
