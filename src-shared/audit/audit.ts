import { shareMinor } from '../money/minor.ts';
import { toThousandths } from '../money/quantity.ts';
import { lineTitle, unitWithOptionsMinor } from '../orders/line.ts';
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
  | 'noShowUndone'
  | 'comp'
  | 'discountRemoved'
  | 'discountApproved'
  | 'feeWaived'
  | 'feeSwitchedOff'
  | 'feeCharged'
  | 'taxChanged'
  | 'writeOff'
  | 'writeOffUndone'
  | 'methodCorrected'
  | 'tipCorrected'
  | 'paymentReturned'
  | 'returned'
  | 'cartCleared'
  | 'cartParked'
  | 'cartResumed'
  | 'lineRemoved'
  | 'reprint'
  | 'linesMoved'
  | 'moveUndone'
  | 'partyMoved'
  | 'handedOver'
  | 'billPrinted'
  | 'costCorrected'
  | 'punchAdded'
  | 'punchRemoved'
  | 'rolesChanged'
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
  /** Whose PIN was changed, or which cart was parked or taken up. */
  holderId?: string;
  approver?: Person | null;
}

export type AuditEntry = Happening & Act & { id: string };

export type AuditRow = AuditEntry & { orderNumber: string };

export function auditEntry(
  operation: Performed<unknown>,
  key: string,
  happening: Happening,
): AuditEntry {
  return { id: `${operation.id}-${key}`, ...actOf(operation), ...happening };
}

/** The overridden prices, typed discounts and returns among what an operation adds to an order. */
export function priceChangesIn(operation: Performed<{ addition: Addition }>): Happening[] {
  const { lines, discounts, payments } = operation.payload.addition;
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
  const returns = lines.flatMap(({ returned, ...line }): Happening[] => {
    if (!returned) return [];
    const approver = returned.by.id === operation.staffId ? null : returned.by;
    const subject = `${line.quantity} × ${lineTitle(line)}`;
    const amountMinor = shareMinor(unitWithOptionsMinor(line), toThousandths(line.quantity), 1000);
    return [{ kind: 'returned', subject, amountMinor, reason: returned.reason, approver }];
  });
  const reversals = payments
    .filter(({ reversesId }) => reversesId)
    .map(({ methodName: subject, amountMinor, note: reason }): Happening => ({
      kind: 'paymentReturned',
      subject,
      amountMinor: -amountMinor,
      reason,
    }));
  return [...overrides, ...typedDiscounts, ...returns, ...reversals].map((change) => ({
    ...change,
    orderId: operation.entityId,
  }));
}
