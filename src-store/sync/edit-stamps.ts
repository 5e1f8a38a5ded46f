import type { FieldChange } from '../../src-shared/operations/field-changes.ts';
import { stampKeyOf } from '../../src-shared/operations/later-edits.ts';
import type { EditStamps } from '../../src-shared/sync/protocol.ts';
import { insertRows, replacing, runSqlFor } from '../database/statements.ts';
import type { StoreScope, Tables } from '../database/tables.ts';

export interface StampedEdit {
  recordId: string;
  changes: readonly FieldChange[];
  stamp: string;
}

/** A record that has never been edited has no entry. */
export async function readEditStamps(
  { db, storeId }: StoreScope,
  recordIds: readonly string[],
): Promise<Map<string, EditStamps>> {
  const text = 'select * from "editStamps" where "storeId" = ? and "recordId" in (?)';
  const rows = await runSqlFor<Tables['editStamps']>(db, text, [storeId], recordIds);
  return new Map(rows.map(({ recordId, stamps }) => [recordId, JSON.parse(stamps) as EditStamps]));
}

export function writeEditStamps(
  { db, storeId }: StoreScope,
  stampsById: ReadonlyMap<string, EditStamps>,
): Promise<void> {
  const rows = Array.from(stampsById, ([recordId, stamps]) => ({
    storeId,
    recordId,
    stamps: JSON.stringify(stamps),
  }));
  return insertRows(db, 'editStamps', rows, replacing(['storeId', 'recordId'], ['stamps']));
}

export async function stampEdits(scope: StoreScope, edits: readonly StampedEdit[]): Promise<void> {
  const stampsById = await readEditStamps(scope, [...new Set(edits.map((edit) => edit.recordId))]);
  for (const { recordId, changes, stamp } of edits) {
    const stamps = new Map(Object.entries(stampsById.get(recordId) ?? {}));
    for (const key of changes.map(stampKeyOf))
      if (stamp > (stamps.get(key) ?? '')) stamps.set(key, stamp);
    stampsById.set(recordId, Object.fromEntries(stamps));
  }
  await writeEditStamps(scope, stampsById);
}
