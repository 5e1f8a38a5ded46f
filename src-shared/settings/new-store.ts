import { t } from '../messages/translate.ts';
import { creation } from '../operations/intents.ts';
import type { Intent } from '../operations/operation.ts';

/** What every store starts with: one branch and a way to take cash. */
export function startingRecords(newId: () => string): Intent[] {
  return [
    creation('branches', newId(), { name: t('setup.mainBranch'), isMain: true }),
    creation('paymentMethods', newId(), { name: t('bill.cash'), kind: 'cash' }),
  ];
}
