import type { Permission } from '../staff/permissions.ts';
import { EDIT_PERMISSIONS, type RecordKind } from './entities.ts';
import type { Intent, OperationType } from './operation.ts';

/** Money and goods that have moved are facts: the server flags them, and never refuses them. */
export function isFact(type: OperationType): boolean {
  return /^(order|refund|shift|stock|credit|history)\./.test(type);
}

const PERMISSIONS = {
  // It is what makes the first owner.
  'store.setUp': null,
  'customer.erase': 'eraseCustomers',
  'order.place': 'sell',
  'order.add': 'sell',
  'order.edit': 'sell',
  'order.invoice': 'sell',
  'order.rebook': 'sell',
  'credit.issue': 'issueCredit',
  'order.void': 'voidSent',
  'order.move': 'moveOrders',
  'order.serve': 'moveOrders',
  'order.recall': 'moveOrders',
  'order.archive': 'archiveOrders',
  'order.review': 'reviewFlags',
  'refund.request': 'requestRefund',
  'refund.decide': 'approveRefund',
  'refund.pay': 'approveRefund',
  'shift.open': 'runShift',
  'shift.close': 'runShift',
  'shift.cash': 'openDrawer',
  'stock.record': 'editStock',
  // It was checked when it was first done.
  'history.recover': null,
} as const satisfies Record<Exclude<OperationType, `record.${string}`>, Permission | null>;

/** What the server asks of an operation's author or approver. */
export function permissionFor(intent: Intent): Permission | null {
  switch (intent.type) {
    case 'record.create': {
      const { kind, fields } = intent.payload;
      return permissionToEdit(
        kind,
        Object.keys(fields).filter((name) => fields[name]),
      );
    }
    case 'record.update': {
      const { kind, changes } = intent.payload;
      return permissionToEdit(
        kind,
        changes.map(({ path }) => path[0] ?? ''),
      );
    }
    case 'record.delete':
      return intent.payload.kind === 'customers'
        ? 'eraseCustomers'
        : EDIT_PERMISSIONS[intent.payload.kind];
    default:
      return PERMISSIONS[intent.type];
  }
}

export function permissionToEdit(kind: RecordKind, fieldNames: readonly string[]): Permission {
  if (kind === 'items' && fieldNames.join() === 'soldOut') return 'sell';
  if (kind === 'staff' && fieldNames.length > 0 && fieldNames.every((name) => name === 'schedule'))
    return 'editSchedules';
  const isTrust = fieldNames.includes('blocked') || fieldNames.includes('taxExempt');
  return kind === 'customers' && isTrust ? 'trustCustomers' : EDIT_PERMISSIONS[kind];
}
