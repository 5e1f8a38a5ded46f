import type { FastifyRequest } from 'fastify';
import { idSchema } from '../../src-shared/contracts/values.ts';
import { EVERY_SCOPE, type Scope } from '../../src-shared/integrations/integrations.ts';
import {
  can,
  isAtLeast,
  leastRoleFor,
  type Permission,
} from '../../src-shared/staff/permissions.ts';
import type { Role } from '../../src-shared/staff/staff.ts';
import { hashSecret } from '../../src-store/database/hash-secret.ts';
import type { Database } from '../../src-store/database/tables.ts';
import { findEntity } from '../../src-store/ledger/records.ts';
import { HttpFailure } from '../http/failure.ts';
import { credentialOf } from './authenticate.ts';

/** Whoever is using the public API: a key, or the staff member that it acts for. */
export interface Caller {
  storeId: string;
  keyId: string;
  scopes: string[];
  role: Role;
  staffId: string | null;
  name: string;
}

export async function callerOf(db: Database, request: FastifyRequest): Promise<Caller> {
  const key = await db
    .selectFrom('apiKeys')
    .selectAll()
    .where('keyHash', '=', hashSecret(credentialOf(request)))
    .executeTakeFirst();
  if (!key) throw new HttpFailure(401, 'unauthorized', 'The API key is missing or not valid');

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
  return { ...caller, role: staff.role, staffId, name: staff.name };
}

export function hasScope({ scopes }: Pick<Caller, 'scopes'>, scope: Scope): boolean {
  return scopes.includes(EVERY_SCOPE) || scopes.includes(scope);
}

export function requireScope(caller: Caller, scope: Scope): void {
  if (hasScope(caller, scope)) return;
  throw new HttpFailure(403, 'missing_scope', `That needs a key with the ${scope} scope`);
}

export function requirePermission({ role }: Pick<Caller, 'role'>, permission: Permission): void {
  if (can(role, permission)) return;
  throw new HttpFailure(
    403,
    'not_permitted',
    `That needs the ${leastRoleFor(permission)} role or above`,
  );
}
