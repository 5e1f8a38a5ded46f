import type { FastifyRequest } from 'fastify';
import { SUSPENDED_HEADER, UNKNOWN_TILL_HEADER } from '../../src-shared/sync/protocol.ts';
import { hashSecret } from '../../src-store/database/hash-secret.ts';
import type { Database, Tables } from '../../src-store/database/tables.ts';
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

export function requireWorkingTill(till: PairedTill | undefined): PairedTill {
  if (till?.revokedAt !== null) {
    const failure = new HttpFailure(
      401,
      'unauthorized',
      'This till is not paired, or has been revoked',
    );
    if (!till) failure.headers[UNKNOWN_TILL_HEADER] = 'true';
    throw failure;
  }
  if (till.suspendedAt) {
    const cause = `it came from till ${till.suspendedFor}, which was marked stolen`;
    const failure = new HttpFailure(
      401,
      'unauthorized',
      `This till is suspended, because ${cause}`,
    );
    failure.headers[SUSPENDED_HEADER] = till.suspendedFor ?? '';
    throw failure;
  }
  return till;
}

export function requireWorkingKey(key: Tables['apiKeys'] | undefined): Tables['apiKeys'] {
  if (!key) throw new HttpFailure(401, 'unauthorized', 'The API key is missing or not valid');
  if (key.suspendedAt) {
    const message = 'The API key is suspended, because it came from a till that was marked stolen';
    throw new HttpFailure(401, 'unauthorized', message);
  }
  return key;
}

export async function authenticateTill(db: Database, request: FastifyRequest): Promise<PairedTill> {
  return requireWorkingTill(await tillWithToken(db, credentialOf(request)));
}
