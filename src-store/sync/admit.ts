import { problemOf } from '../../src-shared/contracts/values.ts';
import { type Effect, effectsOf } from '../../src-shared/operations/effects.ts';
import { isFact, type Operation, permissionFor } from '../../src-shared/operations/operation.ts';
import { withFlag } from '../../src-shared/orders/order-changes.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import { can } from '../../src-shared/staff/permissions.ts';
import type { ParkCode } from '../../src-shared/sync/protocol.ts';
import type { Change, Ledger } from '../ledger/ledger.ts';
import { mergeIfTwin, survivorIdOf } from '../ledger/twins.ts';
import { reviewOrder } from '../orders/review.ts';

export interface Parked {
  code: ParkCode;
  detail: string;
}

export interface Admission {
  ledger: Ledger;
  now: string;
  /** True for the server's own operations, which no staff member makes. */
  isTrusted: boolean;
}

/** Applies a new operation on the server, or says why it must be parked. */
export async function admit(
  admission: Admission,
  operation: Operation,
  ownEffects: readonly Effect[],
): Promise<Parked | null> {
  const { ledger } = admission;
  const objection = admission.isTrusted ? null : await objectionTo(ledger, operation);
  if (objection && !isFact(operation.type)) return objection;

  const effects = (await redirectedEffects(ledger, operation)) ?? ownEffects;
  let changes: Change[] | null;
  try {
    changes = ledger.apply(effects);
  } catch (error) {
    return { code: 'unreadable', detail: problemOf(error) };
  }
  if (!changes) return { code: 'missing', detail: `${operation.entityId} has not arrived` };

  for (const { kind, entity } of changes) {
    if (kind === 'orders') {
      const order = await reviewed(admission, entity as Order, operation);
      ledger.put(kind, objection ? withFlag(order, 'not_permitted', operation.staffName) : order);
    } else {
      await mergeIfTwin(ledger, kind, entity.id);
    }
  }
  return null;
}

async function objectionTo(ledger: Ledger, operation: Operation): Promise<Parked | null> {
  const permission = permissionFor(operation);
  if (permission === null) return null;

  const staff = operation.staffId === null ? null : await ledger.get('staff', operation.staffId);
  if (!staff) return { code: 'missing', detail: 'the staff member has not arrived' };
  // Someone who has since left may still have worked offline, so only their role is asked.
  if (can(staff.role, permission)) return null;
  return { code: 'not_permitted', detail: `the ${staff.role} role may not ${permission}` };
}

/** An edit to a record that has been merged away goes to the record that survived. */
async function redirectedEffects(ledger: Ledger, operation: Operation): Promise<Effect[] | null> {
  if (operation.type !== 'record.update') return null;
  const entityId = await survivorIdOf(ledger, operation.payload.kind, operation.entityId);
  return entityId === operation.entityId ? null : effectsOf({ ...operation, entityId });
}

function reviewed(admission: Admission, order: Order, operation: Operation): Promise<Order> {
  const newLines = 'addition' in operation.payload ? operation.payload.addition.lines : [];
  const received = { ...order, receivedAt: order.receivedAt ?? admission.now };
  return reviewOrder(admission.ledger, received, newLines);
}
