import { SERVER_PREFIX, tillPrefix } from '../../src-shared/orders/numbers.ts';
import { DAY_MS } from '../../src-shared/settings/durations.ts';
import type { PairReply, PairRequest } from '../../src-shared/sync/protocol.ts';
import { hashSecret } from '../../src-store/database/hash-secret.ts';
import type { Database, StoreScope } from '../../src-store/database/tables.ts';
import { requireSettings } from '../../src-store/ledger/records.ts';
import { StoreClock } from '../../src-store/sync/store-clock.ts';
import { type PairedTill, tillWithToken } from '../access/authenticate.ts';
import { hashPairingCode, newPairingCode } from '../access/secrets.ts';
import { HttpFailure } from '../http/failure.ts';
import { nowOf, type ServerContext } from '../server-context.ts';
import { writeStore } from '../http/write-store.ts';
import { listTills } from './tills.ts';

const CODE_LIFETIME_MS = DAY_MS;

export async function createPairingCode(
  { db, storeId }: StoreScope,
  nowMs: number,
): Promise<{ pairingCode: string; expiresAt: string }> {
  const pairingCode = newPairingCode();
  const expiresAt = new Date(nowMs + CODE_LIFETIME_MS).toISOString();
  await db
    .insertInto('pairingCodes')
    .values({ codeHash: hashPairingCode(pairingCode), storeId, expiresAt })
    .execute();
  return { pairingCode, expiresAt };
}

/** Spends a code to admit a till. A refusal rolls back, which leaves the code usable. */
export async function pairTill(context: ServerContext, request: PairRequest): Promise<PairReply> {
  const storeId = await storeIdFor(context.db, request.code);
  return writeStore({ db: context.db, storeId }, async ({ db }) => {
    const earlier = await tillWithToken(db, request.token);
    if (earlier?.id === request.tillId && earlier.revokedAt === null) return replyFor(db, earlier);
    if (earlier) throw new HttpFailure(409, 'token_used', 'That token has been used before');

    const now = nowOf(context);
    const scope = { db, storeId: await spendCode(db, request.code, now) };
    await checkExpectations(scope, request);

    // Held so that two tills pairing at once cannot be given one prefix.
    await StoreClock.lock(scope, context.nowMs());
    const name = request.name.replace(/\p{Cc}/gu, ' ');
    const access = { name, tokenHash: hashSecret(request.token), revokedAt: null };
    const till = await db
      .insertInto('tills')
      .values({
        storeId: scope.storeId,
        id: request.tillId,
        prefix: await freePrefix(scope, request.expects?.prefix ?? null),
        pairedAt: now,
        lastPushAt: null,
        lastSequence: 0,
        lastReceipt: 0,
        ...access,
      })
      .onConflict((conflict) => conflict.columns(['storeId', 'id']).doUpdateSet(access))
      .returningAll()
      .executeTakeFirstOrThrow();
    return replyFor(db, till);
  });
}

/** Empty for a code that is wrong or already spent, which leads to no store's lock. */
async function storeIdFor(db: Database, code: string): Promise<string> {
  const found = await db
    .selectFrom('pairingCodes')
    .select('storeId')
    .where('codeHash', '=', hashPairingCode(code))
    .executeTakeFirst();
  return found?.storeId ?? '';
}

async function replyFor(db: Database, till: PairedTill): Promise<PairReply> {
  const { storeId, prefix, lastSequence, lastReceipt } = till;
  const { isSetUp } = await requireSettings({ db, storeId });
  return { storeId, prefix, isSetUp, till: { lastSequence, lastReceipt } };
}

async function spendCode(db: Database, code: string, now: string): Promise<string> {
  const spent = await db
    .deleteFrom('pairingCodes')
    .where('codeHash', '=', hashPairingCode(code))
    .where('expiresAt', '>', now)
    .returning('storeId')
    .executeTakeFirst();
  if (!spent) {
    throw new HttpFailure(403, 'wrong_pairing_code', 'The code is wrong, used or out of date');
  }
  return spent.storeId;
}

async function checkExpectations(scope: StoreScope, { expects }: PairRequest): Promise<void> {
  if (!expects) return;
  if (expects.storeId !== null && expects.storeId !== scope.storeId) {
    throw new HttpFailure(409, 'other_store', 'The code is for another store than the till’s');
  }
  const { currency } = await requireSettings(scope);
  if (currency !== expects.currency) {
    throw new HttpFailure(409, 'other_currency', `The store trades in ${currency}`);
  }
}

async function freePrefix(scope: StoreScope, wanted: string | null): Promise<string> {
  const taken = new Set([SERVER_PREFIX, ...(await listTills(scope)).map((till) => till.prefix)]);
  if (wanted !== null && !taken.has(wanted)) return wanted;
  let index = 0;
  while (taken.has(tillPrefix(index))) index += 1;
  return tillPrefix(index);
}
