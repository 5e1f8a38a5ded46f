import type { ReactNode } from 'react';
import { CREDIT_METHOD_ID } from '../../src-shared/accounts/account.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { cashDueMinor } from '../../src-shared/money/cash.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import { heldByMinor } from '../../src-shared/orders/refundable.ts';
import { usableMethods } from '../../src-shared/payments/next-payment.ts';
import { Notice } from '../controls/Notice.tsx';
import { optionsOf } from '../controls/Segmented.tsx';
import { SelectField, TextField } from '../controls/fields.tsx';
import { type Draft, useDraft } from '../controls/use-draft.ts';
import { CustomerField } from '../customers/CustomerField.tsx';
import { useMoney, useSession } from '../till/session.ts';

export interface PayoutChoice {
  methodId: string;
  reference: string;
  customerId?: string;
}

function paidByMinor(order: Order, methodId: string): number {
  return Math.max(0, heldByMinor(order, methodId));
}

/** Money goes back the way that most of it came, unless someone chooses otherwise. */
export function usePayoutChoice(order: Order): Draft<PayoutChoice> {
  const methods = usableMethods(useSession().menu, true);
  const [method] = methods.toSorted(
    (left, right) => paidByMinor(order, right.id) - paidByMinor(order, left.id),
  );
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

interface PayoutFieldsProps {
  order: Order;
  amountMinor: number;
  payout: Draft<PayoutChoice>;
}

export function PayoutFields({ order, amountMinor, payout }: PayoutFieldsProps): ReactNode {
  const money = useMoney();
  const methods = usableMethods(useSession().menu, true);
  const method = methods.find(({ id }) => id === payout.values.methodId);
  const isCredit = method?.id === CREDIT_METHOD_ID;
  const paidMinor = paidByMinor(order, payout.values.methodId);
  return (
    <>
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
      {method && !isCredit && amountMinor > paidMinor && (
        <Notice tone="warning">
          {t('refund.moreThanMethod', { method: method.name, amount: money(paidMinor) })}
        </Notice>
      )}
    </>
  );
}
