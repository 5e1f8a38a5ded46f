import { z } from 'zod';
import { withoutUndefined } from '../contracts/given-fields.ts';
import { requireWithinLimits } from '../contracts/parse-input.ts';
import { Refusal } from '../contracts/refusal.ts';
import { type Entities, type Entity, fieldsOf, type RecordKind, RECORDS } from './entities.ts';
import { type FieldChange, withChanges } from './field-changes.ts';

export function editedRecord(
  kind: RecordKind,
  record: Entities[RecordKind],
  changes: FieldChange[],
): Entity {
  const fixedFields: readonly string[] = RECORDS[kind].fixedFields;
  if (changes.some(({ path }) => fixedFields.includes(path[0] ?? ''))) {
    throw new Refusal('fixed_setting');
  }
  // An edit from a till that had not yet heard must not bring erased details back.
  if ('isErased' in record && record.isErased) return record;

  const fields = withChanges(fieldsOf(record), changes);
  requireWithinLimits(RECORDS[kind].schema, fields);
  const result = RECORDS[kind].schema.safeParse(fields);
  // The record's old fields are left behind, or an optional one could never be removed.
  const { id, deleted, mergedInto } = record;
  const base = withoutUndefined({ id, deleted, mergedInto });
  if (result.success) return { ...base, ...result.data };

  // Fields that a newer release put there are carried along. An edit may not add one.
  const issues = result.error.issues.filter(
    (issue) =>
      issue.code !== 'unrecognized_keys' || issue.keys.some((key) => mentions(changes, key)),
  );
  if (issues.length > 0) throw new z.ZodRealError(issues);
  return { ...base, ...fields };
}

function mentions(changes: readonly FieldChange[], key: string): boolean {
  return changes.some(
    (change) =>
      change.path.includes(key) ||
      ('value' in change && JSON.stringify(change.value).includes(`${JSON.stringify(key)}:`)),
  );
}
