// What becomes of a bill's fees when some of its lines move to another.

import type { Line } from '../orders/line.ts';
import { type Fee, standingFees } from '../orders/order-charges.ts';
import type { Order } from '../orders/order.ts';

type Percentage = Extract<Fee, { percent: string }>;

interface Carrying {
  source: Order;
  /** The source as the move leaves it. */
  rest: Order;
  target: Order;
  moves: ReadonlyArray<{ line: Line; toLineId: string }>;
  newId(): string;
}

function percentages(fees: readonly Fee[]): Percentage[] {
  return fees.filter((fee) => 'percent' in fee);
}

function originOf(fee: Fee): string {
  return fee.originId ?? fee.id;
}

function fallsOn(fee: Percentage, line: Line): boolean {
  return !line.skippedIds?.includes(fee.id) && (fee.lineIds?.includes(line.id) ?? true);
}

function isChargedOn(target: Order, fee: Percentage): boolean {
  return percentages(standingFees(target)).some(
    ({ id, percent }) => id === originOf(fee) && percent === fee.percent,
  );
}

/**
 * A percentage goes where its lines go, and a fixed fee goes with the last of the lines. A percentage
 * that the other bill also has needs no fee of its own there.
 */
export function carriedFees({ source, rest, target, moves, newId }: Carrying): Fee[] {
  return standingFees(source).flatMap(({ amounts, ...fee }): Fee[] => {
    const keptMinor = rest.fees.find(({ id }) => id === fee.id)?.amounts.grossMinor ?? 0;
    const amountMinor = amounts.grossMinor - keptMinor;
    if (amountMinor <= 0 || ('percent' in fee && isChargedOn(target, fee))) return [];
    const carried = { ...fee, id: newId(), originId: originOf(fee) };
    if (!('percent' in fee)) return [{ ...carried, amountMinor }];
    const lineIds = moves.filter(({ line }) => fallsOn(fee, line)).map(({ toLineId }) => toLineId);
    return [{ ...carried, percent: fee.percent, lineIds }];
  });
}

/**
 * The other bill's discounts and percentages that must keep off a moved line. The source's own
 * percentages are among them, so that the line is not charged again if that bill gets one later.
 */
export function skippedAfterMove({ source, target }: Carrying, line: Line): string[] {
  const followedIds = percentages(standingFees(source))
    .filter((fee) => fallsOn(fee, line) && isChargedOn(target, fee))
    .map(originOf);
  const chargeIds = new Set([
    ...(line.skippedIds ?? []),
    ...target.discounts.map(({ id }) => id),
    ...percentages([...target.fees, ...source.fees])
      .filter(({ lineIds }) => !lineIds)
      .map(({ id }) => id),
  ]);
  return [...chargeIds].filter((id) => !followedIds.includes(id));
}
