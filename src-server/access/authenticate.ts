import type { FastifyRequest } from 'fastify';
import type { Database, Tables } from '../../src-store/database/tables.ts';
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
