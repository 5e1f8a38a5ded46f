// A tax-exempt customer pays a price without the taxes that it includes.

import { add, divide, fromPercent, multiply, ONE, whole } from '../money/fraction.ts';
import { toMinor } from '../money/minor.ts';
import { round } from '../money/rounding.ts';
import type { BasketTax } from '../pricing/basket.ts';
import { totalRate } from '../pricing/working-line.ts';
import type { Line } from './line.ts';
import type { Fee } from './order-charges.ts';

const RATE_DECIMALS = 12;

/** The sum of the inclusive taxes' rates, such as "21". */
function includedPercent(taxes: readonly BasketTax[]): string {
  const scale = 10n ** BigInt(RATE_DECIMALS);
  const rate = totalRate(taxes.filter((tax) => tax.inclusive));
  const scaled = round(multiply(rate, whole(100n * scale)), 'half-up');
  const decimals = String(scaled % scale).padStart(RATE_DECIMALS, '0');
  return `${scaled / scale}.${decimals}`.replace(/\.?0*$/, '');
}

function without(priceMinor: number, percent: string): number {
  const factor = add(ONE, fromPercent(percent));
  return toMinor(round(divide(whole(BigInt(priceMinor)), factor), 'half-up'));
}

function including(priceMinor: number, percent: string): number {
  const factor = add(ONE, fromPercent(percent));
  return toMinor(round(multiply(whole(BigInt(priceMinor)), factor), 'half-up'));
}

export function exemptLine(line: Line, taxes: readonly BasketTax[]): Line {
  const ratePercent = includedPercent(taxes);
  if (ratePercent === '0') return { ...line, taxIds: [] };
  const { unitPriceMinor, options } = line;
  const optionsMinor = options.map((option) => option.priceMinor);
  return {
    ...line,
    unitPriceMinor: without(unitPriceMinor, ratePercent),
    options: options.map((option) => ({
      ...option,
      priceMinor: without(option.priceMinor, ratePercent),
    })),
    // A till of release 1 sends a booked line back at checkout, and would refuse the field.
    ...(!line.slot && { exempt: { ratePercent, unitPriceMinor, optionsMinor } }),
    taxIds: [],
  };
}

/** The line as it was before `exemptLine`, apart from its taxes. */
export function unexemptLine({ exempt, ...line }: Line, taxes: readonly BasketTax[]): Line {
  const percent = includedPercent(taxes);
  const { listPriceMinor, unitPriceMinor } = line;
  const isAtListPrice =
    listPriceMinor !== null && without(listPriceMinor, percent) === unitPriceMinor;
  const likelyMinor = isAtListPrice ? listPriceMinor : including(unitPriceMinor, percent);
  return {
    ...line,
    unitPriceMinor: exempt?.unitPriceMinor ?? likelyMinor,
    options: line.options.map((option, position) => ({
      ...option,
      priceMinor: exempt?.optionsMinor[position] ?? including(option.priceMinor, percent),
    })),
  };
}

export function exemptFee(fee: Fee, taxes: readonly BasketTax[]): Fee {
  if ('percent' in fee) return { ...fee, taxIds: [] };
  return { ...fee, amountMinor: without(fee.amountMinor, includedPercent(taxes)), taxIds: [] };
}

export function unexemptFee(fee: Fee, taxes: readonly BasketTax[]): Fee {
  if ('percent' in fee) return fee;
  return { ...fee, amountMinor: including(fee.amountMinor, includedPercent(taxes)) };
}
