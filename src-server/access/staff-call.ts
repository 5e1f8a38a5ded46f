import type { FastifyRequest } from 'fastify';
import { parseInput } from '../../src-shared/contracts/parse-input.ts';
import { can, NotPermitted, type Permission } from '../../src-shared/staff/permissions.ts';
import type { Roles } from '../../src-shared/settings/roles.ts';
import type { Role } from '../../src-shared/staff/staff.ts';
import { tillAdminRequestSchema } from '../../src-shared/sync/protocol.ts';
import type { Database, StoreScope } from '../../src-store/database/tables.ts';
import { findEntity, requireSettings } from '../../src-store/ledger/records.ts';
import { forbidden } from '../http/failure.ts';
import type { Agent } from './access-change.ts';
import { authenticateTill } from './authenticate.ts';

/** A request that a paired till makes for one of the staff. */
export interface StaffCall {
  scope: StoreScope;
  role: Role;
  roles?: Roles;
  agent: Agent;
  /** The till that the request is about, or empty. */
  tillId: string;
}

export async function authenticateStaff(
  db: Database,
  request: FastifyRequest,
  permission: Permission,
): Promise<StaffCall> {
  const { storeId, id } = await authenticateTill(db, request);
  const { staffId, tillId = '' } = parseInput(tillAdminRequestSchema, request.body);
  const staff = await findEntity({ db, storeId }, 'staff', staffId);
  const { roles } = await requireSettings({ db, storeId });
  if (!staff?.active || !can(staff.role, permission, roles))
    throw forbidden(new NotPermitted({ permission }, roles));
  const agent: Agent = { via: 'till', id, staffId, staffName: staff.name };
  return { scope: { db, storeId }, role: staff.role, roles, agent, tillId };
}
