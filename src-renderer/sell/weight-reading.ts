import { type NumberKind, weightKind } from '../../src-shared/money/typed-number.ts';
import { type Line, quantityText } from '../../src-shared/orders/line.ts';

/** How a typed weight is read, and how it is shown when the cashier is asked about it. */
export function weightReading(
  unit: Line['unit'],
  locale: string,
): { kind: NumberKind; describe(quantity: string): string } {
  return {
    kind: weightKind(locale),
    describe: (quantity) => quantityText({ quantity, unit }, locale),
  };
}
