import type { Account } from '../../src-shared/accounts/account.ts';
import { useQuery } from '../till/use-query.ts';

/** Null with no customer, and until it has been read. */
export function useAccount(customerId: string | undefined): Account | null {
  const { data } = useQuery('accounts.get', customerId ? { customerId } : null, [
    'orders',
    'creditEntries',
    'customers',
  ]);
  return data ?? null;
}
