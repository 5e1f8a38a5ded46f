import { CREDIT_METHOD_ID } from '../../src-shared/accounts/account.ts';
import type { CheckedInputOf } from '../../src-shared/commands/table.ts';
import { Refusal } from '../../src-shared/contracts/refusal.ts';
import { formatMoney } from '../../src-shared/money/amount-text.ts';
import { cashDueMinor, isImplausible } from '../../src-shared/money/cash.ts';
import type { Settings } from '../../src-shared/operations/entities.ts';
import type { Payout, Tender } from '../../src-shared/orders/payment.ts';
import { creditMethodFor } from '../../src-store/accounts/accounts.ts';
import type { StoreScope } from '../../src-store/database/tables.ts';
import { listRecords } from '../../src-store/ledger/records.ts';
import type { Actor } from '../core/commit.ts';
import type { Write } from '../core/till-database.ts';
import { ensureShift } from '../shifts/current-shift.ts';
import type { PricedCart } from './cart-view.ts';

export type Offer = Omit<CheckedInputOf<'cart.pay'>, 'cartId'>;

interface WantedMovement {
  methodId?: string;
  reference: string;
  amountMinor: number;
  /** Whose store credit it would be, and how much of it would be spent. */
  credit: { customerId: string | undefined; spentMinor: number };
}

async function methodFor(
  scope: StoreScope,
  { methodId, reference, credit }: WantedMovement,
): Promise<Pick<Payout, 'methodId' | 'methodName' | 'kind'>> {
  if (methodId === CREDIT_METHOD_ID)
    return creditMethodFor(scope, credit.customerId, credit.spentMinor);
  const methods = await listRecords(scope, 'paymentMethods');
  const method = methods.find(({ id, kind }) => (methodId ? id === methodId : kind === 'cash'));
  if (!method?.active) throw new Refusal('method_unavailable');
  if (method.needsReference && !reference)
    throw new Refusal('reference_needed', { method: method.name });
  return { methodId: method.id, methodName: method.name, kind: method.kind };
}

/** Money going in or out by one method, in this till's shift. Only cash is rounded. */
export async function movementOf(
  write: Write,
  actor: Actor,
  wanted: WantedMovement,
  settings: Settings,
): Promise<Payout> {
  const { reference, amountMinor } = wanted;
  const method = await methodFor(write, wanted);
  return {
    id: write.environment.newId(),
    shiftId: await ensureShift(write, actor),
    ...method,
    amountMinor,
    roundingMinor: method.kind === 'cash' ? cashDueMinor(amountMinor, settings) - amountMinor : 0,
    reference,
  };
}

export async function tenderFor(
  write: Write,
  actor: Actor,
  priced: PricedCart,
  offer: Offer,
): Promise<Tender> {
  const { view, settings } = priced;
  const { balanceMinor } = view;
  const { amountMinor: partMinor = balanceMinor, tipMinor, covers } = offer;
  const money = (amountMinor: number): string => formatMoney(amountMinor, settings);
  if (offer.balanceMinor !== balanceMinor)
    throw new Refusal('total_changed', { due: money(balanceMinor) });
  if (partMinor > balanceMinor || (partMinor === 0 && balanceMinor > 0)) {
    throw new Refusal('bad_part', { due: money(balanceMinor) });
  }

  const movement = await movementOf(
    write,
    actor,
    {
      ...offer,
      amountMinor: partMinor + tipMinor,
      credit: { customerId: view.cart.customer?.id, spentMinor: partMinor + tipMinor },
    },
    settings,
  );
  const dueMinor = movement.amountMinor + movement.roundingMinor;
  const tenderedMinor = movement.kind === 'cash' ? (offer.tenderedMinor ?? dueMinor) : dueMinor;
  if (tenderedMinor < dueMinor) throw new Refusal('not_enough_cash', { due: money(dueMinor) });
  for (const amountMinor of [tenderedMinor, tipMinor]) {
    if (isImplausible(amountMinor, partMinor, settings.currency)) {
      throw new Refusal('implausible_amount', { amount: money(amountMinor) });
    }
  }
  return { ...movement, tipMinor, tenderedMinor, changeMinor: tenderedMinor - dueMinor, covers };
}
