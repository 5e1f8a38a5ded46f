import { type ReactNode, useState } from 'react';
import { usedVisits } from '../../src-shared/accounts/account.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { sumMinor } from '../../src-shared/money/minor.ts';
import { isOpenBill } from '../../src-shared/orders/appointment.ts';
import type { Line, Portion } from '../../src-shared/orders/line.ts';
import { isClosed, type Order, overpaidMinor } from '../../src-shared/orders/order.ts';
import { wantedLines } from '../../src-shared/orders/preparation.ts';
import type { RefundRequest } from '../../src-shared/orders/refund.ts';
import { returnedPortions, unclaimedMinor } from '../../src-shared/orders/refundable.ts';
import { type RefundExtent, refundFigures } from '../../src-shared/refunds/refund-figures.ts';
import { useAccount } from '../accounts/use-account.ts';
import { firstPortionOf, PortionPicker } from '../bills/PortionPicker.tsx';
import { changeCart } from '../cart/cart.ts';
import { Button } from '../controls/Button.tsx';
import { CheckField } from '../controls/fields.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { Notice } from '../controls/Notice.tsx';
import { MoneyField } from '../controls/number-fields.tsx';
import { Segmented } from '../controls/Segmented.tsx';
import { useDraft } from '../controls/use-draft.ts';
import { useSubmission } from '../controls/use-submission.ts';
import { runApproved } from '../till/approval.ts';
import { goTo } from '../till/navigation.ts';
import { useMoney, useSession } from '../till/session.ts';
import { PayoutFields, usePayoutChoice, usePayouts } from './PayoutFields.tsx';
import { RefundReasonFields } from './RefundReasonFields.tsx';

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
  // An amount that has not been typed yet is not a number.
  if (extent.by === 'amount' && !(extent.amountMinor <= unclaimedMinor(order))) return 0;
  try {
    return refundFigures(order, extent, used).amountMinor;
  } catch {
    return 0;
  }
}

interface RefundDialogProps {
  order: Order;
  /** The line that was tapped. */
  line?: Line;
  isExchange?: boolean;
  onClose(): void;
}

function startingFields({ order, line, isExchange }: RefundDialogProps): RefundFields {
  // What was paid too much is what is most likely to be given back.
  const overMinor = isClosed(order) ? 0 : overpaidMinor(order);
  const [only, other] = wantedLines(order);
  const chosen = line ?? (other ? undefined : only);
  const plain = overMinor > 0 ? 'amount' : 'everything';
  const stocked = (line ? [line] : order.lines).filter(({ stockPerUnit }) => stockPerUnit !== null);
  return {
    by: line || isExchange ? 'lines' : plain,
    portions:
      chosen && (line || isExchange) ? [firstPortionOf(chosen, returnedPortions(order))] : [],
    amountMinor: overMinor || Number.NaN,
    reason: 'CUSTOMER_REQUEST',
    reasonText: '',
    // Goods can be sold again, and food that was cooked cannot.
    restock: isExchange === true || !stocked.some(({ needsPreparation }) => needsPreparation),
  };
}

export function RefundDialog(props: RefundDialogProps): ReactNode {
  const { order, isExchange, onClose } = props;
  const { settings } = useSession();
  const money = useMoney();
  const [refundId] = useState(() => crypto.randomUUID());
  const asking = useSubmission();
  const payout = usePayoutChoice(order);
  const packages = useAccount(order.customer?.id)?.packages.filter(
    ({ orderId }) => orderId === order.id,
  );
  const used = usedVisits(packages ?? []);
  const draft = useDraft(startingFields(props));

  const { by, portions, reason, reasonText } = draft.values;
  const hasStock =
    by !== 'amount' && !order.isRestocked && order.lines.some((line) => line.stockPerUnit !== null);
  const grounds = {
    orderId: order.id,
    reason,
    reasonText,
    restock: hasStock && draft.values.restock,
  };
  const request = { ...grounds, refundId, extent: extentOf(draft.values) };
  const amountMinor = previewMinor(order, request.extent, used);
  const payoutMinor = sumMinor(usePayouts(order, payout, amountMinor), (each) => each.amountMinor);

  const giveBack = (): Promise<unknown> =>
    runApproved('refunds.giveNow', { ...request, payout: payout.values });
  const requestOnly = (): Promise<unknown> => runApproved('refunds.request', request).then(onClose);
  const exchange = (): Promise<void> =>
    changeCart('cart.exchange', { ...grounds, portions }).then(() => goTo('sell'));
  const otherWays = !isExchange && (
    <>
      <Button onClick={asking.onPress(requestOnly)}>{t('refund.requestOnly')}</Button>
      {by === 'lines' && <Button onClick={asking.onPress(exchange)}>{t('refund.exchange')}</Button>}
    </>
  );
  const upTo = t('refund.upTo', { amount: money(unclaimedMinor(order)) });

  return (
    <FormDialog
      title={isExchange ? t('refund.whatComesBack') : upTo}
      submitLabel={
        isExchange ? t('refund.chooseNew') : t('refund.giveBack', { amount: money(payoutMinor) })
      }
      onSubmit={isExchange ? exchange : giveBack}
      onClose={onClose}
      aside={otherWays}
    >
      <Notice tone="error">{asking.error}</Notice>
      <Notice tone="warning">{isOpenBill(order) && t('refund.endsOpenBill')}</Notice>
      {!isExchange && !isOpenBill(order) && (
        <Segmented
          label={t('refund.title')}
          options={EXTENTS.map((value) => ({ value, label: t(`refundExtents.${value}`) }))}
          {...draft.bind('by')}
        />
      )}
      {by === 'lines' && (
        <PortionPicker
          lines={order.lines.filter(({ returned }) => !returned)}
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
      <RefundReasonFields value={draft.values} onChange={draft.set} />
      <Notice tone="warning">
        {by !== 'amount' && Object.values(used).some(Boolean) && t('packages.usedStayPaid')}
        {by === 'amount' && Boolean(packages?.length) && t('packages.staysWhole')}
      </Notice>
      {!isExchange && <PayoutFields order={order} amountMinor={amountMinor} payout={payout} />}
      {hasStock && <CheckField label={t('refund.restock')} {...draft.bind('restock')} />}
    </FormDialog>
  );
}
