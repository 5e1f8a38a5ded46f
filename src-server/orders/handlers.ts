import type { Refund } from '../../src-shared/orders/refund.ts';
import type { Act } from '../../src-shared/staff/act.ts';
import { SERVER_TILL_ID } from '../../src-store/ledger/action.ts';

/** Who handled a payment or a refund, and where. */
export interface Handler {
  tillId: string | null;
  shiftId: string | null;
  staffId: string | null;
}

/** A payment or refund made through the API has no till and no shift. */
export function handlerOf({
  tillId,
  shiftId,
  staffId,
}: Pick<Act, 'tillId' | 'staffId'> & { shiftId?: string }): Handler {
  if (tillId === SERVER_TILL_ID) return { tillId: null, shiftId: null, staffId };
  return { tillId, shiftId: shiftId ?? null, staffId };
}

/** A refund's handler is whoever paid it out. Until it is paid out, it is whoever requested it. */
export function refundHandlerOf({ payouts, steps }: Refund): Handler {
  return handlerOf(payouts[0] ?? steps[0] ?? { tillId: SERVER_TILL_ID, staffId: null });
}
