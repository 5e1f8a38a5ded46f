import { z } from 'zod';
import { typedNoteSchema } from '../../src-shared/contracts/typed-text.ts';
import { nameSchema } from '../../src-shared/contracts/values.ts';
import type { CustomField } from '../../src-shared/settings/settings.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { listRecords } from '../../src-store/ledger/records.ts';
import { invalidField } from '../http/failure.ts';

type Values = Record<string, string>;

export const customFieldsSchema = z
  .record(nameSchema, typedNoteSchema)
  .describe('By the field’s name. Fields that are left out keep their value.');

export function valuesByName(fields: readonly CustomField[], byId: Values): Values {
  return Object.fromEntries(fields.flatMap(({ id, name }) => (byId[id] ? [[name, byId[id]]] : [])));
}

export async function valuesById(
  scope: StoreScope,
  target: CustomField['target'],
  byName: Values = {},
): Promise<Values> {
  const given = Object.entries(byName);
  const fields = given.length > 0 ? await listRecords(scope, 'customFields') : [];
  const entries = given.map(([name, value]) => {
    const field = fields.find((each) => each.target === target && each.name === name);
    if (!field)
      throw invalidField(['customFields', name], `The store has no such field for ${target}`);
    return [field.id, value];
  });
  return Object.fromEntries(entries);
}
