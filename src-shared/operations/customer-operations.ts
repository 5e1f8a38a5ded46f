import { creditChangeSchema } from '../accounts/account.ts';
import { erasedCustomer } from '../customers/erasure.ts';
import { actOf } from '../staff/act.ts';
import { changing, creating } from './effect.ts';
import { NO_PARTS, NOTHING_PERSONAL, operationEntry } from './entry.ts';

export const customerOperations = {
  'credit.issue': operationEntry(creditChangeSchema.shape, {
    subject: () => 'creditEntries',
    nature: 'fact',
    permission: () => 'issueCredit',
    effects: ({ entityId: id, payload, ...act }) => [
      creating('creditEntries', id, () => ({ id, ...payload, ...actOf(act) })),
    ],
    audit: ({ payload: { changeMinor, reason } }) => [
      { kind: 'creditIssued', amountMinor: changeMinor, reason },
    ],
    events: () => ['customer.balance_changed'],
    parts: ({ customerId }) => ({ creditHolderIds: [customerId] }),
    redact: NOTHING_PERSONAL,
  }),

  'customer.erase': operationEntry(
    {},
    {
      subject: () => 'customers',
      nature: 'edit',
      permission: () => 'eraseCustomers',
      effects: ({ entityId }) => [changing('customers', entityId, erasedCustomer)],
      audit: () => [{ kind: 'customerErased' }],
      events: () => ['customer.updated'],
      parts: NO_PARTS,
      redact: NOTHING_PERSONAL,
    },
  ),
};
