import type { Effect } from '../../src-shared/operations/effect.ts';
import type {
  Entities,
  Entity,
  EntityKind,
  EntityRef,
} from '../../src-shared/operations/entities.ts';
import { effectsOf, type Operation } from '../../src-shared/operations/operation.ts';
import type { StoreScope } from '../database/tables.ts';
import { readEntities, writeEntities } from './entity-rows.ts';

export interface Change {
  kind: EntityKind;
  entity: Entity;
}

/**
 * Holds a store's entities during one transaction. Both the till and the server apply operations
 * through it. It reads and writes in bulk, so a batch of operations costs only a few statements.
 */
export class Ledger {
  readonly scope: StoreScope;
  readonly #nextStamp: () => string;
  /** Null means that the entity was looked up and does not exist. */
  readonly #known = new Map<EntityKind, Map<string, Entity | null>>();
  readonly #unwritten = new Map<EntityKind, Map<string, Entity>>();

  constructor(scope: StoreScope, nextStamp: () => string) {
    this.scope = scope;
    this.#nextStamp = nextStamp;
  }

  async preload(refs: readonly EntityRef[]): Promise<void> {
    const unknown = refs.filter((ref) => !byId(this.#known, ref.kind).has(ref.id));
    for (const [kind, group] of Map.groupBy(unknown, (ref) => ref.kind)) {
      const ids = [...new Set(group.map((ref) => ref.id))];
      const entities = await readEntities(this.scope, kind, ids);
      const known = byId(this.#known, kind);
      for (const id of ids) known.set(id, null);
      for (const entity of entities) known.set(entity.id, entity);
    }
  }

  /** The entity as this transaction sees it, even if it is deleted. */
  async get<Kind extends EntityKind>(kind: Kind, id: string): Promise<Entities[Kind] | null> {
    const known = byId(this.#known, kind);
    if (!known.has(id)) await this.preload([{ kind, id }]);
    return known.get(id) as Entities[Kind] | null;
  }

  put(kind: EntityKind, entity: Entity): void {
    byId(this.#known, kind).set(entity.id, entity);
    byId(this.#unwritten, kind).set(entity.id, entity);
  }

  /**
   * Applies all of an operation's preloaded effects or none: it returns null if an entity is
   * missing, and throws if a result is not valid.
   */
  apply(effects: readonly Effect[]): Change[] | null {
    const changes: Change[] = [];
    for (const { kind, id, apply } of effects) {
      const entity = apply(byId(this.#known, kind).get(id) ?? null);
      if (!entity) return null;
      changes.push({ kind, entity });
    }
    // Unchanged entities are written too. Their new stamp makes the till that sent the operation
    // pull the server's result.
    for (const { kind, entity } of changes) this.put(kind, entity);
    return changes;
  }

  async flush(): Promise<void> {
    const unwritten = [...this.#unwritten];
    this.#unwritten.clear();
    for (const [kind, entities] of unwritten) {
      const stamped = Array.from(entities.values(), (entity) => ({
        entity,
        updatedAt: this.#nextStamp(),
      }));
      await writeEntities(this.scope, kind, stamped);
    }
  }
}

function byId<Value>(
  byKind: Map<EntityKind, Map<string, Value>>,
  kind: EntityKind,
): Map<string, Value> {
  let values = byKind.get(kind);
  if (!values) {
    values = new Map();
    byKind.set(kind, values);
  }
  return values;
}

/** Returns null if the operation's entity is missing, or if the result would not be valid. */
export async function applyIfItFits(
  ledger: Ledger,
  operation: Operation,
): Promise<Change[] | null> {
  let effects: Effect[];
  try {
    effects = effectsOf(operation);
  } catch {
    return null;
  }
  await ledger.preload(effects);
  try {
    return ledger.apply(effects);
  } catch {
    return null;
  }
}
