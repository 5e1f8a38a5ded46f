import { creditIntent, readAccount } from '../../src-store/accounts/accounts.ts';
import { findEntity } from '../../src-store/ledger/records.ts';
import type { Handlers } from '../commands/handler.ts';
import { commit } from '../core/commit.ts';

export const accountHandlers: Handlers<'accounts'> = {
  'accounts.get': async ({ database }, { customerId }) =>
    customerId === null ? null : readAccount(database, customerId),

  'accounts.issueCredit': ({ database, staff }, { entryId, ...change }) =>
    database.write(async (write) => {
      if (!(await findEntity(write, 'creditEntries', entryId)))
        await commit(write, staff, await creditIntent(write, entryId, change));
      return null;
    }),
};
