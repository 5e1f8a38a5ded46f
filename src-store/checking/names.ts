import type { AuditEntry } from '../../src-shared/audit/audit.ts';
import { t, tOr } from '../../src-shared/messages/translate.ts';
import {
  type Entities,
  type Entity,
  type EntityKind,
  isRecordKind,
  type RecordKind,
} from '../../src-shared/operations/entities.ts';
import type { Operation } from '../../src-shared/operations/operation.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import { type Settings, SETTINGS_ID } from '../../src-shared/settings/settings.ts';
import { formatTime } from '../../src-shared/settings/store-time.ts';
import type { Shift } from '../../src-shared/shifts/shift.ts';
import { tagOf } from '../database/sqlite-file.ts';
import { runSql } from '../database/statements.ts';
import type { StoreScope } from '../database/tables.ts';
import { SERVER_TILL_ID } from '../ledger/action.ts';
import { findEntity } from '../ledger/records.ts';

/** Says which till, operation or entity a finding is about, in the words that its staff know. */
export class Names {
  readonly #prefixes: Map<string, string>;
  readonly #style: Settings | null;

  private constructor(prefixes: Map<string, string>, style: Settings | null) {
    this.#prefixes = prefixes;
    this.#style = style;
  }

  static async of(
    scope: StoreScope,
    tills: ReadonlyArray<{ id: string; prefix: string }>,
  ): Promise<Names> {
    // A till that is long gone is known only by its shifts.
    const text = `select "tillId" as "id", max("data" ->> 'prefix') as "prefix" from "shifts"
      where "storeId" = ? and json_valid("data") group by "tillId"`;
    const former = await runSql<{ id: string; prefix: string }>(scope.db, text, [scope.storeId]);
    const prefixes = new Map([...former, ...tills].map(({ id, prefix }) => [id, prefix]));
    return new Names(prefixes, await findEntity(scope, 'settings', SETTINGS_ID).catch(() => null));
  }

  till(tillId: string): string {
    return this.#prefixes.get(tillId) ?? tagOf(tillId);
  }

  place(tillId: string, sequence: number): string {
    return t('checkNames.operation', { number: String(sequence), till: this.till(tillId) });
  }

  /** The server's own operations have no numbers. */
  operation({ tillId, sequence, at }: Operation): string {
    if (tillId !== SERVER_TILL_ID) return this.place(tillId, sequence);
    return t('checkNames.serverOperation', { time: this.#time(at) });
  }

  /** An entity that is missing, or too damaged to describe, goes by its id. */
  entity(kind: EntityKind, id: string, entity: Entity | null): string {
    try {
      if (entity) return this.#described(kind, entity);
    } catch {
      // It lacks the fields that name it.
    }
    return t('checkNames.record', { name: id });
  }

  #described(kind: EntityKind, entity: Entity): string {
    if (kind === 'orders') return t('checkNames.order', { number: (entity as Order).number });
    if (kind === 'settings') return t('checkNames.settings');
    if (isRecordKind(kind))
      return t('checkNames.record', { name: (entity as Entities[RecordKind]).name });
    if (kind === 'shifts') {
      const { prefix, opened } = entity as Shift;
      return t('checkNames.shift', { till: prefix, time: this.#time(opened.at) });
    }
    const { at, kind: happening } = entity as AuditEntry;
    const what = tOr(`auditKinds.${happening}`, 'audit.unknown');
    return t(`checkNames.${kind}`, { what, time: this.#time(at) });
  }

  #time(at: string): string {
    try {
      return this.#style ? formatTime(at, 'brief', this.#style) : at;
    } catch {
      return at;
    }
  }
}

/** Says that some of a till's operations have been taken out of the log. */
export function removedText(names: Names, tillId: string, [first, last]: [number, number]): string {
  if (first === last) return t('check.removed', { subject: names.place(tillId, first) });
  return t('check.removedRange', {
    first: String(first),
    last: String(last),
    till: names.till(tillId),
  });
}
