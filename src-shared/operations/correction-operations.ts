import type { Happening } from '../audit/audit.ts';
import { amendOrder, withCorrection } from '../orders/amending.ts';
import { amendmentKind, amendmentSchema, type BillChange } from '../orders/amendment.ts';
import { correctionSchema } from '../orders/correction.ts';
import { tenderSchema } from '../orders/payment.ts';
import type { Permission } from '../staff/permissions.ts';
import { changingOrder } from './effect.ts';
import { NOTHING_PERSONAL, operationEntry } from './entry.ts';
import { ORDER_CHANGE_EVENTS } from './order-operations.ts';

/** A change that can only raise a bill, or that follows from the order's details, needs no more than selling. */
const NEEDED: Readonly<Record<ReturnType<typeof amendmentKind>, Permission>> = {
  feeWaived: 'amendBills',
  feeCharged: 'sell',
  discountRemoved: 'sell',
  discount: 'giveDiscounts',
  comp: 'amendBills',
  override: 'overridePrice',
  taxChanged: 'sell',
  writeOff: 'writeOff',
  writeOffUndone: 'sell',
  noShowUndone: 'sell',
};

export function permissionToAmend(amendment: { change: BillChange }): Permission {
  return NEEDED[amendmentKind(amendment)];
}

export const correctionOperations = {
  'order.amend': operationEntry(amendmentSchema.shape, {
    subject: () => 'orders',
    nature: 'fact',
    permission: permissionToAmend,
    effects: changingOrder(amendOrder),
    audit({ entityId: orderId, payload }) {
      const { subject, amountMinor, reason } = payload;
      return [{ kind: amendmentKind(payload), orderId, subject, amountMinor, reason }];
    },
    events: () => ORDER_CHANGE_EVENTS,
    parts: ({ change }) => (change.kind === 'noShowUndone' ? { rebookedLines: change.lines } : {}),
    redact: NOTHING_PERSONAL,
  }),

  'payment.correct': operationEntry(
    {
      ...correctionSchema.shape,
      /** The payment as the corrector saw it, for the audit log. */
      was: tenderSchema.pick({ methodName: true, amountMinor: true, customerId: true }),
    },
    {
      subject: () => 'orders',
      nature: 'fact',
      permission: ({ method }) => (method ? 'correctPayments' : 'enterTips'),
      effects: changingOrder((order, { payload: { was: _was, ...payload }, ...operation }) =>
        withCorrection(order, { ...operation, payload }),
      ),
      audit({ entityId: orderId, payload: { was, method, tipMinor, reason } }) {
        const happenings: Happening[] = [];
        if (method) {
          const subject = `${was.methodName} → ${method.methodName}`;
          const { amountMinor } = was;
          happenings.push({ kind: 'methodCorrected', orderId, subject, amountMinor, reason });
        }
        if (tipMinor !== undefined)
          happenings.push({ kind: 'tipCorrected', orderId, amountMinor: tipMinor, reason });
        return happenings;
      },
      events: () => ['order.updated', 'customer.balance_changed'],
      parts: ({ paymentId, was: { customerId } }) => ({
        correctedPaymentId: paymentId,
        creditHolderIds: customerId ? [customerId] : [],
      }),
      redact: NOTHING_PERSONAL,
    },
  ),
};
