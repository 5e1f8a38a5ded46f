// Works out a transfer, so that the two bills together come to exactly what they did before. The
// source is priced without the lines, and whatever it loses is what the other bill is given.

import { sumMinor } from '../money/minor.ts';
import { spread } from '../money/spread.ts';
import { type Bill, billFor, discountedMinor, taxTotals, unionById } from '../orders/bill.ts';
import {
  amountsOfPortion,
  type Discount,
  leftOf,
  type Line,
  lineTitle,
  type Portion,
  type PricedLine,
} from '../orders/line.ts';
import { standingFees } from '../orders/order-charges.ts';
import type { Order } from '../orders/order.ts';
import { readyLines } from '../orders/preparation.ts';
import type { MovedOut, Rounding } from '../orders/steps.ts';
import { storeTaxId, taxVersions } from '../orders/tax-versions.ts';
import type { LineAmounts } from '../pricing/basket.ts';
import { carriedFees, skippedAfterMove } from './carried-fees.ts';
import { withStep } from './step-changes.ts';
import type { Transfer } from './transfer.ts';

const MAX_SUBJECT_LENGTH = 500;
const NOBODY = { id: '', tillId: '', staffId: null, staffName: '', approver: null, at: '' };

interface Move {
  line: PricedLine;
  quantity: string;
  toLineId: string;
  /** The portion's share of the line's amounts. */
  amounts: LineAmounts;
}

interface Plan {
  source: Order;
  /** The source as the move leaves it. */
  rest: Order;
  target: Order;
  moves: Move[];
  newId(): string;
}

function shareOf({ amounts }: Move, discount: Discount): number {
  return sumMinor(amounts.discounts, (each) =>
    each.discountId === discount.id ? each.amountMinor : 0,
  );
}

function movedOutOf(source: Order, target: Order, moves: readonly Move[]): MovedOut {
  const portions = moves.map(({ line, quantity, toLineId }) => ({
    lineId: line.id,
    quantity,
    toLineId,
  }));
  const reductionsOf = (
    holder: { discounts: Discount[] },
    lineId: string | null,
    own: readonly Move[],
  ): MovedOut['reductions'] =>
    holder.discounts
      .filter((discount) => 'amountMinor' in discount)
      .map((discount) => ({
        lineId,
        discountId: discount.id,
        amountMinor: sumMinor(own, (move) => shareOf(move, discount)),
      }));
  const isEmptied = source.lines.every((line) => leftOf(line, portions) === 0);
  const fixedFees = standingFees(source).filter((fee) => 'amountMinor' in fee);
  return {
    kind: 'movedOut',
    toOrderId: target.id,
    toNumber: target.number,
    portions,
    reductions: [
      ...reductionsOf(source, null, moves),
      ...moves.flatMap((move) => reductionsOf(move.line, move.line.id, [move])),
    ],
    feeIds: isEmptied ? fixedFees.map(({ id }) => id) : [],
  };
}

/** For each move, the fixed discounts that give it what the source's discounts no longer take off. */
function carriedDiscounts({ source, rest, moves, newId }: Plan): Discount[][] {
  const carried = moves.map((): Discount[] => []);
  // Lines' own discounts come first, as they do in pricing.
  const given = unionById(
    moves.flatMap(({ line }) => line.discounts),
    source.discounts,
  );
  for (const discount of given) {
    const lostMinor =
      discountedMinor(discount, source.lines) - discountedMinor(discount, rest.lines);
    const { name, savedId, code, staffId, isComp } = discount;
    const terms = {
      id: newId(),
      name,
      savedId,
      code,
      staffId,
      onlyKind: null,
      ...(isComp && { isComp }),
    };
    const parts = spread(
      lostMinor,
      moves.map((move) => shareOf(move, discount)),
    );
    for (const [position, amountMinor] of parts.entries())
      if (amountMinor > 0) carried[position]?.push({ ...terms, amountMinor });
  }
  return carried;
}

function carriedContents(plan: Plan): Transfer['contents'] {
  const { source, target, moves } = plan;
  const versions = taxVersions(source.taxes, target.taxes);
  const taxed = <Part extends { taxIds: string[] }>(part: Part): Part => ({
    ...part,
    taxIds: part.taxIds.map((id) => versions.get(id)?.id ?? id),
  });
  const fees = carriedFees(plan);
  const readyIds = readyLines(source).map(({ id }) => id);
  const discounts = carriedDiscounts(plan);

  const lines = moves.map((move, position) => {
    const { amounts: _amounts, skippedIds: _skipped, ...line } = move.line;
    const skippedIds = skippedAfterMove(plan, move.line);
    const isServed = source.madeLineIds.includes(line.id) && !readyIds.includes(line.id);
    return taxed({
      ...line,
      id: move.toLineId,
      quantity: move.quantity,
      discounts: discounts[position] ?? [],
      ...(isServed && { isServed }),
      ...(skippedIds.length > 0 && { skippedIds }),
    });
  });
  const parts = [...lines, ...fees.map(taxed)];
  const taxes = [...versions.values()].filter(({ id }) =>
    parts.some(({ taxIds }) => taxIds.includes(id)),
  );
  return { lines, fees: fees.map(taxed), taxes };
}

function largest<Part extends { amounts: LineAmounts }>(parts: readonly Part[]): Part | undefined {
  return parts.toSorted((left, right) => right.amounts.totalMinor - left.amounts.totalMinor)[0];
}

/** Puts each cent that rounding would gain or lose on the largest line or fee that can carry it. */
function roundingsOf({ source, rest, target, moves }: Plan, grown: Bill): Rounding[] {
  const missing = (figureOf: (bill: Bill) => number): number =>
    figureOf(source) + figureOf(target) - figureOf(rest) - figureOf(grown);
  const isMoved = ({ id }: Line): boolean => moves.some(({ toLineId }) => toLineId === id);
  const charged = [...grown.lines.filter(isMoved), ...grown.fees].filter(
    ({ amounts }) => amounts.totalMinor > 0,
  );
  const line = largest(charged.filter((part) => 'quantity' in part));
  const fee = largest(charged.filter((part) => !('quantity' in part)));

  const onAmounts = [
    { part: line ?? fee, grossMinor: missing((bill) => bill.subtotalMinor - bill.discountMinor) },
    { part: fee ?? line, grossMinor: missing((bill) => bill.feeMinor) },
  ].flatMap(({ part, grossMinor }) =>
    part && grossMinor !== 0 ? { partId: part.id, grossMinor, taxes: [] } : [],
  );

  const storeTaxIds = new Set(source.taxes.map(({ id }) => storeTaxId(id)));
  const onTaxes = [...storeTaxIds].flatMap((storeId): Rounding[] => {
    const isOwn = (id: string): boolean => storeTaxId(id) === storeId;
    const amountMinor = missing((bill) =>
      sumMinor(taxTotals(bill), (total) => (isOwn(total.tax.id) ? total.amountMinor : 0)),
    );
    const bears = ({ taxIds, amounts }: Bill['lines' | 'fees'][number]): boolean =>
      amounts.totalMinor > 0 && taxIds.some(isOwn);
    // A discount is shared out anew among the lines that stay, which can shift a tax that no moved line has.
    const part = largest(charged.filter(bears)) ?? largest(rest.lines.filter(bears));
    const taxId = part?.taxIds.find(isOwn);
    if (!part || !taxId || amountMinor === 0) return [];
    return [{ partId: part.id, grossMinor: 0, taxes: [{ taxId, amountMinor }] }];
  });
  return [...onAmounts, ...onTaxes];
}

function withoutLines(source: Order, change: MovedOut): Order {
  return withStep(source, { ...NOBODY, change }) ?? source;
}

/** `portions` name each line once, and no more of it than there is. */
export function planTransfer(
  source: Order,
  target: Order,
  portions: readonly Portion[],
  newId: () => string,
): { transfer: Omit<Transfer, 'bookings'>; rest: Order } {
  const moves = source.lines.flatMap((line): Move[] => {
    const portion = portions.find(({ lineId }) => lineId === line.id);
    if (!portion) return [];
    return [
      {
        line,
        quantity: portion.quantity,
        toLineId: newId(),
        amounts: amountsOfPortion([line], portion, []),
      },
    ];
  });
  const out = movedOutOf(source, target, moves);
  const rest = withoutLines(source, out);
  const plan = { source, rest, target, moves, newId };
  const contents = carriedContents(plan);
  const grown = billFor(target, { ...contents, discounts: [] }, target);
  const subject = moves.map(({ line, quantity }) => `${quantity} × ${lineTitle(line)}`).join(', ');

  const roundings = roundingsOf(plan, grown);
  const staying = roundings.filter(({ partId }) => rest.lines.some(({ id }) => id === partId));
  const roundedOut = staying.length > 0 ? { ...out, roundings: staying } : out;
  const roundedRest = staying.length > 0 ? withoutLines(source, roundedOut) : rest;

  const transfer = {
    out: roundedOut,
    into: {
      kind: 'movedIn' as const,
      fromOrderId: source.id,
      fromNumber: source.number,
      fromTable: source.table,
      lineIds: moves.map(({ toLineId }) => toLineId),
      roundings: roundings.filter((rounding) => !staying.includes(rounding)),
    },
    contents,
    addedAt: Object.fromEntries(
      moves.map(({ line, toLineId }) => [toLineId, source.addedAt[line.id] ?? source.placed.at]),
    ),
    madeLineIds: moves
      .filter(({ line }) => source.madeLineIds.includes(line.id))
      .map(({ toLineId }) => toLineId),
    subject: subject.slice(0, MAX_SUBJECT_LENGTH),
    amountMinor: source.totalMinor - roundedRest.totalMinor,
  };
  return { transfer, rest: roundedRest };
}
