// A cart is not part of the store, so what is taken off one would otherwise leave no trace.

import type { AuditKind } from '../../src-shared/audit/audit.ts';
import type { CheckedInputOf } from '../../src-shared/commands/table.ts';
import { fromThousandths, toThousandths } from '../../src-shared/money/quantity.ts';
import { isFeeOn } from '../../src-shared/orders/cart-contents.ts';
import { type Cart, emptyCart } from '../../src-shared/orders/cart.ts';
import { type Line, lineTitle, unitWithOptionsMinor } from '../../src-shared/orders/line.ts';
import { withFee } from '../../src-store/carts/details.ts';
import { priceCart } from '../../src-store/carts/price-cart.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { findEntity } from '../../src-store/ledger/records.ts';
import { requireRight } from '../../src-store/ledger/rights.ts';
import { recordInAuditLog } from '../actions/audit-entry.ts';
import type { TillAction } from '../actions/till-action.ts';

const MAX_SUBJECT_LENGTH = 500;

function linesText(lines: readonly Line[]): string {
  const text = lines.map((line) => `${line.quantity} × ${lineTitle(line)}`).join(', ');
  return text.slice(0, MAX_SUBJECT_LENGTH);
}

async function totalOf(scope: StoreScope, cart: Cart): Promise<number> {
  return (await priceCart(scope, cart)).view.bill.totalMinor;
}

/** Logs that some lines have left a cart, with what that took off its total. */
async function trace(
  context: TillAction,
  kind: AuditKind,
  { before, after, gone }: { before: Cart; after: Cart; gone: readonly Line[] },
): Promise<void> {
  if (gone.length === 0) return;
  await recordInAuditLog(context, context.actor, {
    kind,
    subject: linesText(gone),
    amountMinor: (await totalOf(context, before)) - (await totalOf(context, after)),
    holderId: before.id,
    ...(before.orderId !== null && { orderId: before.orderId }),
  });
}

export function traceWholeCart(
  context: TillAction,
  kind: 'cartCleared' | 'cartParked' | 'cartResumed',
  cart: Cart,
): Promise<void> {
  return trace(context, kind, { before: cart, after: { ...cart, lines: [] }, gone: cart.lines });
}

export async function clearCart(context: TillAction, cart: Cart): Promise<Cart> {
  if (cart.lines.length > 0) await requireRight(context, { permission: 'removeLines' });
  await traceWholeCart(context, 'cartCleared', cart);
  return emptyCart(context.newId());
}

/** What an edit has taken off a line: some of its quantity, or all of it for something cheaper. */
function removedFrom(line: Line, edited: Line | undefined): Line[] {
  if (!edited || unitWithOptionsMinor(edited) < unitWithOptionsMinor(line)) return [line];
  const thousandths = toThousandths(line.quantity) - toThousandths(edited.quantity);
  return thousandths > 0 ? [{ ...line, quantity: fromThousandths(thousandths) }] : [];
}

/** Returns `after`. If a line has left it or shrunk, that needs the right and is logged. */
export async function withRemovalsTraced(
  context: TillAction,
  before: Cart,
  after: Cart,
): Promise<Cart> {
  const gone = before.lines.flatMap((line) =>
    removedFrom(
      line,
      after.lines.find(({ id }) => id === line.id),
    ),
  );
  if (gone.length > 0) await requireRight(context, { permission: 'removeLines' });
  await trace(context, 'lineRemoved', { before, after, gone });
  return after;
}

/** Takes a service charge on or off. One that goes before the order is sent is logged here. */
export async function withFeeTraced(
  context: TillAction,
  before: Cart,
  input: CheckedInputOf<'cart.setFee'>,
): Promise<Cart> {
  const after = await withFee(context, before, input);
  const fee = await findEntity(context, 'fees', input.feeId);
  if (after === before || !fee || input.isOn) return after;
  const { view, contents } = await priceCart(context, before);
  if (!isFeeOn(before, fee) && !contents.fees.some(({ id }) => id === fee.id)) return after;
  const amountMinor = view.bill.totalMinor - (await totalOf(context, after));
  const happening = { subject: fee.name, amountMinor, reason: input.reason };
  await recordInAuditLog(context, context.actor, { kind: 'feeSwitchedOff', ...happening });
  return after;
}

/** Returns `after`. The order will not say who approved a large discount, so that is logged now. */
export async function withApprovalTraced(
  context: TillAction,
  before: Cart,
  after: Cart,
): Promise<Cart> {
  // A discount on a sent line leaves the cart as it is, and names its approver itself.
  if (!context.actor.approver || after === before) return after;
  const { amountMinor, lineIds = [] } = after.allowed ?? {};
  const subject = linesText(after.lines.filter(({ id }) => lineIds.includes(id)));
  await recordInAuditLog(context, context.actor, {
    kind: 'discountApproved',
    subject,
    amountMinor,
  });
  return after;
}
