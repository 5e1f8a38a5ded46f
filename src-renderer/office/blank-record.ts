import {
  type RecordFields,
  type RecordKind,
  RECORDS,
} from '../../src-shared/operations/entities.ts';

/** A new record's fields: its schema's defaults, and no name yet. */
export function blankRecord<Kind extends RecordKind>(
  kind: Kind,
  required: object = {},
): RecordFields<Kind> {
  const defaults = RECORDS[kind].schema.parse({ name: '-', ...required }) as RecordFields<Kind>;
  return { ...defaults, name: '' };
}
