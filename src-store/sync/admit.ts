import { auditEntry } from '../../src-shared/audit/audit.ts';
import { problemOf } from '../../src-shared/contracts/values.ts';
import type { Customer } from '../../src-shared/customers/customer.ts';
import type { Effect } from '../../src-shared/operations/effect.ts';
import { isRecordKind } from '../../src-shared/operations/entities.ts';
import type { Parts } from '../../src-shared/operations/entry.ts';
import {
  effectsOf,
  EMPTY_PARTS,
  natureOf,
  type Operation,
  partsOf,
  subjectOf,
} from '../../src-shared/operations/operation.ts';
import { withFlag } from '../../src-shared/orders/flags.ts';
import type { Order } from '../../src-shared/orders/order.ts';
import type { Staff } from '../../src-shared/staff/staff.ts';
import { flagOverdrafts } from '../accounts/overdrafts.ts';
import { flagClashes, isDoubleBooked } from '../appointments/clashes.ts';
import { type Change, Ledger } from '../ledger/ledger.ts';
import { listRecords } from '../ledger/records.ts';
import { survivorIdOf } from '../ledger/survivors.ts';
import { reviewOrder } from '../orders/review.ts';
import { isAtABranch, putAtSurvivingBranch } from './merged-branches.ts';
import { objectionTo, type Parked } from './objection.ts';
import { mergeIfTwin } from './twins.ts';

export interface Admission {
  ledger: Ledger;
  now: string;
  /** True for the server's own operations, which no staff member makes. */
  isTrusted: boolean;
  /** Collects the erased customers that the batch has touched. */
  erasedCustomers: Map<string, Customer>;
}

/**
 * Applies a new operation on the server, or says why it must be parked. One that an earlier server
 * has accepted is not judged again, because the prices and roles that it met have since changed.
 */
export async function admit(
  admission: Admission,
  operation: Operation,
  ownEffects: readonly Effect[],
  wasAccepted: boolean,
): Promise<Parked | null> {
  const { ledger } = admission;
  const objection =
    admission.isTrusted || wasAccepted ? null : await objectionTo(ledger, operation);
  if (objection && natureOf(operation) === 'edit') return objection;

  const effects = (await redirectedEffects(ledger, operation)) ?? ownEffects;
  let changes: Change[] | null;
  try {
    changes = ledger.apply(effects);
  } catch (error) {
    return { code: 'unreadable', detail: problemOf(error) };
  }
  if (!changes) return { code: 'missing', detail: `${operation.entityId} has not arrived` };

  const parts = wasAccepted ? EMPTY_PARTS : partsOf(operation);
  for (const change of changes) await followUp(admission, change, operation, parts);
  if (objection?.code === 'not_permitted') await recordObjection(ledger, operation);
  return null;
}

/** If a record has been merged into another, its edits and its erasure go to that other record. */
async function redirectedEffects(ledger: Ledger, operation: Operation): Promise<Effect[] | null> {
  const kind = subjectOf(operation);
  // Making or deleting the merged record again must not touch the one that survived.
  if (operation.type !== 'record.update' && operation.type !== 'customer.erase') return null;
  const entityId = await survivorIdOf(ledger, kind, operation.entityId);
  return entityId === operation.entityId ? null : effectsOf({ ...operation, entityId });
}

/** The part of applying an operation that has to look at other entities. */
async function followUp(
  admission: Admission,
  { kind, entity }: Change,
  operation: Operation,
  { newLines, rebookedLines, payments }: Parts,
): Promise<void> {
  const { ledger } = admission;
  if (kind === 'orders') {
    const order = entity as Order;
    let reviewed = await reviewOrder(
      ledger,
      { ...order, receivedAt: order.receivedAt ?? admission.now },
      newLines,
    );
    const lines = [...newLines, ...rebookedLines];
    if (lines.some((line) => line.slot) || isDoubleBooked(reviewed))
      reviewed = await flagClashes(ledger, reviewed);
    reviewed = await flagOverdrafts(ledger, reviewed, { lines, payments });
    ledger.put(kind, reviewed);
    await noteIfErased(admission, reviewed.customer?.id);
  } else if (isAtABranch(kind)) {
    await putAtSurvivingBranch(ledger, kind, entity);
  } else if (isRecordKind(kind)) {
    await mergeIfTwin(ledger, kind, entity.id);
    if (kind === 'customers') await noteIfErased(admission, entity.id);
    if (kind === 'staff' && operation.type !== 'record.create')
      await keepAnOwner(ledger, entity as Staff);
  }
}

/**
 * Two owners can each remove the other while offline. The second removal is undone, so that the
 * store always has an owner.
 */
async function keepAnOwner(ledger: Ledger, edited: Staff): Promise<void> {
  await ledger.flush();
  const staff = await listRecords(ledger.scope, 'staff');
  if (staff.some(({ role, active }) => role === 'owner' && active)) return;
  const { deleted: _deleted, ...kept } = edited;
  ledger.put('staff', { ...kept, role: 'owner', active: true });
}

async function noteIfErased(
  { ledger, erasedCustomers }: Admission,
  customerId: string | undefined,
): Promise<void> {
  const customer = customerId ? await ledger.get('customers', customerId) : null;
  if (customer?.isErased && !customer.mergedInto) erasedCustomers.set(customer.id, customer);
}

/**
 * A fact, such as a sale, is kept even if its author lacked the permission. It is flagged and
 * audited, so that a manager sees it.
 */
async function recordObjection(ledger: Ledger, operation: Operation): Promise<void> {
  const order = await ledger.get('orders', operation.entityId);
  if (order) ledger.put('orders', withFlag(order, 'not_permitted', operation.staffName));
  ledger.put(
    'auditEntries',
    auditEntry(operation, 'objection', { kind: 'notPermitted', orderId: order?.id }),
  );
}
