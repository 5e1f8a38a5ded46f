import type { Effect } from '../../src-shared/operations/effect.ts';
import type { Entity, EntityKind } from '../../src-shared/operations/entities.ts';
import { effectsOf } from '../../src-shared/operations/operation.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { outboxRows, readOperation } from '../core/outbox.ts';

/** The effects of the operations that the server has not applied, by the entity that each changes. */
export class UnacknowledgedEffects {
  readonly #byEntity: Map<string, Effect[]>;

  constructor(effects: readonly Effect[]) {
    this.#byEntity = Map.groupBy(effects, (effect) => `${effect.kind}/${effect.id}`);
  }

  touch(kind: EntityKind, id: string): boolean {
    return this.#byEntity.has(`${kind}/${id}`);
  }

  /** The server's copy of an entity, with these effects on top. */
  onTopOf(kind: EntityKind, id: string, pulled: Entity | null): Entity | null {
    const effects = this.#byEntity.get(`${kind}/${id}`) ?? [];
    return effects.reduce(applyIfPossible, pulled);
  }
}

export async function unacknowledgedEffects(scope: StoreScope): Promise<UnacknowledgedEffects> {
  const rows = await outboxRows(scope, ['pending', 'parked']);
  const effects = rows.flatMap((row) => {
    const operation = readOperation(row);
    return operation ? effectsOf(operation) : [];
  });
  return new UnacknowledgedEffects(effects);
}

/**
 * An edit that no longer fits, or that needs another till's work, will be parked by the server. It
 * must neither stop the pull nor hide the entity.
 */
function applyIfPossible(entity: Entity | null, effect: Effect): Entity | null {
  try {
    return effect.apply(entity) ?? entity;
  } catch {
    return entity;
  }
}
