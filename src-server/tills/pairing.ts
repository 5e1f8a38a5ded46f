import type { PairingCode, PairReply, PairRequest } from '../../src-shared/sync/protocol.ts';
import { hashSecret } from '../../src-store/database/hash-secret.ts';
import type { Database, OriginColumns, StoreScope } from '../../src-store/database/tables.ts';
import { requireSettings } from '../../src-store/ledger/records.ts';
import { StoreClock } from '../../src-store/sync/store-clock.ts';
import { type Agent, changeAccess, logAccess, OPERATOR } from '../access/access-change.ts';
import { type PairedTill, tillWithToken } from '../access/authenticate.ts';
import { parseMaker } from '../access/origins.ts';
import { addCode } from '../access/pairing-codes.ts';
import { hashPairingCode } from '../access/secrets.ts';
import { HttpFailure } from '../http/failure.ts';
import { nowOf, type ServerContext } from '../server-context.ts';
import { writeStore } from '../http/write-store.ts';
import { headOf } from './roster.ts';
import { freePrefix, labelOf } from './tills.ts';

export function createPairingCode(
  scope: StoreScope,
  nowMs: number,
  agent: Agent = OPERATOR,
): Promise<PairingCode> {
  return changeAccess(scope, nowMs, agent, addCode);
}

/** Spends a code to admit a till. A refusal rolls back, which leaves the code usable. */
export async function pairTill(context: ServerContext, request: PairRequest): Promise<PairReply> {
  const storeId = await storeIdFor(context.db, request.code);
  return writeStore({ db: context.db, storeId }, async ({ db }) => {
    const earlier = await tillWithToken(db, request.token);
    if (earlier?.id === request.tillId && earlier.revokedAt === null) return replyFor(db, earlier);
    if (earlier) throw new HttpFailure(409, 'token_used', 'That token has been used before');
    if (storeId === '') throw wrongCode();

    // The lock stops two tills that pair at once from getting the same prefix. It also stops a code
    // from being used while the till that made it is being marked stolen.
    const scope = { db, storeId };
    const [nowMs, now] = [context.nowMs(), nowOf(context)];
    await StoreClock.lock(scope, nowMs);
    const origin = await spendCode(db, request.code, now);
    await checkExpectations(scope, request);
    // A clone of the host's disk would replace the host's token, and shut it out of its own server.
    if (request.tillId === context.hostNotice?.hostId && !request.isHost)
      throw new HttpFailure(409, 'clone_of_host', 'That is the id of the till that hosts');

    // A till that is paired again loses its old origin, and takes the origin of this code.
    const access = {
      name: request.name.replace(/\p{Cc}/gu, ' '),
      tokenHash: hashSecret(request.token),
      revokedAt: null,
      stolenAt: null,
      suspendedAt: null,
      suspendedFor: null,
      formerIds: JSON.stringify(request.formerIds ?? []),
      ...origin,
    };
    const till = await db
      .insertInto('tills')
      .values({
        storeId,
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
    const maker = parseMaker(origin.madeBy) ?? { ...OPERATOR, name: '', at: now };
    await logAccess({ ...scope, nowMs, now, maker }, 'tillPaired', labelOf(till));
    return replyFor(db, till);
  });
}

function wrongCode(): HttpFailure {
  return new HttpFailure(403, 'wrong_pairing_code', 'The code is wrong, used or out of date');
}

/** Returns an empty id for a code that is wrong or already spent. */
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
  return { storeId, prefix, isSetUp, till: { lastSequence, lastReceipt, head: headOf(till) } };
}

async function spendCode(db: Database, code: string, now: string): Promise<OriginColumns> {
  const spent = await db
    .deleteFrom('pairingCodes')
    .where('codeHash', '=', hashPairingCode(code))
    .where('expiresAt', '>', now)
    .returning(['madeBy', 'sourceTillIds'])
    .executeTakeFirst();
  if (!spent) throw wrongCode();
  return spent;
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
