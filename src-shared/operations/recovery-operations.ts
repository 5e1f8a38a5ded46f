import { erasedDetails, isErasedOrder } from '../customers/erasure.ts';
import { unionById } from '../orders/bill.ts';
import { withFigureFlags } from '../orders/flags.ts';
import type { Order } from '../orders/order.ts';
import { type Shift, withOutsideClosings } from '../shifts/shift.ts';
import { recosted, type StockEntry } from '../stock/stock.ts';
import type { Effect } from './effect.ts';
import type { Entity } from './entities.ts';
import { NO_AUDIT, NO_EVENTS, operationEntry } from './entry.ts';
import { mergedOrder } from './order-merging.ts';
import { type Recovered, recoveredSchema } from './recovered-history.ts';

function recovering(id: string, recovered: Recovered): Effect {
  const apply = (present: Entity | null): Entity => {
    if (recovered.kind === 'orders')
      return withFigureFlags(mergedOrder(id, present as Order | null, recovered.entity));
    if (recovered.kind === 'stockEntries' && present)
      return recosted(present as StockEntry, recovered.entity);
    if (recovered.kind !== 'shifts' || !present) return present ?? { id, ...recovered.entity };
    const [shift, { entries, closed, outsideClosings = [] }] = [present as Shift, recovered.entity];
    return {
      ...withOutsideClosings(shift, outsideClosings),
      entries: unionById(shift.entries, entries),
      closed: shift.closed ?? closed,
    };
  };
  return { kind: recovered.kind, id, apply };
}

export const recoveryOperations = {
  'history.recover': operationEntry(
    { recovered: recoveredSchema },
    {
      subject: ({ recovered }) => recovered.kind,
      nature: 'recovered',
      // The permission was checked, the audit entries made and the events sent when it first happened.
      permission: () => null,
      effects: ({ entityId, payload }) => [recovering(entityId, payload.recovered)],
      audit: NO_AUDIT,
      events: NO_EVENTS,
      parts: ({ recovered }) =>
        recovered.kind === 'orders' ? { orderNumber: recovered.entity.number } : {},
      redact({ entityId, payload: { recovered } }, erasure) {
        if (recovered.kind !== 'orders' || !isErasedOrder(erasure, entityId, recovered.entity))
          return null;
        return { recovered: { ...recovered, entity: erasedDetails(recovered.entity) } };
      },
    },
  ),
};
