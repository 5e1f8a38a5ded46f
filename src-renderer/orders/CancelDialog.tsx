import { type ReactNode, useState } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import { TextField } from '../controls/fields.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { Notice } from '../controls/Notice.tsx';
import { runApproved } from '../staff/approval.ts';
import { useMoney } from '../till/session.ts';

export function CancelDialog({ order, onClose }: { order: Order; onClose(): void }): ReactNode {
  const money = useMoney();
  const [note, setNote] = useState('');
  return (
    <FormDialog
      title={t('history.cancelTitle', { number: order.callNumber })}
      size="small"
      submitLabel={t('history.cancel')}
      onSubmit={() => runApproved('orders.move', { orderId: order.id, status: 'CANCELLED', note })}
      onClose={onClose}
    >
      <Notice tone="warning">
        {order.paidMinor > 0 && t('history.cancelPaid', { amount: money(order.paidMinor) })}
      </Notice>
      <TextField
        label={t('fields.reason')}
        required
        data-autofocus
        value={note}
        onChange={setNote}
      />
    </FormDialog>
  );
}
