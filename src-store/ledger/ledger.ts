import type { Effect } from '../../src-shared/operations/effects.ts';
import type {
  Entities,
  Entity,
  EntityKind,
  EntityRef,
} from '../../src-shared/operations/entities.ts';
import type { StoreScope } from '../database/tables.ts';
import { readEntities, writeEntities } from './entity-rows.ts';

export interface Change {
  kind: EntityKind;
  entity: Entity;
}

const keyOf = (kind: EntityKind, id: string): string => `${kind}/${id}`;

/**
 * A store's entities for the length of one transaction. It reads and writes them in bulk, so a
 * batch of operations costs a few statements, and it is how both till and server apply them.
 */
export class Ledger {
  readonly scope: StoreScope;
  readonly #nextStamp: () => string;
  readonly #known = new Map<string, Entity | null>();
  readonly #unwritten = new Map<string, Change>();

  constructor(scope: StoreScope, nextStamp: () => string) {
    this.scope = scope;
    this.#nextStamp = nextStamp;
  }

  async preload(refs: readonly EntityRef[]): Promise<void> {
    const unknown = refs.filter((ref) => !this.#known.has(keyOf(ref.kind, ref.id)));
    for (const [kind, group] of Map.groupBy(unknown, (ref) => ref.kind)) {
      const ids = [...new Set(group.map((ref) => ref.id))];
      const entities = await readEntities(this.scope, kind, ids);
      for (const id of ids) this.#known.set(keyOf(kind, id), null);
      for (const entity of entities) this.#known.set(keyOf(kind, entity.id), entity);
    }
  }

  /** The entity as this transaction sees it, even if it is deleted. */
  async get<Kind extends EntityKind>(kind: Kind, id: string): Promise<Entities[Kind] | null> {
    if (!this.#known.has(keyOf(kind, id))) await this.preload([{ kind, id }]);
    return this.#known.get(keyOf(kind, id)) as Entities[Kind] | null;
  }

  put(kind: EntityKind, entity: Entity): void {
    this.#known.set(keyOf(kind, entity.id), entity);
    this.#unwritten.set(keyOf(kind, entity.id), { kind, entity });
  }

  /**
   * Applies all of an operation's preloaded effects or none: it returns null if an entity is
   * missing, and throws if a result is not valid.
   */
  apply(effects: readonly Effect[]): Change[] | null {
    const changes: Change[] = [];
    for (const { kind, id, apply } of effects) {
      const entity = apply(this.#known.get(keyOf(kind, id)) ?? null);
      if (!entity) return null;
      changes.push({ kind, entity });
    }
    // Unchanged entities are written too: the new stamp makes the sender pull the true result.
    for (const { kind, entity } of changes) this.put(kind, entity);
    return changes;
  }

  async flush(): Promise<void> {
    const changesByKind = Map.groupBy(this.#unwritten.values(), (change) => change.kind);
    this.#unwritten.clear();
    for (const [kind, changes] of changesByKind) {
      const stamped = changes.map(({ entity }) => ({ entity, updatedAt: this.#nextStamp() }));
      await writeEntities(this.scope, kind, stamped);
    }
  }
}
