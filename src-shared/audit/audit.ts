import type { Operation } from '../operations/operation.ts';
import { lineTitle } from '../orders/line.ts';
import type { Addition } from '../orders/order.ts';
import { type Act, actOf, type Person } from '../staff/act.ts';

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
  | 'pinChanged'
  | 'customerErased'
  | 'creditIssued'
  | 'noShow'
  | 'notPermitted';

interface Happening {
  kind: AuditKind;
  orderId?: string;
  /** The item or discount concerned. */
  subject?: string;
  amountMinor?: number;
  reason?: string;
  /** Whose PIN was changed. */
  holderId?: string;
  approver?: Person | null;
}

export type AuditEntry = Happening & Act & { id: string };

export function auditEntry(operation: Operation, key: string, happening: Happening): AuditEntry {
  return { id: `${operation.id}-${key}`, ...actOf(operation), ...happening };
}

/** The log follows from the operations themselves, so nothing can be done and left out of it. */
export function auditEntriesOf(operation: Operation): AuditEntry[] {
  return happeningsIn(operation).map((happening, index) =>
    auditEntry(operation, String(index), happening),
  );
}

function happeningsIn(operation: Operation): Happening[] {
  const orderId = operation.entityId;
  switch (operation.type) {
    case 'order.place':
    case 'order.add':
      return priceChangesIn(operation.payload.addition, operation).map((change) => ({
        ...change,
        orderId,
      }));
    case 'order.void': {
      const { quantity, title, amountMinor, reason } = operation.payload;
      return [{ kind: 'void', orderId, subject: `${quantity} × ${title}`, amountMinor, reason }];
    }
    case 'order.move': {
      const { status, note } = operation.payload;
      return status === 'CANCELLED' ? [{ kind: 'cancel', orderId, reason: note }] : [];
    }
    case 'refund.request': {
      const { amountMinor, reasonText } = operation.payload.refund;
      return [{ kind: 'refundRequested', orderId, amountMinor, reason: reasonText }];
    }
    case 'refund.decide':
      return [
        {
          kind: operation.payload.status === 'APPROVED' ? 'refundApproved' : 'refundRejected',
          orderId,
        },
      ];
    case 'refund.pay': {
      const { methodName, amountMinor } = operation.payload.payout;
      return [{ kind: 'refundPaid', orderId, subject: methodName, amountMinor }];
    }
    case 'shift.cash': {
      const { kind, amountMinor, reason } = operation.payload;
      return [{ kind, amountMinor, reason }];
    }
    case 'credit.issue': {
      const { changeMinor: amountMinor, reason } = operation.payload;
      return [{ kind: 'creditIssued', amountMinor, reason }];
    }
    case 'order.rebook': {
      const { ending, note: reason } = operation.payload;
      return ending ? [{ kind: ending === 'NO_SHOW' ? 'noShow' : 'cancel', orderId, reason }] : [];
    }
    case 'customer.erase':
      return [{ kind: 'customerErased' }];
    case 'record.update': {
      const isNewPin = operation.payload.changes.some(({ path }) => path[0] === 'pinHash');
      return isNewPin ? [{ kind: 'pinChanged', holderId: operation.entityId }] : [];
    }
    default:
      return [];
  }
}

function priceChangesIn({ lines, discounts }: Addition, act: Act): Happening[] {
  const overrides = lines.flatMap((line): Happening[] => {
    if (!line.overriddenBy) return [];
    const amountMinor = line.unitPriceMinor - (line.listPriceMinor ?? 0);
    const approver = line.overriddenBy.id === act.staffId ? null : line.overriddenBy;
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
  return [...overrides, ...typedDiscounts];
}
