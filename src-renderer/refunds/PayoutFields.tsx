import type { ReactNode } from 'react';
import { CREDIT_METHOD_ID } from '../../src-shared/accounts/account.ts';
import { t } from '../../src-shared/messages/translate.ts';
import type { BillFigure } from '../../src-shared/orders/labels.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import { goesThroughTerminal, usableMethods } from '../../src-shared/payments/next-payment.ts';
import { cashBackMinor, holdingOf, partsAsPaid } from '../../src-shared/refunds/holdings.ts';
import { Figures } from '../bills/BillTotals.tsx';
import { SelectField, TextField } from '../controls/fields.tsx';
import { Notice } from '../controls/Notice.tsx';
import { optionsOf } from '../controls/Segmented.tsx';
import { type Draft, useDraft } from '../controls/use-draft.ts';
import { CustomerField } from '../customers/CustomerField.tsx';
import { useMoney, useSession } from '../till/session.ts';

export interface PayoutChoice {
  /** Absent while the money goes back the way that it came. */
  methodId?: string;
  reference: string;
  customerId?: string;
}

export function usePayoutChoice(order: Order): Draft<PayoutChoice> {
  return useDraft<PayoutChoice>({ reference: '', customerId: order.customer?.id });
}

/** What each method would hand back, with cash rounded. */
export function usePayouts(
  order: Order,
  payout: Draft<PayoutChoice>,
  amountMinor: number,
): Array<BillFigure & { isByTerminal: boolean }> {
  const { menu, settings } = useSession();
  const chosen = usableMethods(menu, true).find(({ id }) => id === payout.values.methodId);
  const parts = chosen
    ? [{ method: chosen, amountMinor }]
    : partsAsPaid(order, amountMinor).map(({ payment, amountMinor: partMinor }) => ({
        method: { id: payment.methodId, name: payment.methodName, kind: payment.kind },
        amountMinor: partMinor,
      }));
  return parts.map(({ method, amountMinor: partMinor }) => ({
    label: method.name,
    amountMinor: method.kind === 'cash' ? cashBackMinor(order, partMinor, settings) : partMinor,
    isByTerminal: goesThroughTerminal(method),
  }));
}

interface PayoutFieldsProps {
  order: Order;
  amountMinor: number;
  payout: Draft<PayoutChoice>;
}

export function PayoutFields({ order, amountMinor, payout }: PayoutFieldsProps): ReactNode {
  const money = useMoney();
  const methods = usableMethods(useSession().menu, true);
  const payouts = usePayouts(order, payout, amountMinor);
  const method = methods.find(({ id }) => id === payout.values.methodId);
  const isCredit = method?.id === CREDIT_METHOD_ID;
  const holding = method && holdingOf(order, { kind: method.kind, methodId: method.id });
  const heldMinor = Math.max(0, holding?.heldMinor ?? 0);

  return (
    <>
      <div className="columns">
        <SelectField<string | undefined>
          label={t('refund.method')}
          options={[{ value: undefined, label: t('refund.asPaid') }, ...optionsOf(methods)]}
          {...payout.bind('methodId')}
        />
        {isCredit && !payout.original.customerId && (
          <CustomerField
            value={payout.values.customerId ?? null}
            onChange={(customerId) => payout.set({ customerId: customerId ?? undefined })}
          />
        )}
        {payouts.some(({ isByTerminal }) => isByTerminal) && (
          <TextField label={t('fields.reference')} {...payout.bind('reference')} />
        )}
      </div>
      {!method && payouts.length > 0 && <Figures figures={payouts} />}
      {method && !isCredit && amountMinor > heldMinor && (
        <Notice tone="warning">
          {t('refund.moreThanMethod', { method: method.name, amount: money(heldMinor) })}
        </Notice>
      )}
    </>
  );
}
