import type { z } from 'zod';
import { creditChangeSchema } from '../../src-shared/accounts/account.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import type { ActionContext } from '../ledger/action.ts';
import { findEntity } from '../ledger/records.ts';
import { creditMethodFor } from './accounts.ts';

/** Gives a customer store credit, or takes some away. Asking again with the same id changes nothing. */
export async function issueCredit(
  context: ActionContext,
  { entryId, ...change }: z.output<typeof creditChangeSchema> & { entryId: string },
): Promise<void> {
  if (await findEntity(context, 'creditEntries', entryId)) return;
  if (change.changeMinor === 0) throw new Refusal('amount_needed');
  await creditMethodFor(context, change.customerId, -change.changeMinor);
  await context.apply({ type: 'credit.issue', entityId: entryId, payload: change });
}
