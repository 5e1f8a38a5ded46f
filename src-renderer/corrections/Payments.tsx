import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { amountKind } from '../../src-shared/money/typed-number.ts';
import { isOpenBill } from '../../src-shared/orders/appointment.ts';
import { isCorrectable, standingPayments } from '../../src-shared/orders/correction.ts';
import { paymentLabel } from '../../src-shared/orders/labels.ts';
import { isClosed, type Order } from '../../src-shared/orders/order.ts';
import type { Payment } from '../../src-shared/orders/payment.ts';
import { goesThroughTerminal, usableMethods } from '../../src-shared/payments/next-payment.ts';
import { changedHandsMinor } from '../../src-shared/refunds/holdings.ts';
import { AmountDialog } from '../controls/AmountDialog.tsx';
import { Button } from '../controls/Button.tsx';
import { TextField } from '../controls/fields.tsx';
import { ReasonDialog } from '../controls/ReasonDialog.tsx';
import { optionsOf, Segmented } from '../controls/Segmented.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { useDraft } from '../controls/use-draft.ts';
import { runApproved } from '../till/approval.ts';
import { useFeature, useMoney, useSession } from '../till/session.ts';
import './corrections.css';

interface PaymentProps {
  order: Order;
  payment: Payment;
}

type DialogOf = PaymentProps & { onClose(): void };

/** The payments that can be put right, each with the ways to do so. */
export function Payments({ order }: { order: Order }): ReactNode {
  const payments = standingPayments(order).filter(
    (payment) =>
      isCorrectable(order, payment) && (payment.amountMinor > 0 || order.paidMinor === 0),
  );
  const isRefunded = order.refundedMinor > 0 && order.refundedMinor >= order.paidMinor;
  if (payments.length === 0 || isRefunded) return null;
  return (
    <ul className="list" aria-label={t('columns.payments')}>
      {payments.map((payment) => (
        <PaymentRow key={payment.id} order={order} payment={payment} />
      ))}
    </ul>
  );
}

function PaymentRow({ order, payment }: PaymentProps): ReactNode {
  const takesTips = useFeature('tips');
  const { menu } = useSession();
  const money = useMoney();
  const dialog = useDialog<'method' | 'tip' | 'handBack'>();
  const props = { order, payment, onClose: dialog.close };
  const hasOtherMethod = usableMethods(menu, false).some(({ id }) => id !== payment.methodId);
  const tip = payment.tipMinor > 0 && t('pay.withTip', { amount: money(payment.tipMinor) });

  return (
    <li className="list-row wrap payment-row">
      <span className="grow">
        <strong>
          <span className="amount">{money(payment.amountMinor)}</span> ·{' '}
          <bdi>{paymentLabel(payment)}</bdi>
        </strong>
        <span className="muted small">{[payment.staffName, tip].filter(Boolean).join(' · ')}</span>
      </span>
      {hasOtherMethod && (
        <Button onClick={dialog.opener('method')}>{t('corrections.correctMethod')}</Button>
      )}
      {(takesTips || tip) && !payment.customerId && !isClosed(order) && (
        <Button onClick={dialog.opener('tip')}>{t('bill.tip')}</Button>
      )}
      {isOpenBill(order) && (
        <Button onClick={dialog.opener('handBack')}>{t('corrections.handBack')}</Button>
      )}
      {dialog.current === 'method' && <MethodDialog {...props} />}
      {dialog.current === 'tip' && <LateTipDialog {...props} />}
      {dialog.current === 'handBack' && <HandBackDialog {...props} />}
    </li>
  );
}

function MethodDialog({ order, payment, onClose }: DialogOf): ReactNode {
  const money = useMoney();
  const methods = usableMethods(useSession().menu, false).filter(
    ({ id }) => id !== payment.methodId,
  );
  const draft = useDraft({ methodId: methods[0]?.id ?? '', reference: '' });
  const method = methods.find(({ id }) => id === draft.values.methodId);
  const ids = { orderId: order.id, paymentId: payment.id };

  return (
    <ReasonDialog
      title={t('corrections.correctMethod')}
      kind="correction"
      submitLabel={t('corrections.paidBy', { method: method?.name ?? '' })}
      onSubmit={(reason) => runApproved('payments.correct', { ...ids, ...draft.values, reason })}
      onClose={onClose}
    >
      <p>
        {t('corrections.methodAdvice', {
          amount: money(payment.amountMinor),
          method: payment.methodName,
        })}
      </p>
      {methods.length > 1 && (
        <Segmented
          label={t('pay.method')}
          options={optionsOf(methods)}
          {...draft.bind('methodId')}
        />
      )}
      {method && goesThroughTerminal(method) && (
        <TextField
          label={t('fields.reference')}
          required={method.needsReference}
          {...draft.bind('reference')}
        />
      )}
    </ReasonDialog>
  );
}

function LateTipDialog({ order, payment, onClose }: DialogOf): ReactNode {
  const { settings } = useSession();
  const money = useMoney();
  const billMinor = payment.amountMinor - payment.tipMinor;
  const setTip = (tipMinor: number): Promise<unknown> =>
    runApproved('payments.setTips', {
      tips: [{ orderId: order.id, paymentId: payment.id, tipMinor }],
    });

  return (
    <AmountDialog
      title={t('corrections.tipOn', { amount: money(billMinor) })}
      label={t('bill.tip')}
      submitLabel={t('corrections.saveTip')}
      reading={{ kind: amountKind(settings, billMinor), whyLarge: t('numbers.largeTip') }}
      onSubmit={setTip}
      onClose={onClose}
    >
      {payment.tipMinor > 0 && (
        <p className="muted">{t('corrections.replacesTip', { amount: money(payment.tipMinor) })}</p>
      )}
    </AmountDialog>
  );
}

function HandBackDialog({ order, payment, onClose }: DialogOf): ReactNode {
  const money = useMoney();
  const ids = { orderId: order.id, paymentId: payment.id };
  return (
    <ReasonDialog
      title={t('corrections.handBack')}
      kind="correction"
      submitLabel={t('refund.giveBack', { amount: money(changedHandsMinor(payment)) })}
      onSubmit={(reason) => runApproved('payments.handBack', { ...ids, reason })}
      onClose={onClose}
    >
      <p>{t('corrections.handBackAdvice', { method: payment.methodName })}</p>
    </ReasonDialog>
  );
}
