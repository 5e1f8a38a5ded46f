import { z } from 'zod';
import { reasonSchema, typedNoteSchema } from '../../src-shared/contracts/typed-text.ts';
import { nameSchema, noteSchema } from '../../src-shared/contracts/values.ts';
import { joinChoices, splitChoices } from '../../src-shared/settings/field-choices.ts';
import { type CustomField, MAX_FIELD_CHOICES } from '../../src-shared/settings/settings.ts';
import { requireOfferedChoices } from '../../src-store/catalog/custom-values.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { listRecords } from '../../src-store/ledger/records.ts';
import { invalidField, worded, type Wordings } from '../http/failure.ts';
type Values = Record<string, string>;

/** Custom values as the API shows them. */
export const shownFieldsSchema = z
  .record(z.string(), z.union([z.string(), z.array(z.string())]))
  .describe('By the field’s name: a list for a multiple-choice field, and text for any other.');
type ShownFields = z.output<typeof shownFieldsSchema>;

export const customFieldsSchema = z
  .record(
    nameSchema,
    z.union([typedNoteSchema, z.array(reasonSchema).max(MAX_FIELD_CHOICES)]).nullable(),
  )
  .describe(
    'By the field’s name: a list for a multiple-choice field, and text for any other. Null empties a field, and one that is left out keeps its value.',
  );
type GivenFields = z.output<typeof customFieldsSchema>;

const CHOICE_WORDINGS: Wordings = {
  not_a_choice: ({ values: { name, choice } }) =>
    invalidField(['customFields', String(name)], `${choice} is not one of the field’s choices`),
};

export function valuesByName(fields: readonly CustomField[], byId: Values): ShownFields {
  const entries = fields.flatMap(({ id, name, type }) => {
    const text = byId[id];
    if (!text) return [];
    return [[name, type === 'multipleChoice' ? splitChoices(text) : text]];
  });
  return Object.fromEntries(entries);
}

function storedText({ name, type }: CustomField, given: GivenFields[string]): string {
  if (!given) return '';
  const path = ['customFields', name];
  if (type !== 'multipleChoice') {
    if (Array.isArray(given)) throw invalidField(path, 'Takes one value, not a list');
    return given;
  }
  const text = joinChoices([given].flat());
  if (!noteSchema.safeParse(text).success)
    throw invalidField(path, `The choices come to more than ${noteSchema.maxLength} characters`);
  return text;
}

/**
 * `present` holds the record's current values. They may stay even if their choices are no longer
 * offered.
 */
export async function valuesById(
  scope: StoreScope,
  target: CustomField['target'],
  byName: GivenFields = {},
  present: Values = {},
): Promise<Values> {
  const given = Object.entries(byName);
  const fields = given.length > 0 ? await listRecords(scope, 'customFields') : [];
  const entries = given.map(([name, value]) => {
    const field = fields.find((each) => each.target === target && each.name === name);
    if (!field)
      throw invalidField(['customFields', name], `The store has no such field for ${target}`);
    return [field.id, storedText(field, value)];
  });
  const values: Values = Object.fromEntries(entries);
  await worded(requireOfferedChoices(scope, values, present), CHOICE_WORDINGS);
  return values;
}
