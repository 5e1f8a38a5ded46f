import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import { Notice } from '../controls/Notice.tsx';
import { ReasonDialog } from '../controls/ReasonDialog.tsx';
import { runApproved } from '../till/approval.ts';
import { useMoney } from '../till/session.ts';

export function CancelDialog({ order, onClose }: { order: Order; onClose(): void }): ReactNode {
  const money = useMoney();
  return (
    <ReasonDialog
      title={t('history.cancelTitle', { number: order.callNumber })}
      kind="void"
      submitLabel={t('history.cancel')}
      onSubmit={(note) =>
        runApproved('orders.move', { orderId: order.id, status: 'CANCELLED', note })
      }
      onClose={onClose}
    >
      <Notice tone="warning">
        {order.paidMinor > 0 && t('history.cancelPaid', { amount: money(order.paidMinor) })}
      </Notice>
    </ReasonDialog>
  );
}
