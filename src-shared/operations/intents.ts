import type { z } from 'zod';
import { withoutUndefined } from '../contracts/given-fields.ts';
import type { Entities, RECORD_SCHEMAS, RecordFields, RecordKind } from './entities.ts';
import { changesBetween } from './field-changes.ts';
import type { Intent } from './operation.ts';

export function creation<Kind extends RecordKind>(
  kind: Kind,
  entityId: string,
  fields: z.input<(typeof RECORD_SCHEMAS)[Kind]>,
): Intent {
  return { type: 'record.create', entityId, payload: { kind, fields } };
}

/** The operation that gives a record these values, or none if it has them already. */
export function edit<Kind extends RecordKind>(
  kind: Kind,
  record: Entities[Kind],
  values: Partial<RecordFields<Kind>>,
): Intent[] {
  const changes = changesBetween(record, { ...record, ...withoutUndefined(values) });
  if (changes.length === 0) return [];
  return [{ type: 'record.update', entityId: record.id, payload: { kind, changes } }];
}
