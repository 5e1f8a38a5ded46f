import { ReceiptText } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { sumMinor } from '../../src-shared/money/minor.ts';
import { creditNoteNumber } from '../../src-shared/orders/numbers.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import type { Payout } from '../../src-shared/orders/payment.ts';
import {
  creditNoteOf,
  isUndecided,
  type Refund,
  refundReasonText,
} from '../../src-shared/orders/refund.ts';
import { portionText } from '../../src-shared/refunds/refund-rows.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';
import { actorText } from '../../src-shared/staff/act.ts';
import { Button } from '../controls/Button.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { orToast } from '../controls/Toasts.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { PrintoutDialog } from '../printing/PrintoutDialog.tsx';
import { runApproved } from '../till/approval.ts';
import { useMoney, useSession } from '../till/session.ts';
import { PayoutFields, usePayoutChoice, usePayouts } from './PayoutFields.tsx';

interface RefundProps {
  order: Order;
  refund: Refund;
}

export function RefundCard({ order, refund }: RefundProps): ReactNode {
  const { settings } = useSession();
  const money = useMoney();
  const creditNote = creditNoteOf(refund);
  const paidBy = ({ exchangedWith, methodName, amountMinor }: Payout): string => {
    const way = exchangedWith ? t('bill.exchangedFor', { number: exchangedWith }) : methodName;
    return refund.payouts.length > 1 ? `${way} ${money(amountMinor)}` : way;
  };
  const facts = [
    refundReasonText(refund),
    ...refund.lines.map((portion) => portionText(order, portion, settings.locale)),
    ...refund.payouts.map(paidBy),
  ];

  return (
    <article className="card stack" aria-label={t('refund.title')}>
      <div>
        <div className="row wrap">
          <h3>{t('refund.named', { amount: money(refund.amountMinor) })}</h3>
          <span className={`tag ${isUndecided(refund) ? 'attention' : ''}`}>
            {t(`refundStatuses.${refund.status}`)}
          </span>
          {creditNote && <span className="tag">{creditNoteNumber(creditNote)}</span>}
        </div>
        <p className="muted small">{facts.filter(Boolean).join(' · ')}</p>
        {refund.steps.map((step) => (
          <p key={step.id} className="muted small">
            {t(`refundStatuses.${step.status}`)} · {actorText(step)} ·{' '}
            {formatTime(step.at, 'brief', settings)}
          </p>
        ))}
      </div>
      {refund.status !== 'REJECTED' && <NextSteps order={order} refund={refund} />}
    </article>
  );
}

function NextSteps({ order, refund }: RefundProps): ReactNode {
  const dialog = useDialog<'pay' | 'slip'>();
  const ids = { orderId: order.id, refundId: refund.id };
  const slipTitle = t(creditNoteOf(refund) ? 'invoice.creditNote' : 'refund.slip');
  const decide = (status: 'APPROVED' | 'REJECTED') => (): void =>
    orToast(runApproved('refunds.decide', { ...ids, status }));
  return (
    <div className="row wrap">
      {refund.status === 'PENDING' && (
        <Button className="primary" onClick={decide('APPROVED')}>
          {t('refund.approve')}
        </Button>
      )}
      {refund.status === 'APPROVED' && (
        <Button className="primary" onClick={dialog.opener('pay')}>
          {t('refund.payOut')}
        </Button>
      )}
      {isUndecided(refund) ? (
        <Button className="danger" onClick={decide('REJECTED')}>
          {t('refund.reject')}
        </Button>
      ) : (
        <Button icon={ReceiptText} onClick={dialog.opener('slip')}>
          {slipTitle}
        </Button>
      )}
      {dialog.current === 'pay' && (
        <PayOutDialog order={order} refund={refund} onClose={dialog.close} />
      )}
      {dialog.current === 'slip' && (
        <PrintoutDialog
          title={slipTitle}
          printout={{ type: 'refund', ...ids }}
          onClose={dialog.close}
        />
      )}
    </div>
  );
}

function PayOutDialog({ order, refund, onClose }: RefundProps & { onClose(): void }): ReactNode {
  const money = useMoney();
  const payout = usePayoutChoice(order);
  const payoutMinor = sumMinor(
    usePayouts(order, payout, refund.amountMinor),
    (each) => each.amountMinor,
  );
  return (
    <FormDialog
      title={t('refund.payOut')}
      submitLabel={t('refund.giveBack', { amount: money(payoutMinor) })}
      onSubmit={() =>
        runApproved('refunds.pay', {
          orderId: order.id,
          refundId: refund.id,
          payout: payout.values,
        })
      }
      onClose={onClose}
    >
      <PayoutFields order={order} amountMinor={refund.amountMinor} payout={payout} />
    </FormDialog>
  );
}
