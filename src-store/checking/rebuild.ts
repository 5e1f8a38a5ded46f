import type { Entity, EntityRef } from '../../src-shared/operations/entities.ts';
import { effectsOf, type Operation } from '../../src-shared/operations/operation.ts';
import type { Logged } from './log-index.ts';

/** What an operation makes of one entity. Null if it does not fit, and so was never applied. */
export function resultOf(
  operation: Operation,
  { kind, id }: EntityRef,
  entity: Entity | null,
): Entity | null {
  try {
    const effect = effectsOf(operation).find((each) => each.kind === kind && each.id === id);
    return effect?.apply(entity) ?? null;
  } catch {
    return null;
  }
}

/**
 * Rebuilds entities from their operations, with the effects that the ledger applies. An operation
 * that does not fit its subject leaves no audit entry either, so audit entries must come last.
 */
export class Rebuilder {
  readonly #unappliedPlaces = new Set<number>();

  rebuild(ref: EntityRef, logged: readonly Logged[]): Entity | null {
    let entity: Entity | null = null;
    for (const each of logged.filter((one) => this.wasApplied(one))) {
      const result = resultOf(each.operation, ref, entity);
      if (result) entity = result;
      else if (!each.isSettled) this.#unappliedPlaces.add(each.place);
    }
    return entity;
  }

  /** The answer holds once the operation's subject has been rebuilt. */
  wasApplied({ place }: Logged): boolean {
    return !this.#unappliedPlaces.has(place);
  }
}
