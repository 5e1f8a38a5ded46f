import type { ReactNode } from 'react';
import { appointmentStateOf, isAwaited } from '../../src-shared/orders/appointment.ts';
import { t } from '../../src-shared/messages/translate.ts';
import { isPayable, type Order } from '../../src-shared/orders/order.ts';
import { OPEN_STATUSES } from '../../src-shared/orders/status.ts';
import { isUndecided } from '../../src-shared/orders/refund.ts';

export function StatusTag({ order }: { order: Order }): ReactNode {
  const tone = OPEN_STATUSES.includes(order.status) ? 'good' : '';
  const text =
    isAwaited(order) || order.isNoShow
      ? t(`appointmentStates.${appointmentStateOf(order)}`)
      : t(`status.${order.status}`);
  return <span className={`tag ${tone}`}>{text}</span>;
}

export function MoneyTag({ order }: { order: Order }): ReactNode {
  if (isPayable(order))
    return (
      <span className="tag attention">
        {t(order.paidMinor > 0 ? 'history.partlyPaid' : 'history.unpaid')}
      </span>
    );
  if (order.refunds.some(isUndecided))
    return <span className="tag attention">{t('history.refundWaiting')}</span>;
  if (order.refundedMinor === 0 || order.status === 'REFUNDED') return null;
  return (
    <span className="tag">
      {t(order.refundedMinor < order.paidMinor ? 'history.partlyRefunded' : 'status.REFUNDED')}
    </span>
  );
}
