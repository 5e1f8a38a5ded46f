import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { balanceMinor, type Order } from '../../src-shared/orders/order.ts';
import { ReasonDialog } from '../controls/ReasonDialog.tsx';
import { runApproved } from '../till/approval.ts';
import { useMoney } from '../till/session.ts';

export function WriteOffDialog({ order, onClose }: { order: Order; onClose(): void }): ReactNode {
  const money = useMoney();
  const owed = { orderId: order.id, balanceMinor: balanceMinor(order) };
  const title = t('corrections.writeOffAmount', { amount: money(owed.balanceMinor) });
  return (
    <ReasonDialog
      title={title}
      kind="writeOff"
      submitLabel={title}
      onSubmit={(reason) => runApproved('bills.writeOff', { ...owed, reason })}
      onClose={onClose}
    >
      <p className="muted">{t('corrections.writeOffAdvice')}</p>
    </ReasonDialog>
  );
}
