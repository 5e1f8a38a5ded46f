import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { chosenIn, hasChoices } from '../../src-shared/settings/field-choices.ts';
import type { StoreScope } from '../database/tables.ts';
import { readEntities } from '../ledger/entity-rows.ts';

type Values = Record<string, string>;

/**
 * Refuses a value that is not one of its field's choices. A record may keep a value that it already
 * has, even if that choice has since been removed. Both sets of values are keyed by field id.
 */
export async function requireOfferedChoices(
  scope: StoreScope,
  values: Values,
  before: Values = {},
): Promise<void> {
  const changedIds = Object.keys(values).filter((id) => values[id] !== before[id]);
  for (const field of await readEntities(scope, 'customFields', changedIds)) {
    if (!hasChoices(field)) continue;
    const allowed = [...(field.choices ?? []), ...chosenIn(field, before[field.id])];
    const choice = chosenIn(field, values[field.id]).find((each) => !allowed.includes(each));
    if (choice !== undefined) throw new Refusal('not_a_choice', { name: field.name, choice });
  }
}
