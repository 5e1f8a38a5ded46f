import { receiptNumber, SERVER_PREFIX } from '../../src-shared/orders/numbers.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { type ActionContext, SERVER_TILL_ID } from '../../src-store/ledger/action.ts';
import type { Caller } from '../access/caller.ts';
import { branchFor } from '../api/branch.ts';
import { nowOf, type ServerContext } from '../server-context.ts';
import { applyAsServer } from './apply-as-server.ts';

/** Money that the server records passes through no till's drawer. */
export const NO_SHIFT = 'none';
const CALL_NUMBERS = 999;

/** An action's context on the server. Operations are committed at once, in the caller's name. */
export function serverActionOf(
  context: ServerContext,
  scope: StoreScope,
  caller: Caller,
): ActionContext {
  return {
    ...scope,
    actor: {
      id: caller.staffId ?? caller.keyId,
      name: caller.name,
      role: caller.role,
      hasStandardRights: caller.staffId === null,
    },
    now: nowOf(context),
    newId: context.newId,
    apply: (...intents) => applyAsServer(context, scope, intents, caller),
    place: {
      tillId: async () => SERVER_TILL_ID,
      prefix: async () => SERVER_PREFIX,
      branchId: () => branchFor(scope, null),
      shiftId: async () => NO_SHIFT,
      takeOrderNumbers: () => takeNumbers(scope),
      roundsCash: false,
    },
  };
}

async function takeNumbers({
  db,
  storeId,
}: StoreScope): Promise<{ number: string; callNumber: string }> {
  const { lastReceipt } = await db
    .updateTable('storeClocks')
    .set((clock) => ({ lastReceipt: clock('lastReceipt', '+', 1) }))
    .where('storeId', '=', storeId)
    .returning('lastReceipt')
    .executeTakeFirstOrThrow();
  return {
    number: receiptNumber(SERVER_PREFIX, lastReceipt),
    callNumber: `${SERVER_PREFIX}${((lastReceipt - 1) % CALL_NUMBERS) + 1}`,
  };
}
