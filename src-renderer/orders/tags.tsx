import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { appointmentStateOf, isAwaited } from '../../src-shared/orders/appointment.ts';
import { isClosed, isPayable, type Order, writtenOffMinor } from '../../src-shared/orders/order.ts';
import { isUndecided } from '../../src-shared/orders/refund.ts';
import { OPEN_STATUSES } from '../../src-shared/orders/status.ts';

export function StatusTag({ order }: { order: Order }): ReactNode {
  const tone = OPEN_STATUSES.includes(order.status) ? 'good' : '';
  const text =
    isAwaited(order) || order.isNoShow
      ? t(`appointmentStates.${appointmentStateOf(order)}`)
      : t(`status.${order.status}`);
  return <span className={`tag ${tone}`}>{text}</span>;
}

export function MoneyTag({ order }: { order: Order }): ReactNode {
  if (isPayable(order) && order.totalMinor === 0)
    return <span className="tag attention">{t('shift.stillOpen')}</span>;
  if (isPayable(order))
    return (
      <span className="tag attention">
        {t(order.paidMinor > 0 ? 'history.partlyPaid' : 'history.unpaid')}
      </span>
    );
  if (writtenOffMinor(order) > 0 && !isClosed(order))
    return <span className="tag">{t('bill.writtenOff')}</span>;
  if (order.refunds.some(isUndecided))
    return <span className="tag attention">{t('history.refundWaiting')}</span>;
  if (order.refundedMinor === 0 || order.status === 'REFUNDED') return null;
  return (
    <span className="tag">
      {t(order.refundedMinor < order.paidMinor ? 'history.partlyRefunded' : 'status.REFUNDED')}
    </span>
  );
}
