import { t } from '../messages/translate.ts';
import { localLineTitle } from '../orders/line.ts';
import type { Order } from '../orders/order.ts';
import type { Step } from '../orders/steps.ts';
import { portionText } from '../refunds/refund-rows.ts';

/** A step in words, or null for one that the bill's own lines and the timeline already show. */
export function stepText(order: Order, { change }: Step, locale: string): string | null {
  switch (change.kind) {
    case 'movedOut': {
      const names = change.portions
        .map((portion) => portionText(order, portion, locale))
        .join(', ');
      return t('tables.movedOut', { names, number: change.toNumber });
    }
    case 'movedIn': {
      const lines = order.lines.filter(({ id }) => change.lineIds.includes(id));
      return t('tables.movedIn', {
        names: lines.map(localLineTitle).join(', '),
        number: change.fromNumber,
      });
    }
    case 'moved':
      return `${t('auditKinds.partyMoved')} · ${t('bill.table', { table: change.to })}`;
    case 'handedOver':
      return `${t('auditKinds.handedOver')} · ${change.to.name}`;
    case 'reclaimed':
      return t('auditKinds.moveUndone');
    case 'vacated':
      return t('tables.vacated');
    default:
      return null;
  }
}
