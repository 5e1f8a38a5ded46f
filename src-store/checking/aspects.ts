import { canonicalJson } from '../sync/canonical-json.ts';

// A finding says which parts of an entity differ, by names that its staff know.

const FIELDS_BY_ASPECT = {
  lines: ['lines', 'addedAt', 'voids', 'discounts', 'fees', 'taxes', 'steps', 'overdrawn'],
  total: ['subtotalMinor', 'discountMinor', 'feeMinor', 'taxMinor', 'totalMinor'],
  payments: ['payments', 'paidMinor', 'tipMinor', 'bookings'],
  refunds: ['refunds', 'refundedMinor'],
  invoices: ['invoices'],
  status: ['status', 'timeline', 'madeLineIds', 'isRestocked', 'deleted', 'active'],
  opening: ['opened', 'floatMinor'],
  cash: ['entries'],
  closing: ['closed', 'outsideClosings'],
  amount: ['amountMinor', 'changeMinor', 'changeThousandths', 'ratePercent', 'percent'],
  prices: ['variants', 'choices'],
  role: ['role'],
  pin: ['pinHash'],
};
export type Aspect = keyof typeof FIELDS_BY_ASPECT | 'details';

function aspectOf(field: string): Aspect {
  const found = Object.entries(FIELDS_BY_ASPECT).find(([, fields]) => fields.includes(field));
  return (found?.[0] as Aspect | undefined) ?? 'details';
}

/** Compares two values as they would be stored, whatever the order of their keys. */
export function isSame(left: unknown, right: unknown): boolean {
  return (
    JSON.stringify(left) === JSON.stringify(right) || canonicalJson(left) === canonicalJson(right)
  );
}

export function aspectsThatDiffer(expected: object, stored: object): Aspect[] {
  const [left, right] = [new Map(Object.entries(expected)), new Map(Object.entries(stored))];
  const fields = [...new Set([...left.keys(), ...right.keys()])];
  const different = fields.filter((field) => !isSame(left.get(field), right.get(field)));
  return [...new Set(different.map(aspectOf))];
}
