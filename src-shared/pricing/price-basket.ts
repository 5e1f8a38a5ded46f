import { cashDueMinor } from '../money/cash.ts';
import { add, divide, fromDecimal, fromPercent, multiply, ONE, whole } from '../money/fraction.ts';
import { sumExact, sumMinor, toMinor } from '../money/minor.ts';
import { round } from '../money/rounding.ts';
import type { Basket, BasketFee, BasketLine, PricedBasket } from './basket.ts';
import { applyDiscount } from './discounts.ts';
import { applyTaxes } from './taxes.ts';
import { finishLine, startLine, type WorkingLine } from './working-line.ts';

/** The one calculator behind the screen, the receipt and the server. */
export function priceBasket(basket: Basket): PricedBasket {
  const lines = basket.lines.map((line) => discountedLine(line, basket));
  for (const discount of basket.discounts) {
    const lineIds = discount.lineIds && new Set(discount.lineIds);
    const reached = lines.filter(
      ({ discountKind }, position) =>
        discountKind !== null &&
        discountKind === (discount.onlyKind ?? discountKind) &&
        (lineIds?.has(basket.lines[position]?.id ?? '') ?? true),
    );
    applyDiscount(discount, reached, basket.roundingMode);
  }

  const subtotal = sumExact(lines.map((line) => line.gross));
  const discountedSum = sumExact(lines.map((line) => line.left));
  const fees = basket.fees.map((fee) => feeLine(fee, lines, basket));
  applyTaxes([...lines, ...fees], basket);

  const lineAmounts = lines.map(finishLine);
  const feeAmounts = fees.map(finishLine);
  const allAmounts = [...lineAmounts, ...feeAmounts];
  const taxShares = allAmounts.flatMap((amounts) => amounts.taxes);
  const beforeTipMinor = sumMinor(allAmounts, (amounts) => amounts.totalMinor);
  const totalMinor = toMinor(BigInt(beforeTipMinor) + BigInt(basket.tipMinor));

  return {
    subtotalMinor: toMinor(subtotal),
    discountMinor: toMinor(subtotal - discountedSum),
    feeMinor: sumMinor(feeAmounts, (amounts) => amounts.grossMinor),
    taxMinor: sumMinor(taxShares, (share) => share.amountMinor),
    tipMinor: basket.tipMinor,
    totalMinor,
    cashDueMinor: cashDueMinor(totalMinor, basket),
    lines: lineAmounts,
    fees: feeAmounts,
  };
}

function discountedLine(line: BasketLine, basket: Basket): WorkingLine {
  const unitPrice = sumExact([line.unitPriceMinor, ...line.optionsMinor].map(BigInt));
  const listed = multiply(whole(unitPrice), fromDecimal(line.quantity));
  const exact = line.waivedPercent
    ? divide(listed, add(ONE, fromPercent(line.waivedPercent)))
    : listed;
  const gross = round(exact, basket.roundingMode);
  const discountKind = line.discountable === false ? null : (line.kind ?? '');
  const working = startLine(gross, line.taxIds, basket.taxes, discountKind);
  for (const discount of line.discounts) applyDiscount(discount, [working], basket.roundingMode);
  return working;
}

function feeLine(fee: BasketFee, lines: readonly WorkingLine[], basket: Basket): WorkingLine {
  const lineIds = fee.lineIds && new Set(fee.lineIds);
  const reached = lines.filter(
    (_, position) => lineIds?.has(basket.lines[position]?.id ?? '') ?? true,
  );
  const discountedSum = sumExact(reached.map((line) => line.left));
  const amount =
    'percent' in fee
      ? round(multiply(whole(discountedSum), fromPercent(fee.percent)), basket.roundingMode)
      : BigInt(fee.amountMinor);
  return startLine(amount, fee.taxIds, basket.taxes, null);
}
