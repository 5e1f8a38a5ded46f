import { z } from 'zod';
import { MAX_COURSE } from '../catalog/catalog.ts';
import { withoutUndefined } from '../contracts/given-fields.ts';
import { t } from '../messages/translate.ts';

export const MAX_GUESTS = 99;

/** The fourteen that restaurants in the EU and the UK must declare. */
export const ALLERGENS = [
  'gluten',
  'milk',
  'eggs',
  'peanuts',
  'nuts',
  'fish',
  'crustaceans',
  'molluscs',
  'soy',
  'sesame',
  'celery',
  'mustard',
  'lupin',
  'sulphites',
] as const;
export type Allergen = (typeof ALLERGENS)[number];

export const seatSchema = z.int().min(1).max(MAX_GUESTS);
export const seatsSchema = z.array(seatSchema).max(MAX_GUESTS);
export const courseSchema = z.int().min(1).max(MAX_COURSE);

/** What a waiter says about a dish. Each part is left out of a line that does not use it. */
export const servingSchema = z
  .strictObject({
    /** Several seats share the dish. With none, it is for the whole table. */
    seats: seatsSchema,
    course: courseSchema,
    allergens: z.array(z.enum(ALLERGENS)).max(ALLERGENS.length),
    /** The kitchen waits until it is fired. On a cart, leaving this out lets its course decide. */
    isHeld: z.boolean(),
  })
  .partial();
export type Serving = z.output<typeof servingSchema>;

/** Gives a line exactly this serving, in one spelling, so that equal servings compare as equal. */
export function withServing<Served extends Serving>(line: Served, serving: Serving): Served {
  const { seats: _seats, course: _course, allergens: _allergens, isHeld: _isHeld, ...bare } = line;
  const seats = [...new Set(serving.seats)].toSorted((left, right) => left - right);
  const allergens = ALLERGENS.filter((allergen) => serving.allergens?.includes(allergen));
  return {
    ...bare,
    ...withoutUndefined({ course: serving.course, isHeld: serving.isHeld }),
    ...(seats.length > 0 && { seats }),
    ...(allergens.length > 0 && { allergens }),
  } as Served;
}

/** A party that joins another takes the seats that come after the other's. */
export function seatedAfter<Served extends Serving>(line: Served, seatCount: number): Served {
  const seats = line.seats?.map((seat) => Math.min(MAX_GUESTS, seat + seatCount));
  return withServing(line, { ...line, seats });
}

export function servingOf({ seats, course, allergens, isHeld }: Serving): Serving {
  return withoutUndefined({ seats, course, allergens, isHeld });
}

export function seatsText({ seats = [] }: Serving): string {
  if (seats.length === 0) return '';
  return t(seats.length === 1 ? 'tables.seat' : 'tables.seats', { number: seats.join(', ') });
}

export function courseText({ course }: Serving): string {
  return course === undefined ? '' : t('tables.course', { number: course });
}

export function allergyText({ allergens = [] }: Serving): string {
  if (allergens.length === 0) return '';
  return t('tables.allergy', { names: allergens.map((each) => t(`allergens.${each}`)).join(', ') });
}

export function placeText(serving: Serving): string {
  return [courseText(serving), seatsText(serving)].filter(Boolean).join(' · ');
}

/** Puts dishes in the order in which they go out. Those with no course, such as drinks, are first. */
export function inCourses<Dish extends Serving>(dishes: readonly Dish[]): Dish[] {
  const rankOf = ({ course = 0, isHeld }: Dish): number => course + (isHeld ? MAX_COURSE + 1 : 0);
  return dishes.toSorted((left, right) => rankOf(left) - rankOf(right));
}
