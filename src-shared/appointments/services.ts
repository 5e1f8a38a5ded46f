import { type Item, sellingPriceMinor, type Variant } from '../catalog/catalog.ts';
import type { Line } from '../orders/line.ts';
import type { Person } from '../staff/act.ts';
import type { StaffMember } from '../staff/staff.ts';

export const DEFAULT_STEP_MINUTES = 15;
export const MAX_BOOKED_SERVICES = 8;

type Provider = Pick<StaffMember, 'id' | 'name' | 'active' | 'schedule'>;

export function isBookable(item: Item): boolean {
  return item.kind === 'service' && Boolean(item.durationMinutes);
}

export function hasHours({ active, schedule }: Provider): boolean {
  return active && (schedule?.hours.length ?? 0) > 0;
}

export function worksAt({ schedule }: Provider, branchId: string): boolean {
  return (schedule?.branchId ?? branchId) === branchId;
}

export function isInTeam({ schedule }: Provider, team: string | undefined): boolean {
  return schedule?.teams.some((name) => name.toLowerCase() === team?.toLowerCase()) ?? false;
}

/**
 * Returns who can perform a service: its team, or the providers that it lists, or otherwise anyone
 * with working hours.
 */
export function providersOf<Member extends Provider>(
  item: Item,
  staff: readonly Member[],
): Member[] {
  const present = staff.filter(({ active }) => active);
  if (item.assignment === 'team') return present.filter((member) => isInTeam(member, item.team));
  if (!item.providers?.length) return present.filter(hasHours);
  return item.providers.flatMap(({ id }) => present.find((member) => member.id === id) ?? []);
}

export function providerCountOf(item: Item): number {
  return item.assignment === 'multiple' ? (item.providerCount ?? 2) : 1;
}

export function minutesWith(item: Item, providerId: string): number {
  return (
    item.providers?.find(({ id }) => id === providerId)?.durationMinutes ??
    item.durationMinutes ??
    0
  );
}

/**
 * A provider's own price replaces the first variant's price, and the other variants keep the same
 * difference from it. With several providers, the highest price is used. An offer price is used if
 * it is lower.
 */
export function priceWith(item: Item, variant: Variant, providerIds: readonly string[]): number {
  const firstMinor = item.variants[0]?.priceMinor ?? 0;
  const own = providerIds.map(
    (id) => item.providers?.find((provider) => provider.id === id)?.priceMinor ?? null,
  );
  if (own.every((priceMinor) => priceMinor === null)) return sellingPriceMinor(variant);
  const regularMinor =
    Math.max(...own.map((priceMinor) => priceMinor ?? firstMinor)) +
    variant.priceMinor -
    firstMinor;
  return Math.max(0, Math.min(regularMinor, variant.offerPriceMinor ?? Infinity));
}

/** Gives a line its providers, and their price unless someone has overridden the line's price. */
export function performedBy<Rung extends Line>(
  line: Rung,
  item: Item | null,
  providers: readonly Person[],
  keepsPrice = false,
): Rung {
  const performed = {
    ...line,
    providers: providers.map(({ id, name }) => ({ id, name })),
    providerId: providers[0]?.id,
  };
  const variant = item?.variants.find(({ id }) => id === line.variantId);
  if (!item || !variant || keepsPrice || line.listPriceMinor === null) return performed;
  const listPriceMinor = priceWith(
    item,
    variant,
    providers.map(({ id }) => id),
  );
  if (line.redemption)
    return {
      ...performed,
      listPriceMinor,
      redemption: { ...line.redemption, priceMinor: listPriceMinor },
    };
  return {
    ...performed,
    listPriceMinor,
    unitPriceMinor: line.overriddenBy ? line.unitPriceMinor : listPriceMinor,
  };
}
