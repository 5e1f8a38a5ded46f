import { EVERY_SCOPE } from '../../src-shared/integrations/integrations.ts';
import type { Caller } from '../access/caller.ts';
import type { Call } from '../api/route.ts';
import { HttpFailure, type Wordings } from '../http/failure.ts';

export function readsCustomers({ scopes }: Caller): boolean {
  return scopes.includes(EVERY_SCOPE) || scopes.includes('customers:read');
}

/**
 * Whether the caller may see who an order is for. A key that could read orders before this needed
 * `customers:read` still may, so that the program which holds it keeps working.
 */
export async function readsOrderCustomers({ db, caller }: Call): Promise<boolean> {
  if (readsCustomers(caller)) return true;
  const key = await db
    .selectFrom('apiKeys')
    .select('readsOrderCustomers')
    .where('storeId', '=', caller.storeId)
    .where('id', '=', caller.keyId)
    .executeTakeFirst();
  return key?.readsOrderCustomers === 1;
}

/** The till's own words for this refusal give the customer's name and balance. */
export function creditWordings(caller: Caller): Wordings {
  if (readsCustomers(caller)) return {};
  return {
    not_enough_credit: ({ code }) =>
      new HttpFailure(422, code, 'The customer does not have that much store credit'),
  };
}
