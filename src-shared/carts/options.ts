import type { OptionGroup } from '../catalog/catalog.ts';
import type { LineOption } from '../orders/line.ts';

/** The chosen options as a line keeps them, in the menu's order. */
export function chosenOptions(
  groups: readonly OptionGroup[],
  choiceIds: readonly string[],
): LineOption[] {
  return groups.flatMap((group) =>
    group.choices
      .filter((choice) => choiceIds.includes(choice.id))
      .map((choice) => ({
        choiceId: choice.id,
        groupName: group.name,
        name: choice.name,
        priceMinor: choice.priceMinor,
      })),
  );
}
