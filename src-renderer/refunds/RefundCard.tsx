import { ReceiptText } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { localLineTitle, quantityText } from '../../src-shared/orders/line.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import { isUndecided, type Refund } from '../../src-shared/orders/refund.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';
import { actorText } from '../../src-shared/staff/act.ts';
import { Button } from '../controls/Button.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { orToast } from '../controls/Toasts.tsx';
import { useDialog } from '../controls/use-dialog.ts';
import { PrintoutDialog } from '../printing/PrintoutDialog.tsx';
import { runApproved } from '../staff/approval.ts';
import { useMoney, useSession } from '../till/session.ts';
import { PayoutFields, usePayoutChoice, usePayoutMinor } from './PayoutFields.tsx';

interface RefundProps {
  order: Order;
  refund: Refund;
}

export function RefundCard({ order, refund }: RefundProps): ReactNode {
  const { settings } = useSession();
  const money = useMoney();
  const lines = refund.lines.flatMap(({ lineId, quantity }) => {
    const line = order.lines.find(({ id }) => id === lineId);
    return line
      ? `${quantityText({ ...line, quantity }, settings.locale)} × ${localLineTitle(line)}`
      : [];
  });
  const facts = [
    t(`refundReasons.${refund.reason}`),
    refund.reasonText,
    ...lines,
    ...refund.payouts.map((payout) => payout.methodName),
  ];

  return (
    <article className="card stack" aria-label={t('refund.title')}>
      <div>
        <div className="row wrap">
          <h3>{t('refund.named', { amount: money(refund.amountMinor) })}</h3>
          <span className={`tag ${isUndecided(refund) ? 'attention' : ''}`}>
            {t(`refundStatuses.${refund.status}`)}
          </span>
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
          {t('refund.slip')}
        </Button>
      )}
      {dialog.current === 'pay' && (
        <PayOutDialog order={order} refund={refund} onClose={dialog.close} />
      )}
      {dialog.current === 'slip' && (
        <PrintoutDialog
          title={t('refund.slip')}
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
  const payoutMinor = usePayoutMinor(payout, refund.amountMinor);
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
