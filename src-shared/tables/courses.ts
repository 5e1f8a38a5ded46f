import type { Category, Item } from '../catalog/catalog.ts';
import type { Dish } from '../orders/dish.ts';
import type { Line, PricedLine } from '../orders/line.ts';
import type { Order } from '../orders/order.ts';
import { heldLines, wantedLines } from '../orders/preparation.ts';
import { type Serving, servingOf, withServing } from '../orders/serving-line.ts';

/**
 * Decides which of a round's dishes wait to be fired. Unless the waiter has said otherwise, a dish
 * waits for an earlier course in the same round, or with its own course if that is still held.
 */
export function withHolds<Wanted extends Serving & Pick<Line, 'needsPreparation'>>(
  round: readonly Wanted[],
  alreadyHeld: readonly Serving[],
): Wanted[] {
  const cooked = round.filter(({ needsPreparation }) => needsPreparation);
  const waits = ({ course }: Wanted): boolean =>
    course !== undefined &&
    (cooked.some((other) => (other.course ?? course) < course) ||
      alreadyHeld.some((other) => (other.course ?? Infinity) <= course));
  return round.map((dish) => {
    const isHeld = dish.needsPreparation && (dish.isHeld ?? waits(dish));
    return withServing(dish, { ...dish, isHeld: isHeld || undefined });
  });
}

/** How a dish starts out at a table: on the chosen seats, and in its category's course. */
export function usualServing(
  item: Item,
  categories: readonly Category[],
  seats: number[],
): Serving {
  return withServing(
    {},
    { seats, course: categories.find(({ id }) => id === item.categoryId)?.course },
  );
}

/** The held dishes that are next to be fired. Those that have no course go with the first. */
export function nextToFire(order: Order): PricedLine[] {
  const held = heldLines(order);
  const course = Math.min(...held.map((line) => line.course ?? Infinity));
  return held.filter((line) => (line.course ?? course) === course);
}

/** The dishes that were last sent together, and that can be rung up again from the menu. */
export function lastRound(order: Order): PricedLine[] {
  const dishes = wantedLines(order).filter((line) => line.itemId !== null && !line.slot);
  const sentAt = (line: Line): string => order.addedAt[line.id] ?? order.placed.at;
  const latest = dishes.map(sentAt).toSorted().at(-1);
  return dishes.filter((line) => sentAt(line) === latest);
}

/** What to ask for to get another of this line. */
export function dishLike(line: Line): Dish {
  return {
    itemId: line.itemId ?? '',
    variantId: line.variantId ?? undefined,
    choiceIds: line.options.map(({ choiceId }) => choiceId),
    quantity: line.unit ? 1 : Math.ceil(Number(line.quantity)),
    ...(line.unit && { weight: line.quantity }),
    ...(line.listPriceMinor === null && { priceMinor: line.unitPriceMinor }),
    note: line.note,
    serving: servingOf({ ...line, isHeld: undefined }),
  };
}
