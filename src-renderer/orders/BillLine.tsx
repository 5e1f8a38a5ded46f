import type { ReactNode } from 'react';
import { formatDecimal } from '../../src-shared/money/amount-text.ts';
import { discountedMinor } from '../../src-shared/orders/bill.ts';
import { discountLabel } from '../../src-shared/orders/labels.ts';
import type { Line, PricedLine } from '../../src-shared/orders/order.ts';
import { useMoney, useSession } from '../till/session.ts';
import './bill.css';

export function choicesText(line: Line): string {
  return [line.variantName, ...line.options.map((option) => option.name)]
    .filter(Boolean)
    .join(' · ');
}

export function BillLine({ line }: { line: PricedLine }): ReactNode {
  const { locale } = useSession().settings;
  const money = useMoney();
  return (
    <span className="bill-line">
      <span className="bill-quantity">{formatDecimal(line.quantity, locale)}</span>
      <strong>{line.name}</strong>
      <span className="amount">{money(line.amounts.grossMinor)}</span>
      {choicesText(line) && <span className="bill-detail">{choicesText(line)}</span>}
      {line.note && <em className="bill-detail">{line.note}</em>}
      {line.discounts.map((discount) => (
        <span key={discount.id} className="bill-detail saving row spread">
          {discountLabel(discount, locale)}
          <span className="amount">{money(-discountedMinor(discount, [line]))}</span>
        </span>
      ))}
    </span>
  );
}
