import type { EditStamps } from '../sync/protocol.ts';
import { type FieldChange, isRowList, type Json, valueAt } from './field-changes.ts';

/** Ends the key of a change that only reorders a list, which must not count as replacing the list. */
const ORDER_MARK = '#';

export function stampKeyOf(change: FieldChange): string {
  return change.path.join('.') + ('order' in change ? ORDER_MARK : '');
}

/** The change that gives a field the value that it has in this record. */
function changeFor(record: object, stampKey: string): FieldChange[] {
  const path = stampKey.replace(ORDER_MARK, '').split('.');
  const value = valueAt(record, path);
  if (stampKey.endsWith(ORDER_MARK))
    return isRowList(value) ? [{ path, order: value.map(({ id }) => id) }] : [];
  return [value === undefined ? { path, remove: true } : { path, value: value as Json }];
}

/**
 * The edits that one copy of a record has had and another has not, oldest first. Each comes with
 * its stamp, so that a server can put it in order with the edits that this copy has not seen.
 */
export function laterEdits(
  record: object,
  stamps: EditStamps,
  otherStamps: EditStamps,
): Array<{ stamp: string; changes: FieldChange[] }> {
  const known = new Map(Object.entries(otherStamps));
  const later = Object.entries(stamps).filter(([key, stamp]) => stamp > (known.get(key) ?? ''));
  return Array.from(
    Map.groupBy(later, ([, stamp]) => stamp),
    ([stamp, entries]) => ({ stamp, changes: entries.flatMap(([key]) => changeFor(record, key)) }),
  ).toSorted((left, right) => (left.stamp < right.stamp ? -1 : 1));
}
