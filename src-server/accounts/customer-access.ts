import { EVERY_SCOPE } from '../../src-shared/integrations/integrations.ts';
import type { Caller } from '../access/caller.ts';
import type { Call } from '../api/route.ts';
import { HttpFailure, type Wordings } from '../http/failure.ts';

export function readsCustomers({ scopes }: Caller): boolean {
  return scopes.includes(EVERY_SCOPE) || scopes.includes('customers:read');
}

/**
 * Whether the caller may see an order's customer. That needs `customers:read`, except for keys made
 * before the scope was required, so that programs which hold those keys keep working.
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

/**
 * The till's message for too little credit gives the customer's name and balance, which not every
 * key may see.
 */
export function creditWordings(caller: Caller): Wordings {
  if (readsCustomers(caller)) return {};
  return {
    not_enough_credit: ({ code }) =>
      new HttpFailure(422, code, 'The customer does not have that much store credit'),
  };
}
