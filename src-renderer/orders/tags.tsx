import type { ReactNode } from 'react';
import { t } from '../../src-shared/messages/translate.ts';
import { isPayable, type Order } from '../../src-shared/orders/order.ts';
import { OPEN_STATUSES } from '../../src-shared/orders/status.ts';

export function StatusTag({ order: { status } }: { order: Order }): ReactNode {
  const tone = OPEN_STATUSES.includes(status) ? 'good' : '';
  return <span className={`tag ${tone}`}>{t(`status.${status}`)}</span>;
}

export function UnpaidTag({ order }: { order: Order }): ReactNode {
  return isPayable(order) && <span className="tag attention">{t('history.unpaid')}</span>;
}
