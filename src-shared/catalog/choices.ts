import { Refusal } from '../contracts/refusal.ts';
import type { OptionGroup } from './catalog.ts';

/** How many choices a group needs. Edits from two tills can merge into a minimum out of reach. */
export function requiredCount(group: OptionGroup): number {
  return Math.min(group.minChoices, group.maxChoices, group.choices.length);
}

/** Why the chosen options do not satisfy a group, or null if they do. */
export function choiceRefusal(group: OptionGroup, choiceIds: readonly string[]): Refusal | null {
  const count = group.choices.filter((choice) => choiceIds.includes(choice.id)).length;
  if (count < requiredCount(group)) {
    return new Refusal('too_few_choices', { group: group.name, limit: requiredCount(group) });
  }
  if (count > group.maxChoices) {
    return new Refusal('too_many_choices', { group: group.name, limit: group.maxChoices });
  }
  return null;
}
