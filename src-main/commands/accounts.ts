import { readAccount } from '../../src-store/accounts/accounts.ts';
import { issueCredit } from '../../src-store/accounts/actions.ts';
import { type Handlers, running } from './handler.ts';

export const accountHandlers: Handlers<'accounts'> = {
  'accounts.get': async ({ database }, { customerId }) =>
    customerId === null ? null : readAccount(database, customerId),

  'accounts.issueCredit': running(issueCredit),
};
