import {
  RECORD_SCHEMAS,
  type RecordFields,
  type RecordKind,
} from '../../src-shared/operations/entities.ts';

/** A new record's fields: its schema's defaults, and no name yet. */
export function blankRecord<Kind extends RecordKind>(
  kind: Kind,
  required: object = {},
): RecordFields<Kind> {
  const defaults = RECORD_SCHEMAS[kind].parse({ name: '-', ...required }) as RecordFields<Kind>;
  return { ...defaults, name: '' };
}
