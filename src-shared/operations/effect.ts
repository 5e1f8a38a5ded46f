import { withFigureFlags } from '../orders/flags.ts';
import type { Order } from '../orders/order.ts';
import { firedIfPaidUp } from '../orders/preparation.ts';
import { actOf, type Performed } from '../staff/act.ts';
import type { Entities, Entity, EntityKind, EntityRef } from './entities.ts';

/**
 * What an operation does to one entity. It reads nothing but that entity, which is what lets a
 * till lay its unsent operations over a freshly pulled row, one row at a time.
 */
export interface Effect extends EntityRef {
  /** Returns null if the entity, or a part that it needs, is missing. Throws if the result is not valid. */
  apply(entity: Entity | null): Entity | null;
}

/** An effect that creates an entity. If the entity already exists, it is left as it is. */
export function creating(kind: EntityKind, id: string, create: () => Entity): Effect {
  return { kind, id, apply: (entity) => entity ?? create() };
}

export function changing<Kind extends EntityKind>(
  kind: Kind,
  id: string,
  change: (entity: Entities[Kind]) => Entity | null,
): Effect {
  return { kind, id, apply: (entity) => entity && change(entity as Entities[Kind]) };
}

/** The effects of an operation that changes one order. `change` returns null if a part is missing. */
export function changingOrder<Payload>(
  change: (order: Order, operation: Performed<Payload>) => Order | null,
): (operation: Performed<Payload>) => Effect[] {
  return (operation) => [
    changing('orders', operation.entityId, (order) => {
      // An order that was recovered after a restore may already include this operation.
      const isKnown = order.timeline.some(({ id }) => id === operation.id);
      const changed = isKnown ? order : change(order, operation);
      return changed && withFigureFlags(firedIfPaidUp(changed, actOf(operation).at));
    }),
  ];
}
