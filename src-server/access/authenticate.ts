import type { FastifyRequest } from 'fastify';
import { parseInput } from '../../src-shared/contracts/parse-input.ts';
import { can, leastRoleFor, type Permission } from '../../src-shared/staff/permissions.ts';
import type { Role } from '../../src-shared/staff/staff.ts';
import { tillAdminRequestSchema } from '../../src-shared/sync/protocol.ts';
import { hashSecret } from '../../src-store/database/hash-secret.ts';
import type { Database, StoreScope, Tables } from '../../src-store/database/tables.ts';
import { findEntity } from '../../src-store/ledger/records.ts';
import { HttpFailure } from '../http/failure.ts';

export type PairedTill = Tables['tills'];

export function credentialOf(request: FastifyRequest): string {
  const bearer = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
  return bearer ?? String(request.headers['x-api-key'] ?? '');
}

export async function tillWithToken(db: Database, token: string): Promise<PairedTill | undefined> {
  return db
    .selectFrom('tills')
    .selectAll()
    .where('tokenHash', '=', hashSecret(token))
    .executeTakeFirst();
}

export async function authenticateTill(db: Database, request: FastifyRequest): Promise<PairedTill> {
  const till = await tillWithToken(db, credentialOf(request));
  if (till?.revokedAt !== null) {
    throw new HttpFailure(401, 'unauthorized', 'This till is not paired, or has been revoked');
  }
  return till;
}

/** A paired till, acting for a staff member who has a permission. `tillId` is the till that is meant. */
export async function authenticateStaff(
  db: Database,
  request: FastifyRequest,
  permission: Permission,
): Promise<{ scope: StoreScope; role: Role; tillId?: string }> {
  const { storeId } = await authenticateTill(db, request);
  const { staffId, tillId } = parseInput(tillAdminRequestSchema, request.body);
  const staff = await findEntity({ db, storeId }, 'staff', staffId);
  if (!staff?.active || !can(staff.role, permission)) {
    throw new HttpFailure(
      403,
      'not_permitted',
      `That needs the ${leastRoleFor(permission)} role or above`,
    );
  }
  return { scope: { db, storeId }, role: staff.role, tillId };
}
