import { DAY_MS } from '../../src-shared/settings/durations.ts';
import type { PairingCode } from '../../src-shared/sync/protocol.ts';
import { chunksOf } from '../../src-store/database/chunks.ts';
import type { OriginColumns } from '../../src-store/database/tables.ts';
import { type AccessChange, logAccess, originOf } from './access-change.ts';
import { parseMaker } from './origins.ts';
import { hashPairingCode, newPairingCode } from './secrets.ts';

const CODE_LIFETIME_MS = DAY_MS;

export async function addCode(change: AccessChange): Promise<PairingCode> {
  const { db, storeId, nowMs } = change;
  const pairingCode = newPairingCode();
  const expiresAt = new Date(nowMs + CODE_LIFETIME_MS).toISOString();
  await db
    .insertInto('pairingCodes')
    .values({ codeHash: hashPairingCode(pairingCode), storeId, expiresAt, ...originOf(change) })
    .execute();
  await logAccess(change, 'codeMade');
  return { pairingCode, expiresAt };
}

/** Deletes the unused codes that `isMeant` picks. The audit entry says how many there were. */
export async function voidCodes(
  change: AccessChange,
  isMeant: (code: OriginColumns) => boolean,
): Promise<void> {
  const { db, storeId, now } = change;
  const unused = await db
    .selectFrom('pairingCodes')
    .selectAll()
    .where('storeId', '=', storeId)
    .where('expiresAt', '>', now)
    .execute();
  const hashes = unused.filter(isMeant).map(({ codeHash }) => codeHash);
  if (hashes.length === 0) return;
  for (const chunk of chunksOf(hashes))
    await db.deleteFrom('pairingCodes').where('codeHash', 'in', chunk).execute();
  await logAccess(change, 'codesVoided', String(hashes.length));
}

/** Voids the unused codes that one till or one key made itself. */
export function voidCodesMadeBy(change: AccessChange, makerId: string): Promise<void> {
  return voidCodes(change, ({ madeBy }) => parseMaker(madeBy)?.id === makerId);
}
