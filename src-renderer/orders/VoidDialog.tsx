import { type ReactNode, useState } from 'react';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { t } from '../../src-shared/messages/translate.ts';
import type { Line } from '../../src-shared/orders/line.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import { TextField } from '../controls/fields.tsx';
import { FormDialog } from '../controls/FormDialog.tsx';
import { runApproved } from '../staff/approval.ts';
import { PortionPicker } from '../bills/PortionPicker.tsx';

export function VoidDialog({
  order,
  line,
  onClose,
}: {
  order: Order;
  line: Line;
  onClose(): void;
}): ReactNode {
  const [portions, setPortions] = useState([
    { lineId: line.id, quantity: line.unit ? line.quantity : '1' },
  ]);
  const [reason, setReason] = useState('');
  const voidPortion = async (): Promise<void> => {
    const [portion] = portions;
    if (!portion) throw new Refusal('quantity_needed');
    await runApproved('orders.void', { orderId: order.id, ...portion, reason });
  };
  return (
    <FormDialog
      title={t('history.voidTitle')}
      submitLabel={t('history.void')}
      onSubmit={voidPortion}
      onClose={onClose}
    >
      <PortionPicker lines={[line]} taken={[]} value={portions} onChange={setPortions} />
      <TextField
        label={t('fields.reason')}
        required
        data-autofocus
        value={reason}
        onChange={setReason}
      />
    </FormDialog>
  );
}
