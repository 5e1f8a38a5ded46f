import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { cashDueMinor } from '../../src-shared/money/cash.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import { SelectField, TextField } from '../controls/fields.tsx';
import { optionsOf } from '../controls/Segmented.tsx';
import { type Draft, useDraft } from '../controls/use-draft.ts';
import { usableMethods } from '../payment/methods.ts';
import { useSession } from '../till/session.ts';

export interface PayoutChoice {
  methodId: string;
  reference: string;
}

/** Money goes back the way that most of it came, unless someone chooses otherwise. */
export function usePayoutChoice(order: Order): Draft<PayoutChoice> {
  const methods = usableMethods(useSession().menu);
  const [largest] = order.payments.toSorted((left, right) => right.amountMinor - left.amountMinor);
  const method = methods.find(({ id }) => id === largest?.methodId) ?? methods[0];
  return useDraft({ methodId: method?.id ?? '', reference: '' });
}

export function usePayoutMinor(payout: Draft<PayoutChoice>, amountMinor: number): number {
  const { menu, settings } = useSession();
  const method = menu.paymentMethods.find(({ id }) => id === payout.values.methodId);
  return method?.kind === 'cash' ? cashDueMinor(amountMinor, settings) : amountMinor;
}

export function PayoutFields({ payout }: { payout: Draft<PayoutChoice> }): ReactNode {
  const methods = usableMethods(useSession().menu);
  const method = methods.find(({ id }) => id === payout.values.methodId);
  return (
    <div className="columns">
      <SelectField
        label={t('refund.method')}
        options={optionsOf(methods)}
        {...payout.bind('methodId')}
      />
      {method?.kind !== 'cash' && (
        <TextField label={t('fields.reference')} {...payout.bind('reference')} />
      )}
    </div>
  );
}
