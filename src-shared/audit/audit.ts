import { lineTitle } from '../orders/line.ts';
import type { Addition } from '../orders/order.ts';
import { type Act, actOf, type Performed, type Person } from '../staff/act.ts';
import type { AccessAuditKind } from './access-entries.ts';

export type AuditKind =
  | 'void'
  | 'cancel'
  | 'override'
  | 'discount'
  | 'refundRequested'
  | 'refundApproved'
  | 'refundRejected'
  | 'refundPaid'
  | 'paidIn'
  | 'paidOut'
  | 'noSale'
  | 'shiftClosedOutside'
  | 'pinChanged'
  | 'customerErased'
  | 'creditIssued'
  | 'noShow'
  | 'notPermitted'
  | 'dateConfirmed'
  | 'dateSet'
  | 'tookOver'
  | 'passphraseSet'
  | 'passphraseRemoved'
  | AccessAuditKind;

export interface Happening {
  kind: AuditKind;
  orderId?: string;
  /** The item, discount, key, webhook or till concerned. */
  subject?: string;
  amountMinor?: number;
  reason?: string;
  /** Whose PIN was changed. */
  holderId?: string;
  approver?: Person | null;
}

export type AuditEntry = Happening & Act & { id: string };

export function auditEntry(
  operation: Performed<unknown>,
  key: string,
  happening: Happening,
): AuditEntry {
  return { id: `${operation.id}-${key}`, ...actOf(operation), ...happening };
}

/** The overridden prices and typed discounts among what an operation adds to an order. */
export function priceChangesIn(operation: Performed<{ addition: Addition }>): Happening[] {
  const { lines, discounts } = operation.payload.addition;
  const overrides = lines.flatMap((line): Happening[] => {
    if (!line.overriddenBy) return [];
    const amountMinor = line.unitPriceMinor - (line.listPriceMinor ?? 0);
    const approver = line.overriddenBy.id === operation.staffId ? null : line.overriddenBy;
    return [{ kind: 'override', subject: lineTitle(line), amountMinor, approver }];
  });
  const typedDiscounts = [...lines.flatMap((line) => line.discounts), ...discounts]
    .filter((discount) => discount.savedId === null)
    .map((discount): Happening => ({
      kind: 'discount',
      ...('percent' in discount
        ? { subject: `${discount.percent}%` }
        : { amountMinor: discount.amountMinor }),
    }));
  return [...overrides, ...typedDiscounts].map((change) => ({
    ...change,
    orderId: operation.entityId,
  }));
}
