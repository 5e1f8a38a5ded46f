import type { ReactNode } from 'react';
import { CREDIT_METHOD_ID } from '../../src-shared/accounts/account.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { cashDueMinor } from '../../src-shared/money/cash.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import { SelectField, TextField } from '../controls/fields.tsx';
import { optionsOf } from '../controls/Segmented.tsx';
import { type Draft, useDraft } from '../controls/use-draft.ts';
import { CustomerField } from '../customers/CustomerField.tsx';
import { usableMethods } from '../payment/methods.ts';
import { useSession } from '../till/session.ts';

export interface PayoutChoice {
  methodId: string;
  reference: string;
  customerId?: string;
}

/** Money goes back the way that most of it came, unless someone chooses otherwise. */
export function usePayoutChoice(order: Order): Draft<PayoutChoice> {
  const methods = usableMethods(useSession().menu, true);
  const [largest] = order.payments.toSorted((left, right) => right.amountMinor - left.amountMinor);
  const method = methods.find(({ id }) => id === largest?.methodId) ?? methods[0];
  return useDraft<PayoutChoice>({
    methodId: method?.id ?? '',
    reference: '',
    customerId: order.customer?.id,
  });
}

export function usePayoutMinor(payout: Draft<PayoutChoice>, amountMinor: number): number {
  const { menu, settings } = useSession();
  const method = menu.paymentMethods.find(({ id }) => id === payout.values.methodId);
  return method?.kind === 'cash' ? cashDueMinor(amountMinor, settings) : amountMinor;
}

export function PayoutFields({ payout }: { payout: Draft<PayoutChoice> }): ReactNode {
  const methods = usableMethods(useSession().menu, true);
  const method = methods.find(({ id }) => id === payout.values.methodId);
  const isCredit = method?.id === CREDIT_METHOD_ID;
  return (
    <div className="columns">
      <SelectField
        label={t('refund.method')}
        options={optionsOf(methods)}
        {...payout.bind('methodId')}
      />
      {isCredit && !payout.original.customerId && (
        <CustomerField
          value={payout.values.customerId ?? null}
          onChange={(customerId) => payout.set({ customerId: customerId ?? undefined })}
        />
      )}
      {method?.kind !== 'cash' && !isCredit && (
        <TextField label={t('fields.reference')} {...payout.bind('reference')} />
      )}
    </div>
  );
}
