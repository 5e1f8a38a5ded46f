import { type ReactNode, useState } from 'react';
import { usedVisits } from '../../src-shared/accounts/account.ts';
import { t } from '../../src-shared/messages/translate.ts';
import type { Portion } from '../../src-shared/orders/line.ts';
import { isClosed, type Order, overpaidMinor } from '../../src-shared/orders/order.ts';
import { REFUND_REASONS, type RefundRequest } from '../../src-shared/orders/refund.ts';
import { refundableMinor, returnedPortions } from '../../src-shared/orders/refundable.ts';
import { type RefundExtent, refundFigures } from '../../src-shared/refunds/refund-figures.ts';
import { useAccount } from '../accounts/use-account.ts';
import { PortionPicker } from '../bills/PortionPicker.tsx';
import { Button } from '../controls/Button.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { Notice } from '../controls/Notice.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { CheckField, SelectField, TextField } from '../controls/fields.tsx';
import { MoneyField } from '../controls/number-fields.tsx';
import { useDraft } from '../controls/use-draft.ts';
import { useSubmission } from '../controls/use-submission.ts';
import { runApproved } from '../staff/approval.ts';
import { useMoney, useSession } from '../till/session.ts';
import { PayoutFields, usePayoutChoice, usePayoutMinor } from './PayoutFields.tsx';

const EXTENTS = ['everything', 'lines', 'amount'] as const;

interface RefundFields {
  by: RefundExtent['by'];
  portions: Portion[];
  amountMinor: number;
  reason: RefundRequest['reason'];
  reasonText: string;
  restock: boolean;
}

function extentOf({ by, portions, amountMinor }: RefundFields): RefundExtent {
  if (by === 'lines') return { by, portions };
  return by === 'amount' ? { by, amountMinor } : { by };
}

/** Zero while the choice is incomplete. Asking for it then says what is wrong. */
function previewMinor(order: Order, extent: RefundExtent, used: Record<string, number>): number {
  try {
    return refundFigures(order, extent, used).amountMinor;
  } catch {
    return 0;
  }
}

export function RefundDialog({ order, onClose }: { order: Order; onClose(): void }): ReactNode {
  const { settings } = useSession();
  const money = useMoney();
  const [refundId] = useState(() => crypto.randomUUID());
  const requesting = useSubmission();
  const payout = usePayoutChoice(order);
  const packages = useAccount(order.customer?.id)?.packages.filter(
    ({ orderId }) => orderId === order.id,
  );
  const used = usedVisits(packages ?? []);
  // What was paid too much is what is most likely to be given back.
  const overMinor = isClosed(order) ? 0 : overpaidMinor(order);
  const draft = useDraft<RefundFields>({
    by: overMinor > 0 ? 'amount' : 'everything',
    portions: [],
    amountMinor: overMinor || Number.NaN,
    reason: 'CUSTOMER_REQUEST',
    reasonText: '',
    restock: false,
  });

  const { by, reason, reasonText, restock } = draft.values;
  const request = {
    orderId: order.id,
    refundId,
    extent: extentOf(draft.values),
    reason,
    reasonText,
    restock,
  };
  const amountMinor = previewMinor(order, request.extent, used);
  const payoutMinor = usePayoutMinor(payout, amountMinor);
  const hasStock = order.lines.some((line) => line.stockPerUnit !== null) && !order.isRestocked;
  const requestOnly = requesting.onPress(() =>
    runApproved('refunds.request', request).then(onClose),
  );

  return (
    <FormDialog
      title={t('refund.upTo', { amount: money(refundableMinor(order)) })}
      submitLabel={t('refund.giveBack', { amount: money(payoutMinor) })}
      onSubmit={() => runApproved('refunds.giveNow', { ...request, payout: payout.values })}
      onClose={onClose}
      aside={<Button onClick={requestOnly}>{t('refund.requestOnly')}</Button>}
    >
      <Segmented
        label={t('refund.title')}
        options={EXTENTS.map((value) => ({ value, label: t(`refundExtents.${value}`) }))}
        {...draft.bind('by')}
      />
      {by === 'lines' && (
        <PortionPicker
          lines={order.lines}
          taken={returnedPortions(order)}
          {...draft.bind('portions')}
        />
      )}
      {by === 'amount' && (
        <MoneyField
          label={t('fields.amountMinor')}
          money={settings}
          {...draft.bind('amountMinor')}
        />
      )}
      <div className="columns">
        <SelectField
          label={t('fields.reason')}
          options={REFUND_REASONS.map((value) => ({ value, label: t(`refundReasons.${value}`) }))}
          {...draft.bind('reason')}
        />
        <TextField label={t('fields.reasonText')} {...draft.bind('reasonText')} />
      </div>
      <Notice tone="warning">
        {by !== 'amount' && Object.values(used).some(Boolean) && t('packages.usedStayPaid')}
        {by === 'amount' && Boolean(packages?.length) && t('packages.staysWhole')}
      </Notice>
      <PayoutFields order={order} amountMinor={amountMinor} payout={payout} />
      {hasStock && by !== 'amount' && (
        <CheckField label={t('refund.restock')} {...draft.bind('restock')} />
      )}
      <Notice tone="error">{requesting.error}</Notice>
    </FormDialog>
  );
}
