import { localName } from '../catalog/catalog.ts';
import { t } from '../messages/translate.ts';
import { sumMinor } from '../money/minor.ts';
import { type BillFigure, unlessZero } from '../orders/labels.ts';
import { choicesText, type Portion, quantityText } from '../orders/line.ts';
import { standingFees } from '../orders/order-charges.ts';
import type { Order } from '../orders/order.ts';
import type { RefundFigures } from './refund-figures.ts';

export function portionText(order: Order, { lineId, quantity }: Portion, locale: string): string {
  const line = order.lines.find(({ id }) => id === lineId);
  if (!line) return '';
  const name = [localName(line), choicesText(line)].filter(Boolean).join(', ');
  return `${quantityText({ ...line, quantity }, locale)} × ${name}`;
}

/** What a refund gives back besides its lines. With them, these add up to its amount. */
export function refundExtras(order: Order, refund: RefundFigures): BillFigure[] {
  const { amountMinor, tipMinor = 0, lines, type } = refund;
  const beyondMinor = amountMinor - tipMinor - sumMinor(lines, (line) => line.amountMinor);
  const tips = unlessZero(t('bill.tip'), tipMinor);
  if (lines.length === 0) return [...unlessZero(t('refund.partOfBill'), beyondMinor), ...tips];

  const fees = (type === 'FULL' ? standingFees(order) : []).map((fee) => ({
    label: fee.name,
    amountMinor: fee.amounts.totalMinor,
  }));
  const restMinor = beyondMinor - sumMinor(fees, (fee) => fee.amountMinor);
  const restLabel = t(restMinor > 0 ? 'refund.overpaid' : 'refund.notHeld');
  return [...fees, ...unlessZero(restLabel, restMinor), ...tips];
}
