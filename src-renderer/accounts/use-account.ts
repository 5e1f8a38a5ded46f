import type { Account } from '../../src-shared/accounts/account.ts';
import type { Topic } from '../../src-shared/commands/table.ts';
import { useQuery } from '../till/use-query.ts';

/** Null with no customer, and until it has been read. */
export function useAccount(customerId: string | undefined): Account | null {
  const topics: Topic[] = customerId ? ['orders', 'creditEntries', 'customers'] : [];
  const { data } = useQuery('accounts.get', { customerId: customerId ?? null }, topics);
  return (customerId && data) || null;
}
