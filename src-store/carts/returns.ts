import { localName } from '../../src-shared/catalog/catalog.ts';
import type { CheckedInputOf } from '../../src-shared/commands/table.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { shareMinor, sumMinor } from '../../src-shared/money/minor.ts';
import { toThousandths } from '../../src-shared/money/quantity.ts';
import type { Cart } from '../../src-shared/orders/cart.ts';
import { type Line, MAX_LINES, unitWithOptionsMinor } from '../../src-shared/orders/line.ts';
import type { Person } from '../../src-shared/staff/act.ts';
import type { Need } from '../../src-shared/staff/permissions.ts';
import type { ActionContext } from '../ledger/action.ts';
import { findEntity } from '../ledger/records.ts';
import { requireRight } from '../ledger/rights.ts';
import { lineIn, withEditedLine } from './lines.ts';

/** What a cart's returns pay the customer, at menu prices. */
function returnsMinor({ lines }: Cart): number {
  return sumMinor(lines, (line) =>
    line.returned ? shareMinor(unitWithOptionsMinor(line), toThousandths(line.quantity), 1000) : 0,
  );
}

function requireReturnRight(context: ActionContext, cart: Cart): Promise<Person> {
  const extent: Need['extent'] = ['refundMinor', returnsMinor(cart)];
  return requireRight(context, { permission: 'returnWithoutReceipt', extent });
}

/** Any change that makes a cart's returns pay more needs the right again, such as a higher quantity. */
export async function requireReturnsAllowed(
  context: ActionContext,
  before: Cart,
  after: Cart,
): Promise<void> {
  if (after.id === before.id && returnsMinor(after) > returnsMinor(before))
    await requireReturnRight(context, after);
}

/** Turns a line into a return at today's price, or back into a sale. */
export async function withReturn(
  context: ActionContext,
  cart: Cart,
  { lineId, isReturn, reason, restock }: CheckedInputOf<'cart.setReturn'>,
): Promise<Cart> {
  const { returned: _earlier, ...line } = lineIn(cart, lineId);
  const item = await findEntity(context, 'items', line.itemId ?? '');
  if (line.contents ?? line.redemption)
    throw new Refusal('not_returnable', { item: localName(line) });

  const stockPerUnit = line.stockPerUnit ?? (item?.tracksStock ? '1' : null);
  if (!isReturn) {
    const { needsPreparation = false, discountable = true } = item ?? {};
    return withEditedLine(cart, { ...line, stockPerUnit, needsPreparation, discountable });
  }

  const taken = {
    ...line,
    stockPerUnit: restock ? stockPerUnit : null,
    needsPreparation: false,
    discountable: false,
  };
  const returning = (by: Person): Cart =>
    withEditedLine(cart, { ...taken, returned: { reason, by } });
  return returning(await requireReturnRight(context, returning(context.actor)));
}

/** Adds a line that the shop pays for, such as empty bottles. */
export function withReturnedLine(context: ActionContext, cart: Cart, line: Line): Promise<Cart> {
  if (cart.lines.length >= MAX_LINES) throw new Refusal('too_many_lines', { limit: MAX_LINES });
  const wanted = { lineId: line.id, isReturn: true, reason: '', restock: false };
  return withReturn(context, { ...cart, lines: [...cart.lines, line] }, wanted);
}
