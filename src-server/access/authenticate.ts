import type { FastifyRequest } from 'fastify';
import { can } from '../../src-shared/staff/permissions.ts';
import { tillAdminRequestSchema } from '../../src-shared/sync/protocol.ts';
import type { Database, StoreScope, Tables } from '../../src-store/database/tables.ts';
import { findEntity } from '../../src-store/ledger/records.ts';
import { HttpFailure } from '../http/failure.ts';
import { hashSecret } from './secrets.ts';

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

export async function authenticateKey(
  db: Database,
  request: FastifyRequest,
): Promise<Tables['apiKeys']> {
  const key = await db
    .selectFrom('apiKeys')
    .selectAll()
    .where('keyHash', '=', hashSecret(credentialOf(request)))
    .executeTakeFirst();
  if (!key) throw new HttpFailure(401, 'unauthorized', 'The API key is missing or not valid');
  return key;
}

/** A paired till, acting for a staff member who may manage sync. */
export async function authenticateManager(
  db: Database,
  request: FastifyRequest,
): Promise<{ scope: StoreScope; tillId?: string }> {
  const { storeId } = await authenticateTill(db, request);
  const { staffId, tillId } = tillAdminRequestSchema.parse(request.body);
  const staff = await findEntity({ db, storeId }, 'staff', staffId);
  if (!staff?.active || !can(staff.role, 'manageSync')) {
    throw new HttpFailure(403, 'not_permitted', 'That needs a manager');
  }
  return { scope: { db, storeId }, tillId };
}
